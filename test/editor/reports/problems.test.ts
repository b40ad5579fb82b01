import { describe, expect, test, vi } from "vitest";
import { problemsOf } from "../../../src/commands/cells/reviewDocument.ts";
import { memoryBlobs } from "../../../src/commands/services.ts";
import { checkExport } from "../../../src/editor/exportActions.ts";
import { applyForm } from "../../../src/editor/form/formActions.ts";
import { askReview, reviewStatus } from "../../../src/editor/reports/followReview.ts";
import { mendsFor } from "../../../src/editor/reports/mends.ts";
import { goBack } from "../../../src/editor/reports/places.ts";
import { openMend, showProblem } from "../../../src/editor/reports/problemActions.ts";
import { culpritsOf } from "../../../src/editor/view/litEntities.ts";
import { distance, ZERO } from "../../../src/kernel/numerics/vec3.ts";
import { unwrap } from "../../../src/kernel/refusal.ts";
import { PROBLEM_KINDS } from "../../../src/kernel/review/problem.ts";
import type { Backend } from "../../../src/worker/backend.ts";
import { grid, near, PIPE } from "../../support/workbench.ts";
import { offeringBackend, reviewedEditor, reviewOf, run } from "./support.ts";

const FOLD = { nodes: near(2, 2, 2), by: [1.4, 0, 0] };
const CUBES = [grid(5, 5, 5), { do: "size", size: 0.5 }];
const FOLDED = [...CUBES, { do: "moveNodes", ...FOLD }];

test("the review follows each edit, and names every block with inverted cells", async () => {
  const editor = await reviewedEditor(CUBES);
  expect(await reviewOf(editor)).toMatchObject({ problems: [], verdict: { minSJ: 1 } });
  await run(editor, "moveNodes", FOLD);
  expect(reviewStatus(editor.getState())).toBe("checking");
  const [problem] = (await reviewOf(editor)).problems;
  const [exported] = await problemsOf(editor.getState().document, memoryBlobs());
  // The node has passed through the far side of the four blocks in front of it.
  expect(problem).toMatchObject({ message: exported.message, entities: { length: 4 } });
});

test("edits do not wait for a review, and its reply about an earlier document is dropped", async () => {
  const inner = offeringBackend();
  const held: (() => void)[] = [];
  const backend: Backend = async (lane, ...call) => {
    if (lane === "review") await new Promise<void>((release) => held.push(release));
    return inner(lane, ...call);
  };
  const editor = await reviewedEditor(CUBES, backend);
  await vi.waitUntil(() => held.length === 1, { timeout: 10_000 });
  await run(editor, "moveNodes", FOLD);
  await run(editor, "size", { size: 0.4 });
  held[0]();
  await vi.waitUntil(() => held.length === 2, { timeout: 10_000 });
  expect(editor.getState().review).toBeNull();
  held[1]();
  expect((await reviewOf(editor)).problems[0].kind).toBe("inverted-cells");
  expect(held).toHaveLength(2);
});

test("a huge mesh is reviewed only when asked", async () => {
  const editor = await reviewedEditor([grid(1, 1, 1), { do: "size", size: 1 / 175 }]);
  expect(reviewStatus(editor.getState())).toBe("paused");
  askReview(editor);
  expect((await reviewOf(editor)).problems).toEqual([]);
});

test("Export takes the review that it is given, and reviews again only curved cells", async () => {
  const editor = await reviewedEditor(FOLDED);
  const review = await reviewOf(editor);
  const marked = { ...review, problems: [{ ...review.problems[0], message: "As given." }] };
  const messageWith = async (order: number) => {
    const check = await checkExport(editor, { format: "vtu", order }, marked, new AbortController().signal);
    return check && unwrap(check).problems[0].message;
  };
  expect(await messageWith(1)).toBe("As given.");
  expect(await messageWith(2)).toContain("inverted or flat somewhere");
});

