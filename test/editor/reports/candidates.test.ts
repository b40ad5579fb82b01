import { expect, test } from "vitest";
import type { Document } from "../../../src/commands/document.ts";
import { takeCandidate, undo } from "../../../src/editor/documentActions.ts";
import { obstacleTo } from "../../../src/editor/form/availability.ts";
import { rivalOf } from "../../../src/editor/form/form.ts";
import { editStep } from "../../../src/editor/history/editStep.ts";
import { candidatesOf } from "../../../src/editor/reports/search.ts";
import type { Task } from "../../../src/editor/slices/derived.ts";
import type { Editor } from "../../../src/editor/state.ts";
import { unwrap } from "../../../src/kernel/refusal.ts";
import { pictureOf } from "../../../src/worker/display/picture.ts";
import { bench, grid } from "../../support/workbench.ts";
import { editorWith, offeringBackend, run } from "./support.ts";

const TUBE = [
  { do: "addSolid", kind: "cylinder", radius: 2, length: 2 },
  { do: "addSolid", kind: "cylinder", radius: 1, length: 2, combine: "cut" },
] as const;

async function replayed(editor: Editor): Promise<Document> {
  const watch = { signal: new AbortController().signal, onProgress: () => {} };
  return unwrap(await editor.backend("disposable", watch, "replay", editor.getState().document));
}

/** Acts as a user would, at the first moment at which the task has something to keep. */
function onceOffered(editor: Editor, act: (task: Task) => void): void {
  const stop = editor.subscribe(({ task }) => {
    if (!task?.keep) return;
    stop();
    act(task);
  });
}

test.each([{ sizing: [] }, { sizing: [{ do: "size", size: 0.3 }] }])(
  "taking a candidate searches nothing, replaces the step, and replays to the same blocks",
  async ({ sizing }) => {
    const calls: string[] = [];
    const editor = await editorWith([...TUBE, ...sizing], offeringBackend(calls));
    await run(editor, "autoBlock", { candidate: 1 });
    const { document: best } = editor.getState();
    const [first, second] = candidatesOf(editor.getState());
    expect([first.document, first.rating.passes, second.rating.passes]).toEqual([best, true, false]);

    calls.length = 0;
    await takeCandidate(editor, second);
    const { document, blockingView, warnings } = editor.getState();
    expect(calls).toEqual(["blockingView"]);
    expect(document.steps).toHaveLength(best.steps.length);
    expect(document.steps.at(-1)?.candidate).toBeUndefined();
    expect(blockingView?.cells?.total).toBe(second.rating.cells);
    expect(warnings[0]).toContain("not good enough");
    expect((await replayed(editor)).blocking).toEqual(document.blocking);

    await takeCandidate(editor, first);
    expect(editor.getState().document).toBe(best);
  },
);

test("candidates are withdrawn by the next step, which taking one would discard, and return with Undo", async () => {
  const editor = await editorWith(TUBE);
  await run(editor, "autoBlock");
  const candidates = candidatesOf(editor.getState());
  await run(editor, "scaleCounts", { factor: 2 });
  const { document } = editor.getState();
  expect(candidatesOf(editor.getState())).toEqual([]);
  await takeCandidate(editor, candidates[1]);
  expect(editor.getState().document).toBe(document);
  await undo(editor);
  expect(candidatesOf(editor.getState())).toBe(candidates);
});

test.each(["autoBlock", "octree"] as const)("Cancel discards what %s has made, and Keep keeps it", async (name) => {
  const editor = await editorWith([...TUBE, { do: "fitBox" }]);
  const { document, history } = editor.getState();
  onceOffered(editor, (task) => task.cancel());
  await run(editor, name);
  expect(editor.getState()).toMatchObject({ document, history, search: null, refusal: null });

  onceOffered(editor, (task) => task.keep?.());
  await run(editor, name);
  const kept = editor.getState().document;
  expect(kept.steps.at(-1)).toMatchObject({ do: name, [name === "octree" ? "stages" : "attempt"]: 1 });
  const again = await replayed(editor);
  expect([again.blocking, again.mesh]).toEqual([kept.blocking, kept.mesh]);
});

test("a search is not steered by the cell size that an earlier one chose", async () => {
  const work = await bench({ do: "open", file: "cylinder.step" }, { do: "autoBlock" });
  const { cellCount } = await work.mesh();
  work.document = { ...work.document, blocking: { ...work.blocking, sizing: { size: 0.3, turn: 22 } } };
  expect((await (await work.run({ do: "autoBlock" })).mesh()).cellCount).toBe(cellCount);
  expect((await work.run({ do: "size", size: 0.3 }, { do: "autoBlock" })).blocking.sizing.size).toBe(0.3);
});

test("a search cannot stop at an attempt that it never makes", async () => {
  const work = await bench({ do: "addSolid" });
  expect((await work.refusal({ do: "autoBlock", attempt: 9 })).message).toBe(
    '"attempt" can be at most 1 for this part.',
  );
});

test("the part can be blocked over an octree mesh, which is not sent to Recover blocks", async () => {
  const editor = await editorWith([{ do: "addSolid" }, { do: "octree", size: 0.5 }]);
  expect(obstacleTo("autoBlock", editor.getState())).toBeUndefined();
  expect(obstacleTo("split", editor.getState())).toContain("Block the part");
  await run(editor, "autoBlock");
  expect(editor.getState().document.mesh).toBeNull();
  expect(editor.getState().warnings).toEqual([expect.stringContaining("replace the mesh")]);
});

test("a picture hides what is behind: a cube shows three shades, and no marked block that is out of sight", async () => {
  const { blocking } = await bench(grid(2, 2, 2));
  const coloursWith = (marked: number[]) => {
    const colours = new Set(new Uint32Array(pictureOf(blocking, marked).pixels.buffer));
    return colours.size;
  };
  // With the background and the edges.
  expect(coloursWith([])).toBe(5);
  const seen = [0, 1, 2, 3, 4, 5, 6, 7].map((block) => coloursWith([block]) - 5);
  expect(seen.toSorted((a, b) => a - b)).toEqual([0, 1, 1, 1, 2, 2, 2, 3]);
});

test("a candidate and an attempt are alternatives, in a script and in the form of a step taken from a card", async () => {
  const work = await bench(...TUBE);
  expect((await work.refusal({ do: "autoBlock", candidate: 1, attempt: 1 })).message).toBe(
    'Give only one of "candidate" and "attempt".',
  );
  const editor = await editorWith(TUBE, offeringBackend([]));
  await run(editor, "autoBlock");
  await takeCandidate(editor, candidatesOf(editor.getState())[1]);
  const { attempt, failing } = editor.getState().document.steps[2];
  expect(failing).toBe(true);
  await editStep(editor, 2);
  const form = editor.getState().form!;
  expect(rivalOf(form, form.fields.find(({ key }) => key === "candidate")!)?.key).toBe("attempt");

  // As when the attempt passed on the part that it was chosen for. The editor always gives `force`.
  expect((await work.refusal({ do: "autoBlock", attempt, force: true })).message).toMatch(
    /^Attempt \d is not good enough, but attempt \d is/,
  );
}, 60_000);
