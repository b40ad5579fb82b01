import { type KeyboardEvent, useState } from "react";
import { flushSync } from "react-dom";
import { COMMAND_NAMES, COMMANDS, type CommandName } from "../commands/registry.ts";
import { obstacleTo } from "../editor/form/availability.ts";
import { openForm } from "../editor/form/formActions.ts";
import { search } from "../editor/form/search.ts";
import type { Editor } from "../editor/state.ts";
import { useEditor } from "../viewport/editorContext.ts";
import { CommandIcon } from "./CommandIcon.tsx";
import { Keys } from "./controls/Keys.tsx";
import { showDialog } from "./overlays.ts";
import { reveal } from "./reveal.ts";
import { SHORTCUTS } from "./shortcuts.ts";

interface Item {
  readonly label: string;
  readonly detail: string;
  readonly command?: CommandName;
  readonly keys?: readonly string[];
  readonly obstacle?: string;
  readonly run: () => unknown;
}

function itemsOf(editor: Editor): Item[] {
  const state = editor.getState();
  const commands = COMMAND_NAMES.map((command) => ({
    command,
    label: COMMANDS[command].title,
    detail: COMMANDS[command].summary,
    obstacle: obstacleTo(command, state),
    run: () => openForm(editor, command),
  }));
  const actions = SHORTCUTS.flatMap(({ label, section, keys, run, when }) =>
    run && (when?.(state) ?? true) ? { label, detail: section, keys, run: () => run(editor) } : [],
  );
  return [...commands.filter(({ obstacle }) => !obstacle), ...actions, ...commands.filter(({ obstacle }) => obstacle)];
}

function choose(item: Item | undefined): void {
  if (!item || item.obstacle) return;
  // The dialog must let go of the focus before a form can take it.
  flushSync(() => showDialog(null));
  item.run();
}

export function CommandPalette() {
  const editor = useEditor();
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const items = search(itemsOf(editor), query);

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Enter") choose(items[active]);
    else if (event.key === "ArrowDown") setActive(active + 1 < items.length ? active + 1 : 0);
    else if (event.key === "ArrowUp") setActive(active > 0 ? active - 1 : items.length - 1);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <input
        type="text"
        role="combobox"
        aria-label="Command"
        aria-expanded={items.length > 0}
        aria-controls="palette"
        aria-activedescendant={items[active] && `palette-${active}`}
        placeholder="Type a name, or what you want to do"
        autoComplete="off"
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      {items.length === 0 && <p className="hint">No command matches.</p>}
      <div id="palette" role="listbox" aria-label="Matches" hidden={items.length === 0}>
        {items.map((item, i) => (
          <div
            key={item.command ?? item.label}
            id={`palette-${i}`}
            ref={i === active ? reveal : undefined}
            role="option"
            aria-selected={i === active}
            aria-disabled={Boolean(item.obstacle)}
            onPointerMove={() => setActive(i)}
            onClick={() => choose(item)}
          >
            {item.command ? <CommandIcon name={item.command} /> : <i className="lucide" />}
            <strong>{item.label}</strong>
            <span className="hint">{item.obstacle ?? item.detail}</span>
            <Keys chords={item.keys ?? []} />
          </div>
        ))}
      </div>
    </>
  );
}
