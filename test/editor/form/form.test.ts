import { expect, test } from "vitest";
import { fieldsOf, numberWhenEmpty } from "../../../src/commands/fields.ts";
import { COMMANDS } from "../../../src/commands/registry.ts";
import { openFiles } from "../../../src/editor/fileActions.ts";
import { applyForm, fillForm, openForm } from "../../../src/editor/form/formActions.ts";
import { faultInTyping } from "../../../src/editor/form/formRequest.ts";
import { culpritsOf, foundEntities } from "../../../src/editor/view/litEntities.ts";
import { setMode } from "../../../src/editor/view/viewActions.ts";
import { blockCount } from "../../../src/kernel/blocking/blocking.ts";
import { click, gridEditor } from "../support.ts";

test.each([
  ["sheet", [3, 0, 1.5], "split", 36],
  ["sheet", [3, 0, 2.5], "deleteBlocks", 18],
  ["chord", [1.5, 1.5, 3], "deleteBlocks", 24],
] as const)("a selected %s at %j fills the form of %s", async (mode, point, name, blocks) => {
  const editor = await gridEditor();
  setMode(editor, mode);
  click(editor, point);
  openForm(editor, name);
  await applyForm(editor);
  expect(editor.getState()).toMatchObject({ refusal: null, form: null, selection: [] });
  expect(blockCount(editor.getState().document.blocking)).toBe(blocks);
});

test("a click fills the open form, whatever the pick mode", async () => {
  const editor = await gridEditor();
  setMode(editor, "node");
  openForm(editor, "intervals");
  click(editor, [3, 0, 1.5]);
  fillForm(editor, { texts: { cells: ["6"] } });
  await applyForm(editor);
  expect(editor.getState().blockingView?.cells?.total).toBe(6 * 6 * 10);
});

test.each([
  ["split", {}, "Edge: pick it in the viewport."],
  ["size", { size: ["1e999"] }, 'Cell size: "1e999" is not a finite number.'],
  ["size", { size: ["-1"] }, "Cell size: give more than 0."],
  ["size", { cells: ["2.5"] }, "Total cells: give a whole number."],
  ["addBox", { min: ["1", "", "3"] }, "Lowest corner: give all three numbers."],
] as const)("%s with %j is refused by its label, and the form stays", async (name, texts, message) => {
  const editor = await gridEditor();
  const { document } = editor.getState();
  openForm(editor, name);
  fillForm(editor, { texts });
  await applyForm(editor);
  expect(editor.getState()).toMatchObject({ refusal: { message }, form: { name } });
  expect(editor.getState().document).toBe(document);
});

test("every slider has a value to rest at while its field is empty", () => {
  const sliders = Object.values(COMMANDS).flatMap(({ args }) =>
    fieldsOf(args).filter(({ control }) => control.type === "ratio"),
  );
  expect(sliders.filter((field) => numberWhenEmpty(field) === undefined)).toEqual([]);
});

test.each([
  ["ogrid", "thickness"],
  ["split", "at"],
] as const)("%s does the same with its %s left empty as with the value that the slider shows", async (name, key) => {
  const field = fieldsOf(COMMANDS[name].args).find((other) => other.key === key);
  const results = [];
  for (const text of ["", String(field && numberWhenEmpty(field))]) {
    const editor = await gridEditor();
    openForm(editor, name);
    fillForm(editor, { texts: { [key]: [text] }, picks: { edge: [{ kind: "edge", index: 0 }] } });
    await applyForm(editor);
    expect(editor.getState().refusal).toBeNull();
    results.push(editor.getState().document.blocking);
  }
  expect(results[0]).toEqual(results[1]);
});

test("only findings that are faults are lit as culprits", async () => {
  const editor = await gridEditor();
  const lit = async (name: "singularities" | "checkBlocks", ...lines: object[]) => {
    await openFiles(editor, [new File([lines.map((line) => JSON.stringify(line)).join("\n")], "box.jsonl")]);
    openForm(editor, name);
    await applyForm(editor);
    return [culpritsOf, foundEntities].map((entitiesOf) => entitiesOf(editor.getState()).length > 0);
  };
  expect(await lit("singularities", { do: "addBox" }, { do: "ogrid" })).toEqual([false, true]);
  const fold = { do: "moveNodes", nodes: { near: [1, 1, 1] }, to: [0.2, 0.2, 0.2] };
  expect(await lit("checkBlocks", { do: "addBox" }, fold)).toEqual([true, false]);
});

test.each([
  ["hh", /"hh" cannot be worked out/],
  ["1,250", /could mean 1.25 or 1250/],
  ["2 * 3", /^$/],
  ["", /^$/],
])("typing %j is judged at once, though the form still lacks a pick", async (text, reason) => {
  const editor = await gridEditor();
  openForm(editor, "intervals");
  fillForm(editor, { texts: { cells: [text] } });
  const { form, document } = editor.getState();
  expect(form && (faultInTyping(form, document)?.message ?? "")).toMatch(reason);
});
