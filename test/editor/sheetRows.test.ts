import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openFiles } from "../../src/editor/fileActions.ts";
import { setParameter } from "../../src/editor/parameterActions.ts";
import { fetchSpacing, setSheetCount, setSheetEnd, setSheetLaw, sheetRow } from "../../src/editor/sheetRows.ts";
import type { Editor } from "../../src/editor/state.ts";
import { createEditor } from "../../src/editor/store.ts";
import { lawOf } from "../../src/kernel/blocking/grading/rules.ts";
import { linkedSheets } from "../../src/kernel/blocking/joints/twins.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { bench, near } from "../support/workbench.ts";
import { localBackend } from "./support.ts";

async function opened(text: string) {
  const editor = createEditor(localBackend());
  await openFiles(editor, [new File([text], "job.jsonl")]);
  expect(editor.getState().refusal).toBeNull();
  return editor;
}

const box = (...lines: object[]) => opened([{ do: "addBox" }, ...lines].map((line) => JSON.stringify(line)).join("\n"));
const graded = (how: object) => ({ do: "grade", edge: { near: [0.5, 1, 1] }, ...how });

function rows(editor: Editor) {
  const { document, blockingView } = editor.getState();
  const { count } = linkedSheets(document.blocking);
  return range(count).map((sheet) => sheetRow(document.blocking, blockingView!.cells!.perEdge, sheet));
}

const row = (editor: Editor) => rows(editor).find(({ locked }) => locked)!;

async function meshedSizes(editor: Editor, edge: number) {
  return (await fetchSpacing(editor, edge, () => true))!.samples.map(({ achieved }) => achieved);
}

test("a sheet is called uniform only if every edge of it is meshed so", async () => {
  const editor = await opened(readFileSync("public/examples/elbow.jsonl", "utf8"));
  const { blocking } = editor.getState().document;
  const { sheetOf } = linkedSheets(blocking);
  const isGraded = (sheet: number) => sheetOf.some((own, edge) => own === sheet && lawOf(blocking, edge));
  const said = rows(editor).map(({ law }) => law.kind !== "uniform");
  expect(said).toEqual(said.map((_, sheet) => isGraded(sheet)));
  expect(said[5]).toBe(true);
}, 120_000);

test("a sheet with one graded edge is varied, until it is given a law", async () => {
  const editor = await box(graded({ cells: 10, last: 0.01, only: true }));
  expect(row(editor).varies).toBe(true);
  const { graded: edge } = row(editor);
  const before = await meshedSizes(editor, edge);
  await setSheetLaw(editor, row(editor), "tanh");
  expect(row(editor)).toMatchObject({ varies: false, law: { kind: "tanh" } });
  expect((await meshedSizes(editor, edge))[before.indexOf(Math.min(...before))]).toBeCloseTo(0.01, 6);
});

test.each([
  [{ expansion: 10 }, [0]],
  [{ expansion: 0.1 }, [19]],
  [{ last: 0.004 }, [19]],
  [
    {
      segments: [
        [1, 1, 8],
        [1, 1, 1 / 4],
      ],
    },
    [0, 19],
  ],
])("another law leaves the fine cells of %j where they are", async (how, fineEnds) => {
  const editor = await box(graded({ cells: 20, ...how }));
  const { edge } = row(editor);
  const before = await meshedSizes(editor, edge);
  await setSheetLaw(editor, row(editor), "tanh");
  const after = await meshedSizes(editor, edge);
  expect(row(editor).law.kind).toBe("tanh");
  for (const end of fineEnds) expect(after[end] / before[end]).toBeCloseTo(1, 2);
  expect(after.indexOf(Math.min(...after))).toBe(before.indexOf(Math.min(...before)));
});

test("emptying an end frees it and keeps the other, and emptying both evens the cells", async () => {
  const editor = await box(graded({ cells: 20, first: 0.01, last: 0.02 }));
  await setSheetEnd(editor, row(editor), "first", "");
  expect(row(editor).law).toEqual({ kind: "geometric", last: 0.02 });
  expect((await meshedSizes(editor, row(editor).edge))[0]).toBeGreaterThan(0.05);
  await setSheetEnd(editor, row(editor), "last", "");
  expect(row(editor).law.kind).toBe("uniform");
});

test("expressions that are typed in the table stay in force through later edits of the row", async () => {
  const editor = await box({ do: "parameter", name: "n", value: 20 }, graded({ cells: 10, first: 0.01 }));
  await setSheetCount(editor, row(editor).edge, "n");
  await setSheetEnd(editor, row(editor), "first", "0,1/n");
  await setSheetEnd(editor, row(editor), "last", "0,02");
  await setParameter(editor, "n", "50");
  expect(row(editor)).toMatchObject({ cells: 50, law: { first: 0.002, last: 0.02 } });
});

const WALL = { do: "parameter", name: "wall", value: 0.01 };

test.each([
  ["a law is chosen", (editor: Editor) => setSheetLaw(editor, row(editor), "tanh"), { kind: "tanh", last: 0.01 }],
  ["the other is emptied", (editor: Editor) => setSheetEnd(editor, row(editor), "last", ""), { kind: "geometric" }],
  [
    "the other is typed",
    (editor: Editor) => setSheetEnd(editor, row(editor), "last", "0.03"),
    { kind: "geometric", last: 0.03 },
  ],
])("an end still follows its parameter after %s, on a sheet or on one edge", async (_, change, law) => {
  for (const only of [false, true]) {
    const editor = await box(WALL, graded({ cells: 20, first: "wall", last: "2 * wall", only }));
    await change(editor);
    await setParameter(editor, "wall", "0.005");
    expect(row(editor).law).toEqual({ ...law, first: 0.005 });
    expect(row(editor).varies).toBe(false);
  }
});

test.each([
  [{ keep: "last" }, "last cell has no size to keep"],
  [{ keep: "both", first: 0.02 }, 'only one of "first" and "keep"'],
])("grading with %j is refused", async (how, message) => {
  const work = await bench({ do: "addBox" }, { do: "grade", edge: near(0.5, 1, 1), cells: 20, first: 0.01 });
  expect((await work.refusal(graded(how))).message).toContain(message);
});