test("a problem is shown lit and by itself, and one step leads back from any number of visits", async () => {
  const editor = await reviewedEditor(FOLDED);
  editor.setState({ hiddenBlocks: [0] });
  const { camera } = editor.getState();
  const [problem] = (await reviewOf(editor)).problems;
  await showProblem(editor, problem);
  expect(editor.getState().hiddenBlocks).toHaveLength(125 - 1);
  expect(distance(editor.getState().camera.target, problem.place ?? ZERO)).toBeLessThan(1);
  expect(editor.getState().camera.span).toBeLessThan(camera.span / 2);
  expect(culpritsOf(editor.getState())).toEqual([{ kind: "block", index: 32 }]);
  await showProblem(editor, problem, false);
  expect(culpritsOf(editor.getState())).toEqual(problem.entities);
  expect(editor.getState().hiddenBlocks).toHaveLength(125 - 27);
  goBack(editor);
  expect(editor.getState()).toMatchObject({ camera, hiddenBlocks: [0], findings: [], wayBack: null });
});

describe("the offered command mends", () => {
  const BAR = { do: "addSolid", size: [4, 2, 1] };
  const ROD = { do: "addSolid", kind: "cylinder", radius: 2, length: 5 };
  const PINHOLE = { do: "addSolid", kind: "cylinder", origin: [2, 1, 0], radius: 0.05, combine: "cut" };
  const beyond = (x: number) => ({
    within: [
      [x, -9, -9],
      [9, 9, 9],
    ],
  });
  const END = near(0, 0.5, 0.5);
  const OVERLAPPING = [
    grid(1, 1, 1),
    { do: "addBox", min: [2, 0, 0], max: [3, 1, 1] },
    { do: "moveNodes", nodes: beyond(1.5), by: [-1.4, 0, 0] },
  ];
  const BOXED = [{ do: "fitBox" }, { do: "associate" }];
  const PIPE_OF_ROD = [ROD, ...BOXED, { do: "ogrid", open: [near(0, 0, 0), near(0, 0, 5)] }];
  const PARTED = [
    BAR,
    { do: "fitBox", blocks: [2, 2, 1] },
    { do: "detach", blocks: [near(1, 0.5, 0.5), near(1, 1.5, 0.5)] },
  ];
  const cases: [kind: string, label: string, lines: object[]][] = [
    ["inverted-cells", "Optimise blocks", FOLDED],
    ["stale-mesh", "Mesh again", [BAR, { do: "octree", size: 0.5 }, { do: "transformGeometry", by: [0, 0, 0.7] }]],
    ["overlap", "Delete blocks", OVERLAPPING],
    ["not-joined", "Glue", PARTED],
    ["not-joined", "Make an interface", PARTED],
    ["lost-body", "Block this solid", [BAR, ...BOXED, { do: "addSolid", origin: [9, 0, 0] }]],
    ["lost-body", "Delete the solid", [BAR, ...BOXED, { do: "addSolid", origin: [9, 0, 0] }]],
    ["lost-surface", "Associate all", [ROD, { do: "fitBox" }]],
    ["lost-surface", "Accept within 0.11", [BAR, PINHOLE, { do: "fitBox" }]],
    [
      "off-part",
      "Associate the faces",
      [BAR, { do: "fitBox", blocks: [2, 2, 2] }, { do: "moveNodes", nodes: near(2, 1, 1), by: [0, 0, 0.2] }],
    ],
    [
      "off-part",
      "Add a block",
      [BAR, { do: "fitBox", blocks: [3, 3, 3] }, { do: "deleteBlocks", blocks: near(2, 1, 0.5) }],
    ],
    ["wrong-volume", "Finer cells on arcs", [...PIPE_OF_ROD, { do: "size", size: 5 }]],
    [
      "empty-group",
      'Remove "inlet"',
      [grid(3, 1, 1), { do: "group", name: "inlet", faces: END }, { do: "group", name: "wall", faces: END }],
    ],
    [
      "wrong-spacing",
      "Grade again",
      [
        grid(1, 1, 1),
        { do: "grade", edge: near(0.5, 0, 0), from: near(0, 0, 0), cells: 4, first: 0.2 },
        { do: "moveNodes", nodes: beyond(0.9), by: [-0.9, 0, 0] },
      ],
    ],
  ];

  test.each(cases)("%s by %s, as its form opens", async (kind, label, lines) => {
    const editor = await reviewedEditor(lines);
    const ofKind = async () => (await reviewOf(editor)).problems.filter((one) => one.kind === kind && one.stops);
    const [problem] = await ofKind();
    const mends = mendsFor(problem, editor.getState());
    expect(mends.map((mend) => mend.label)).toContain(label);
    openMend(editor, mends[mends.findIndex((mend) => mend.label === label)]);
    await applyForm(editor);
    expect(editor.getState().refusal).toBeNull();
    expect(await ofKind()).toEqual([]);
  });

  test("a periodic pair that does not match, by pairing its sides again", async () => {
    const editor = await reviewedEditor([
      grid(2, 2, 1),
      { do: "periodic", faces: [END, near(0, 1.5, 0.5)], twins: [near(2, 0.5, 0.5), near(2, 1.5, 0.5)] },
    ]);
    const { document } = editor.getState();
    const periodic = document.blocking.periodic?.map((pair) => ({
      ...pair,
      motion: { kind: "translation", by: [2, 0.001, 0] } as const,
    }));
    editor.setState({ document: { ...document, blocking: { ...document.blocking, periodic } } });
    const [problem] = (await reviewOf(editor)).problems;
    expect(problem.kind).toBe("periodic-mismatch");
    openMend(editor, mendsFor(problem, editor.getState())[0]);
    await applyForm(editor);
    expect((await reviewOf(editor)).problems).toEqual([]);
  });

  test("a crease that cells cut across, with its curve picked", async () => {
    const ridge = [
      [0, 0, 0],
      [10, 0, 0],
      [10, 3.2, 0],
      [6, 4, 0],
      [0, 4, 0],
      [0, 0, 0],
    ];
    const editor = await reviewedEditor([
      { do: "addCurve", through: ridge },
      { do: "addSurface" },
      { do: "sweepGeometry", by: [0, 0, 4] },
      { do: "markFeatures", ignore: near(6, 4, 2) },
      ...BOXED,
      { do: "size", size: 1.1 },
      { do: "markFeatures", reset: true },
    ]);
    const creases = (await reviewOf(editor)).problems.filter(({ kind }) => kind === "lost-crease");
    expect(creases).not.toEqual([]);
    for (const problem of creases) {
      const { picks } = mendsFor(problem, editor.getState()).find(({ command }) => command === "associate") ?? {};
      expect(picks?.curves ?? picks?.points).toEqual(problem.entities);
    }
  });
});

