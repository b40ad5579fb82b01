import { expect, onTestFinished, test, vi } from "vitest";
import { COMMAND_NAMES, COMMANDS, type CommandName } from "../../src/commands/registry.ts";
import { commandsOf, STAGE_NAMES } from "../../src/commands/stages.ts";
import { undo } from "../../src/editor/documentActions.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { applyForm, fillForm, openForm } from "../../src/editor/form/formActions.ts";
import { nextStep } from "../../src/editor/nextStep.ts";
import { followReview } from "../../src/editor/reports/followReview.ts";
import type { Editor } from "../../src/editor/state.ts";
import { createEditor } from "../../src/editor/store.ts";
import { setLayer } from "../../src/editor/view/viewActions.ts";
import { grid, near } from "../support/workbench.ts";
import { editorWith, reviewedEditor, reviewOf, run } from "./reports/support.ts";
import { localBackend } from "./support.ts";

async function apply(editor: Editor, name: CommandName, texts: Record<string, string[]> = {}): Promise<string> {
  openForm(editor, name);
  fillForm(editor, { texts });
  await applyForm(editor);
  expect(editor.getState().refusal).toBeNull();
  return nextStep(editor.getState()).does;
}

test("every command has a place on the ribbon, and a title of its own", () => {
  expect(new Set(STAGE_NAMES.flatMap(commandsOf))).toEqual(new Set(COMMAND_NAMES));
  expect(new Set(COMMAND_NAMES.map((name) => COMMANDS[name].title)).size).toBe(COMMAND_NAMES.length);
});

test("the next step leads from nothing, through blocking by hand, to the export", async () => {
  const editor = createEditor(localBackend());
  expect(nextStep(editor.getState()).does).toBe("chooseFile");
  expect(await apply(editor, "addSolid", { kind: ["cylinder"] })).toBe("autoBlock");
  expect(await apply(editor, "fitBox")).toBe("associate");
  expect(await apply(editor, "associate")).toBe("ogrid");
  expect(await apply(editor, "ogrid")).toBe("size");
  expect(await apply(editor, "size", { size: ["0.5"] })).toBe("showHeatmap");
  setLayer(editor, "heatmap", true);
  expect(nextStep(editor.getState()).does).toBe("export");
  await undo(editor);
  expect(nextStep(editor.getState()).does).toBe("size");
});

test("a mesh with inverted cells is sent to be optimised, not exported", async () => {
  const editor = createEditor(localBackend());
  const script = [
    { do: "addBox", max: [2, 2, 2], blocks: [2, 2, 2] },
    { do: "size", size: 0.5 },
    { do: "moveNodes", nodes: { near: [1, 1, 1] }, to: [1.95, 1.95, 1.95] },
  ];
  await openFiles(editor, [new File([script.map((line) => JSON.stringify(line)).join("\n")], "folded.jsonl")]);
  setLayer(editor, "heatmap", true);
  await vi.waitFor(() => expect(nextStep(editor.getState()).does).toBe("optimise"), 20_000);
});

test("what has been drawn is led on to a solid before it is blocked", async () => {
  const editor = createEditor(localBackend());
  expect(await apply(editor, "addCurve", { kind: ["circle"], through: ["0 0 0"], radius: ["1"] })).toBe("addSurface");
  expect(await apply(editor, "addSurface")).toBe("sweepGeometry");
  expect(await apply(editor, "sweepGeometry", { by: ["0", "0", "1"] })).toBe("autoBlock");
});

test("a mesh that is not the part is not sent to be exported", async () => {
  const editor = createEditor(localBackend());
  onTestFinished(followReview(editor));
  await apply(editor, "addSolid");
  await apply(editor, "fitBox");
  await apply(editor, "associate");
  await apply(editor, "size", { size: ["0.25"] });
  await apply(editor, "addSolid", { origin: ["3", "0", "0"] });
  setLayer(editor, "heatmap", true);
  await vi.waitFor(() => expect(nextStep(editor.getState()).does).toBe("showProblem"), 20_000);
});

test("problems that stop an export come before the cell size and the heatmap", async () => {
  const editor = await reviewedEditor([
    { do: "addSolid" },
    { do: "fitBox" },
    { do: "associate" },
    { do: "addSolid", origin: [3, 0, 0] },
  ]);
  await reviewOf(editor);
  expect(nextStep(editor.getState()).does).toBe("showProblem");
});

test("naming the boundary is offered beside the last steps, until a face has a name", async () => {
  const editor = await editorWith([grid(1, 1, 1), { do: "size", size: 0.5 }]);
  expect(nextStep(editor.getState())).toMatchObject({ does: "showHeatmap", optional: { does: "group" } });
  await run(editor, "group", { name: "inlet", faces: near(0, 0.5, 0.5) });
  expect(nextStep(editor.getState()).optional).toBeUndefined();
});
