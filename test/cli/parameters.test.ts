import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommandLine } from "../../src/cli/program.ts";
import { Session } from "../../src/cli/session.ts";
import { createProject, openProject } from "../../src/index.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { scratchDir } from "../scratch.ts";
import { BOX_SCRIPT, PIPE_SCRIPT } from "../support/parametric.ts";
import { meshVolume, patchAreas } from "../support/workbench.ts";

function saved(text: string): string {
  const path = join(scratchDir(), "job.jsonl");
  writeFileSync(path, text);
  return path;
}

async function hexwright(...args: string[]) {
  const lines: string[] = [];
  const code = await runCommandLine(args, { out: (line) => lines.push(line), error: (line) => lines.push(line) });
  return { code, text: lines.join("\n") };
}

async function ran(text: string, settings = {}) {
  const session = new Session();
  await session.run(saved(text), settings);
  return session;
}

async function expectPipe(session: Session, bore: number, length: number) {
  const areas = patchAreas(await session.mesh());
  expect(areas["bore/2"] / (Math.PI * bore * length)).toBeCloseTo(1, 1);
  expect(areas.outlet / ((Math.PI * bore ** 2) / 4)).toBeCloseTo(1, 1);
  expect(areas.inlet / areas.outlet).toBeCloseTo(1, 6);
}

test("a CAD script keeps its picks at other dimensions, whether set at the start, set later or edited as text", async () => {
  // At this length, the place of the outlet is nearer to the wall.
  await expectPipe(await ran(PIPE_SCRIPT, { bore: 60, length: 150 }), 60, 150);
  const session = await ran(PIPE_SCRIPT);
  const project = createProject();
  await project.run(saved(PIPE_SCRIPT));
  await session.set({ bore: 60 });
  await expectPipe(session, 60, 100);
  await expectPipe(await ran((await project.script()).replace('"value":40', '"value":25')), 25, 100);
}, 120_000);

test("a box with splits and an O-grid keeps its picks when it is stretched", async () => {
  const [short, long] = [await ran(BOX_SCRIPT), await ran(BOX_SCRIPT, { length: "2*3", n: 5 })];
  const [before, after] = [short, long].map(({ document }) => document.blocking);
  expect(after.hexes).toEqual(before.hexes);
  expect(after.groups).toEqual(before.groups);
  expect(after.rules.map((rule) => rule?.cells)).toEqual(before.rules.map((rule) => rule?.cells && 10));
  expect(meshVolume(await long.mesh())).toBeCloseTo(6, 9);
});

test("when a count of blocks changes, a face is found by its place and not by an id that has passed to another", async () => {
  const project = new Session();
  await project.set({ n: 2 }, { adding: true });
  await project.execute({ do: "addBox", max: [6, 1, 1], blocks: ["n", 1, 1] });
  await project.execute({ do: "group", name: "outlet", faces: { near: [6, 0.5, 0.5] } });
  await project.set({ n: 3 });
  expect(project.document.steps[1].faces).toMatchObject({ near: [6, 0.5, 0.5] });
  expect(patchAreas(await project.mesh()).outlet).toBeCloseTo(1);
});

test("the library keeps expressions through a saved project, and a refused change leaves it whole", async () => {
  const project = createProject();
  await project.define({ length: 2, half: "length/2", n: 4 });
  await project.addBox({ max: ["length", "50 cm", 1] });
  await project.intervals({ edge: { near: ["half", 0, 0] }, cells: "n" });
  const path = join(scratchDir(), "box.hexw");
  await project.save(path);
  const opened = await openProject(path);
  await opened.set({ length: 8 });
  expect(await opened.parameters()).toEqual({ length: 8, half: 4, n: 4 });
  const script = await opened.script();
  expect(script).toContain('"edge":{"near":["half",0,0]},"cells":"n"');
  await expect(opened.set({ n: 2.5 })).rejects.toThrow(
    'Step 2: intervals: "cells" is wrong: "n" comes to 2.5; give a whole number',
  );
  await expect(opened.set({ length: -1 })).rejects.toThrow(/^Step 1: /);
  await expect(opened.set({ lenght: 1 })).rejects.toThrow('did you mean "length"?');
  expect(await opened.script()).toBe(script);
  expect(boundsOf((await opened.mesh()).points).max).toEqual([8, 0.5, 1].map((side) => expect.closeTo(side)));
});

test("--set changes a script and a project", async () => {
  const script = saved(BOX_SCRIPT);
  const project = script.replace(".jsonl", ".hexw");
  expect((await hexwright("run", script, "-o", project, "--set", "length=4,5", "--set", "n=3")).code).toBe(0);
  const length = async () => boundsOf((await (await openProject(project)).mesh()).points).max[0];
  expect(await length()).toBeCloseTo(4.5);
  expect((await hexwright("mesh", project, "-o", project, "--set", "length=2*n")).code).toBe(0);
  expect(await length()).toBeCloseTo(6);
});

test.each([
  ["run --set lenght=4", 1, 'there is no parameter "lenght" (did you mean "length"?)'],
  ["run --set constructor=4", 1, 'there is no parameter "constructor"'],
  ["run --set __proto__=4", 1, 'there is no parameter "__proto__"'],
  ["run --set length=1/0", 1, "it divides by zero"],
  ["run --set length=n --set n=length", 1, "depends on itself"],
  ["run --set n=1.25", 1, 'line 8: intervals: "cells" is wrong: "2*n" comes to 2.5'],
  ["run --set length", 2, "such as bore=60"],
  ["run --set n=1 --set n=2", 2, "n is set twice"],
  ["mesh --set n=1", 2, "--set is for a project"],
])("`%s` is refused", async (line, status, message) => {
  const [command, ...flags] = line.split(" ");
  const script = saved(BOX_SCRIPT);
  const { code, text } = await hexwright(command, script, "-o", `${script}.vtu`, ...flags);
  expect([code, text.split("\n").length]).toEqual([status, 1]);
  expect(text).toContain(message);
});

test("a misspelt name on a late line is found before any line is run", async () => {
  const script = `{"do":"parameter","name":"bore","value":1}\n{"do":"open","file":"missing.step"}\n{"do":"size","size":"bor"}`;
  await expect(ran(script)).rejects.toThrow('line 3: size, "size": "bor" cannot be worked out');
});

test("a part that was drawn and picked in plain numbers can be given a parameter afterwards", async () => {
  const project = createProject();
  await project.addSolid({ kind: "cylinder", radius: 20, length: 100 });
  await project.group({ name: "outlet", surfaces: { near: [0, 0, 100] } });
  const script = (await project.script()).replace('"length":100', '"length":"long"');
  const definition = (value: number) => `${JSON.stringify({ do: "parameter", name: "long", value })}\n`;
  const edited = await ran(definition(200) + script);
  // Scripts of the first release have no layouts.
  const set = await ran(definition(100) + script.replace(/"layout":"[^"]*",/, ""), { long: 200 });
  for (const { document } of [edited, set])
    expect(document.steps[1].surfaces).toMatchObject({ near: [expect.anything(), expect.anything(), 200] });
});
