import { expect, test, vi } from "vitest";
import { EMPTY_DOCUMENT } from "../../../src/commands/document.ts";
import { execute } from "../../../src/commands/execute.ts";
import { fieldsOf, LENGTH } from "../../../src/commands/fields.ts";
import { COMMAND_NAMES, COMMANDS, type CommandName } from "../../../src/commands/registry.ts";
import { givenFiles, memoryBlobs } from "../../../src/commands/services.ts";
import { showsStartPage } from "../../../src/editor/form/availability.ts";
import { awaitedName, rivalOf, startForm } from "../../../src/editor/form/form.ts";
import { applyForm, fillForm, openForm } from "../../../src/editor/form/formActions.ts";
import { editStep } from "../../../src/editor/history/editStep.ts";
import type { Editor } from "../../../src/editor/state.ts";
import { createEditor } from "../../../src/editor/store.ts";
import { setMode } from "../../../src/editor/view/viewActions.ts";
import { ELEMENT_TYPES } from "../../../src/kernel/blocking/groups/elementTypes.ts";
import { choiceLabel } from "../../../src/ui/form/formWords.ts";
import { click, gridEditor, localBackend } from "../support.ts";

const shown = (editor: Editor) => editor.getState().form?.fields.map(({ key }) => key);

test("a finished command leaves no selection for the next to take", async () => {
  const editor = await gridEditor();
  setMode(editor, "face");
  click(editor, [3, 1.5, 1.5]);
  openForm(editor, "group");
  fillForm(editor, { texts: { name: ["inlet"] } });
  await applyForm(editor);
  openForm(editor, "group");
  click(editor, [1.5, 0, 1.5]);
  click(editor, [1.5, 1.5, 3]);
  fillForm(editor, { texts: { name: ["wall"] } });
  await applyForm(editor);
  const { groups } = editor.getState().document.blocking;
  expect(groups.map(({ name, members }) => `${name} ${members.length}`)).toEqual(["inlet 1", "wall 2"]);
});

test("a refused command keeps the selection", async () => {
  const editor = await gridEditor();
  setMode(editor, "face");
  click(editor, [3, 1.5, 1.5]);
  openForm(editor, "group");
  await applyForm(editor);
  expect(editor.getState()).toMatchObject({ refusal: { code: "bad-argument" }, selection: [{ kind: "face" }] });
});

test("a field that stops applying is neither shown nor sent, also when its step is reopened", async () => {
  const editor = createEditor(localBackend());
  openForm(editor, "addSolid");
  fillForm(editor, { texts: { size: ["2", "2", "2"] } });
  fillForm(editor, { texts: { kind: ["cylinder"], radius: ["3"] } });
  expect(shown(editor)).toEqual(["kind", "origin", "axis", "radius", "length", "name"]);
  await applyForm(editor);
  expect(editor.getState().document.steps).toMatchObject([{ kind: "cylinder", radius: 3 }]);
  await editStep(editor, 0);
  expect(shown(editor)).toContain("radius");
  expect(editor.getState().form?.texts.radius).toEqual(["3"]);
});

test.each([
  ["image", ["iso", "labels"]],
  ["solids", ["box"]],
] as const)("the overlay of %s offers only its own settings", (sample, own) => {
  const keys = startForm("overlay", [], { flat: false, hasPart: false, hasBlocks: false, sample }).fields.map(
    ({ key }) => key,
  );
  expect(keys.filter((key) => ["iso", "labels", "box"].includes(key))).toEqual(own);
});

test("a pick is offered only where the project has something of its kind", () => {
  const keys = (hasPart: boolean, hasBlocks: boolean) =>
    startForm("group", [], { flat: false, hasPart, hasBlocks }).fields.map(({ key }) => key);
  expect(keys(true, false)).toEqual(["name", "type", "surfaces"]);
  expect(keys(false, true)).toEqual(["name", "type", "faces", "blocks", "edges", "nodes", "element"]);
});

test("the alternative to a filled field is greyed, and names it", async () => {
  const editor = await gridEditor();
  openForm(editor, "moveNodes");
  fillForm(editor, { texts: { by: ["1"] } });
  const form = editor.getState().form!;
  expect(form.fields.map((field) => rivalOf(form, field)?.label)).toEqual([undefined, undefined, "Offset"]);
});

test.each(["extrude", "revolve", "sweep"] as const)("%s waits for faces in 3D, but not in 2D", (name) => {
  const isRequired = (flat: boolean) =>
    startForm(name, [], { flat, hasPart: false, hasBlocks: true }).fields[0].required;
  expect([isRequired(false), isRequired(true)]).toEqual([true, false]);
});

test("Add box takes the viewport from the start page, and is previewed", async () => {
  const editor = createEditor(localBackend());
  openForm(editor, "open");
  expect(showsStartPage(editor.getState())).toBe(true);
  openForm(editor, "addBox");
  expect(showsStartPage(editor.getState())).toBe(false);
  await vi.waitFor(() => expect(editor.getState().preview?.outcome.ok).toBe(true), 20_000);
});

test("the forms that begin with a new name wait for it", () => {
  const waits = (name: CommandName) =>
    awaitedName(startForm(name, [], { flat: false, hasPart: false, hasBlocks: true }));
  expect((["group", "addBaffle", "ungroup", "split"] as const).filter(waits)).toEqual(["group", "addBaffle"]);
});

test.each([
  ["boundaryLayer", "speed", "m/s"],
  ["boundaryLayer", "viscosity", "m²/s"],
  ["extrude", "distance", LENGTH],
  ["revolve", "pitch", LENGTH],
  ["revolve", "axis", undefined],
  ["sweep", "points", LENGTH],
  ["grade", "segments", undefined],
] as const)("%s gives its %s the unit %s", (name, key, unit) => {
  expect(fieldsOf(COMMANDS[name].args).find((field) => field.key === key)).toMatchObject({ key, unit });
});

test("element types keep their own spelling", () => {
  expect(ELEMENT_TYPES.map(choiceLabel)).toEqual(ELEMENT_TYPES);
});

test("no wrong value of any argument is answered in the validator's words", async () => {
  const services = { blobs: memoryBlobs(), files: givenFiles(new Map()) };
  const messages = new Set<string>();
  for (const name of COMMAND_NAMES) {
    const { shape } = COMMANDS[name].args;
    const fields = fieldsOf(COMMANDS[name].args);
    // Only the first fault is told, so an argument after a required one would not be reached.
    for (const { key } of fields.slice(0, fields.findIndex(({ required }) => required) + 1 || undefined)) {
      for (const value of [2.5, -1e40, "", "?", true, null, [], [1], [1, 2, 3, 4], [[1]], { a: 1 }]) {
        if (Reflect.get(shape, key).safeParse(value).success) continue;
        const outcome = await execute(EMPTY_DOCUMENT, { do: name, [key]: value }, services);
        if (!outcome.ok) messages.add(outcome.refusal.message);
      }
    }
  }
  expect(messages.size).toBeGreaterThan(500);
  expect([...messages].filter((text) => /received|invalid|too (small|big):|expected (?!an id)/i.test(text))).toEqual(
    [],
  );
});
