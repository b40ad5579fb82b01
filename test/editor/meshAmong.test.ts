import { expect, test } from "vitest";
import { openFiles } from "../../src/editor/fileActions.ts";
import { meshAmong } from "../../src/editor/meshAmong.ts";
import { createEditor } from "../../src/editor/store.ts";
import { HEX_CORNERS } from "../../src/kernel/topology/hexahedron.ts";
import { localBackend } from "./support.ts";

const NODES = new File([`*NODE\n${HEX_CORNERS.map((corner, i) => [i + 1, ...corner].join()).join("\n")}`], "all.msh");
const DECK = new File(["*INCLUDE, INPUT=mesh/all.msh\n*ELEMENT, TYPE=C3D8\n1, 1, 2, 3, 4, 5, 6, 7, 8"], "job.inp");
const GRID = new File(["1\n2 2 2\n0 1 0 1 0 1 0 1\n0 0 1 1 0 0 1 1\n4*0 4*1"], "a.xyz");
const MAP = new File(["1\n1 2 2 2\n'inlet' 1 3 1 2 1 2\n"], "a.nmf");

test.each([
  [NODES, DECK],
  [MAP, GRID],
])("a mesh opens together with the file that goes with it", async (...files) => {
  const editor = createEditor(localBackend());
  await openFiles(editor, files);
  expect(editor.getState().document).toMatchObject({ mesh: {}, files: [{ name: files[1].name }, { included: true }] });
});

test("files that do not go together name no mesh", async () => {
  expect(await meshAmong([NODES, DECK, GRID])).toBeUndefined();
});