test("every kind of problem has a command to offer, for blocks and for a mesh without them", async () => {
  for (const maker of ["fitBox", "octree"]) {
    const state = (await reviewedEditor([{ do: "addSolid" }, { do: maker }])).getState();
    const entities = [{ kind: maker === "fitBox" ? "face" : "surface", index: 0 } as const];
    for (const kind of PROBLEM_KINDS) {
      const groups = kind === "empty-group" || kind === "format-drops" ? ["inlet"] : undefined;
      const problem = { kind, stops: true, message: "", entities, groups, sides: [entities, entities] as const };
      const named = { ...state.document.blocking, groups: [{ name: "inlet" } as never] };
      expect(mendsFor(problem, { ...state, document: { ...state.document, blocking: named } }), kind).not.toEqual([]);
    }
  }
});

test.each([
  ["an end", near(0, 0, 9)],
  ["the wall", near(0.85, 0, 5)],
])("the first mend of every problem that a block deleted from %s makes is to add it", async (_, blocks) => {
  const editor = await reviewedEditor([
    { do: "addSolid", kind: "cylinder", radius: 1, length: 10 },
    ...PIPE.slice(1),
    { do: "split", edge: near(0.71, 0.71, 5), into: 5 },
    { do: "deleteBlocks", blocks },
  ]);
  const { problems } = await reviewOf(editor);
  const firsts = problems.filter(({ stops }) => stops).map((problem) => mendsFor(problem, editor.getState())[0]);
  expect(firsts.map(({ label }) => label)).toEqual(["Add a block", "Add a block"]);
  openMend(editor, firsts[0]);
  await applyForm(editor);
  expect((await reviewOf(editor)).problems.filter(({ stops }) => stops)).toEqual([]);
});

test("a block that was deleted from a 2D blocking is added again by its four front nodes", async () => {
  const editor = await reviewedEditor([
    { do: "start2D" },
    { do: "addSolid", size: [3, 3, 1] },
    { do: "fitBox", blocks: [3, 3, 1] },
    { do: "associate" },
    { do: "deleteBlocks", blocks: near(1.5, 0.5, 0) },
  ]);
  const [first] = mendsFor((await reviewOf(editor)).problems[0], editor.getState());
  expect(first).toMatchObject({ label: "Add a block", picks: { nodes: { length: 4 } } });
  openMend(editor, first);
  await applyForm(editor);
  expect((await reviewOf(editor)).problems).toEqual([]);
});
