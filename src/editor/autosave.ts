import { createStore, type StoreApi } from "zustand/vanilla";
import type { Card, Shelf } from "../worker/shelf.ts";
import { currentEntry, entryOf, holdsWork, record } from "./history/history.ts";
import { show } from "./showDocument.ts";
import type { Editor, EditorState } from "./state.ts";
import { perform, refusalOf } from "./tasks.ts";
import { thumbnailOf } from "./view/thumbnail.ts";

interface KeeperState {
  readonly recent: readonly Card[];
  readonly writing: boolean;
  /** Why the last autosave failed. */
  readonly failure: string | null;
}

export interface Keeper extends StoreApi<KeeperState> {
  refresh(): Promise<void>;
  recover(card: Card): Promise<void>;
  forget(card: Card): Promise<void>;
}

/** A write waits this long, so that the edit reaches the screen first. */
const YIELD_MS = 50;

/** Writes the project after every edit. Edits that come during a write are written as one. */
export function startAutosave(editor: Editor, shelf: Shelf): Keeper {
  const store = createStore<KeeperState>(() => ({ recent: [], writing: false, failure: null }));
  const unwritten = new Map<string, EditorState>();
  /** For a recovered project, the autosave that it came from, which goes only when the new one is safe. */
  const origins = new Map<string, string>();
  const fail = (error: unknown) => store.setState({ failure: refusalOf(error, "Autosave").message });
  const refresh = () => shelf.list().then((recent) => store.setState({ recent }), fail);

  async function write(id: string, state: EditorState): Promise<void> {
    const { name, waiting } = currentEntry(state.history);
    const steps = state.document.steps.length + waiting.steps.length;
    if (!holdsWork(state.history)) return;
    const card = { id, name, steps, savedAt: Date.now(), thumbnail: thumbnailOf(state) };
    await shelf.put(card, { document: state.document, waiting });
    const origin = origins.get(id);
    if (origin && origins.delete(id)) await shelf.retire(origin);
    store.setState({ failure: null });
  }

  async function drain(): Promise<void> {
    store.setState({ writing: true });
    await new Promise((resolve) => setTimeout(resolve, YIELD_MS));
    for (const [id, state] of unwritten) {
      unwritten.delete(id);
      await write(id, state).catch(fail);
    }
    store.setState({ writing: false });
    await refresh();
  }

  editor.subscribe((state, before) => {
    if (state.history === before.history) return;
    unwritten.set(currentEntry(state.history).project, state);
    if (!store.getState().writing) void drain();
  });
  void refresh();

  return {
    ...store,
    refresh,
    forget: ({ id }) => shelf.remove(id).then(refresh, fail),
    recover: ({ id, name }) =>
      perform(editor, `Open ${name}`, async (watch) => {
        const { document, waiting } = await shelf.take(id);
        const entry = { ...entryOf(`Open ${name}`, name, document), waiting };
        origins.set(entry.project, id);
        await show(editor, watch, document, record(editor.getState().history, entry, editor.historyBytes));
      }),
  };
}
