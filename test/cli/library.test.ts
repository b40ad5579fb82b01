import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandReference } from "../../scripts/commandReference.ts";
import { COMMANDS } from "../../src/commands/registry.ts";
import * as library from "../../src/index.ts";
import { scratchDir } from "../scratch.ts";

const { createProject, openProject, Refused } = library;

test("the library exports what it promises, and no method hides a command", () => {
  expect(Object.keys(library).sort()).toEqual(["Refused", "createProject", "improve", "openProject"]);
  const methods = ["run", "define", "set", "parameters", "info", "mesh", "script", "export", "exportStep", "save"];
  expect(Object.keys(createProject())).toEqual([...Object.keys(COMMANDS), ...methods]);
});

test("calls take effect in order, and a refused one changes nothing", async () => {
  const project = createProject();
  const results = await Promise.allSettled([
    project.addBox({ max: [2, 1, 1] }),
    project.split({ edge: { near: [1, 0, 0] }, at: 7 }),
    project.split({ edge: { near: [1, 0, 0] } }),
    project.size({ size: 0.5 }),
  ]);
  expect(results.map(({ reason }) => reason instanceof Refused)).toEqual([false, true, false, false]);
  expect(await project.info()).toMatchObject({ blocks: 2, cells: 16, nodes: 45 });
});

test("a saved project and a recorded script both give the mesh again", async () => {
  const [saved, script] = ["p.hexw", "p.jsonl"].map((name) => join(scratchDir(), name));
  const project = createProject();
  await project.addBox();
  await project.ogrid({ thickness: 0.2 });
  await project.save(saved);
  writeFileSync(script, await project.script());
  const replayed = createProject();
  await replayed.run(script);
  const mesh = await project.mesh();
  expect(mesh.hexes.length).toBe(8 * (await project.info()).cells);
  expect(await (await openProject(saved)).mesh()).toEqual(mesh);
  expect(await replayed.mesh()).toEqual(mesh);
});

test("the command reference is current; `npm run docs` rewrites it", () => {
  expect(readFileSync(new URL("../../docs/commands.md", import.meta.url), "utf8")).toBe(commandReference());
});

test.each([
  [(project) => project.size(0.1), /size: give its arguments by name/],
  [(project) => project.save(), /save: give the name of a file/],
  [(project, path) => project.export(path, "msh"), /export: give its arguments by name/],
  [(project, path) => project.export(path, { fromat: "msh" }), /no option "fromat"/],
  [(project, path) => project.export(path, { force: "false" }), /"force" must be a boolean/],
])("a call that the types forbid is refused, not half understood: %#", async (call, cause) => {
  const project = createProject();
  await project.addBox();
  await expect(call(project, join(scratchDir(), "a.vtu"))).rejects.toMatchObject({
    refusal: { code: "bad-argument", message: expect.stringMatching(cause) },
  });
});

test("asking for text in a format that has none is warned of", async () => {
  const project = createProject();
  await project.addBox();
  const { warnings } = await project.export(join(scratchDir(), "a.exo"), { ascii: true });
  expect(warnings).toContainEqual(expect.stringMatching(/has no text form/));
});
