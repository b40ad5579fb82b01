import { expect, test } from "vitest";
import { exportMesh } from "../../../src/commands/export/exportMesh.ts";
import { openProject, saveProject } from "../../../src/commands/project.ts";
import { memoryBlobs } from "../../../src/commands/services.ts";
import { joinChunks } from "../../../src/formats/bytes/chunks.ts";
import { readHexMesh } from "../../../src/formats/hexMesh/readHexMesh.ts";
import { range } from "../../../src/kernel/numerics/scalar.ts";
import { gridOfHexes } from "../../support/hexes.ts";
import { Workbench } from "../../support/workbench.ts";

/** 2 x 2 x 2 unit cubes, with labels from 101 and 501. The middle node, 114, is out of place. */
const POINTS = range(27).map((i) => (i === 13 ? [1.2, 1.15, 0.85] : [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)]));
const HEXES = range(8).map((hex) => [...gridOfHexes(2, 2, 2).subarray(8 * hex, 8 * hex + 8)]);
const rows = (list: number[][], first: number) => list.map((row, i) => `${[first + i, ...row].join(", ")}\n`).join("");
const labels = (cells: number[][]) => cells.map((cell) => cell.map((node) => node + 101));
const NODES = `*NODE\n${rows(POINTS, 101)}`;
const CELLS = `*ELEMENT, TYPE=C3D8R, ELSET=steel\n${rows(labels(HEXES), 501)}`;
const REST = `*MATERIAL, NAME=Acier doré\n*ELASTIC\n210000., .3\n*SOLID SECTION, ELSET=steel, MATERIAL=Acier doré
*STEP\n*STATIC\n*BOUNDARY\n101, 1, 3\n*NODE PRINT, NSET=Nall\nU\n*END STEP\n`;
const SHELL = "*ELEMENT, TYPE=S4, ELSET=skin\n9, 101, 102, 105, 104\n*SHELL SECTION, ELSET=skin, MATERIAL=a\n.1\n";

const read = (text: string) => readHexMesh(new TextEncoder().encode(text), "m.inp");
const sizes = (text: string) =>
  Object.fromEntries(read(text).groups!.map(({ name, members }) => [name, members.length]));

function opened(text: string, others: Record<string, string> = {}) {
  const work = new Workbench();
  for (const [name, own] of Object.entries({ "a/m.inp": text, ...others }))
    work.files.set(name, Buffer.from(own, "latin1"));
  return work.run({ do: "open", file: "a/m.inp" });
}

async function written({ document, services }: Pick<Workbench, "document" | "services">, options = {}) {
  const { files } = await exportMesh(document, services.blobs, { format: "inp", ...options });
  return Buffer.from(joinChunks(files[0].chunks)).toString("latin1");
}
const improved = async (...args: Parameters<typeof opened>) =>
  written(await (await opened(...args)).run({ do: "improve" }));
const pointOf = (text: string, label: number) =>
  new RegExp(`^${label},(.*)`, "m").exec(text)![1].split(",").map(Number);
const without = (text: string) => text.replace(/^1\d\d, [^,]*,[^,]*,[^,\r\n]*$/gm, "node");
const close = (point: number[]) => point.map((x) => expect.closeTo(x, 1));

test("an improved deck differs only in its coordinates", async () => {
  const deck = (NODES + CELLS + SHELL + REST).replaceAll("\n", "\r\n");
  const after = await improved(deck);
  expect(without(after)).toBe(without(deck));
  expect(pointOf(after, 114)).toEqual(close([1, 1, 1]));
});

test("a loaded node stays where it is", async () => {
  expect(pointOf(await improved(`${NODES}${CELLS}*STEP\n*CLOAD\n114, 2, 5.\n*END STEP`), 114)).toEqual(POINTS[13]);
});

test("the nodes of a placed part are written in the part's own axes", async () => {
  const part = `*Part, name=p\n${NODES}${CELLS}*End Part\n`;
  const instance = "*Instance, name=a, part=p\n5, 0, 0\n0, 0, 0, 0, 0, 1, 90\n*End Instance\n";
  expect(pointOf(await improved(part + instance), 114)).toEqual(close([1, 1, 1]));
});

test("a node between corners follows them", async () => {
  const edges = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 0],
    [4, 5],
    [5, 6],
    [6, 7],
    [7, 4],
    [0, 4],
    [1, 5],
    [2, 6],
    [3, 7],
  ];
  const middles = new Map<string, number[]>();
  const cells = HEXES.map((hex) => [
    ...hex,
    ...edges.map(([a, b]) => {
      const key = [hex[a], hex[b]].sort((p, q) => p - q).join();
      middles.set(
        key,
        range(3).map((axis) => (POINTS[hex[a]][axis] + POINTS[hex[b]][axis]) / 2),
      );
      return 27 + [...middles.keys()].indexOf(key);
    }),
  ]);
  const deck = `*NODE\n${rows([...POINTS, ...middles.values()], 101)}*ELEMENT, TYPE=C3D20R\n${rows(labels(cells), 501)}`;
  expect(pointOf(await improved(deck), 128 + [...middles.keys()].indexOf("13,14"))).toEqual(close([1.5, 1, 1]));
  await expect(written(await opened(deck), { format: "msh" })).rejects.toThrow(/nodes between its cells' corners/);
});

test("included files are read, kept in a project, and written in their places", async () => {
  const main = `*INCLUDE, INPUT=mesh/all.inp\n${REST}`;
  const others = {
    "a/mesh/all.inp": `*NODE\n*INCLUDE,\nINPUT=mesh/rows.txt\n${CELLS}`,
    "a/mesh/rows.txt": rows(POINTS, 101),
  };
  const [work, blobs] = [await opened(main, others), memoryBlobs()];
  const document = await openProject(await saveProject(work.document, work.services.blobs), "p.hexw", blobs);
  expect(await written({ document, services: { ...work.services, blobs } })).toMatch(/127, 2, 2, 2[^]*508, [^]*\*STEP/);
  await expect(opened(main)).rejects.toThrow(/m.inp, line 1: a file that it includes is missing/);
  await expect(opened(main, { ...others, "a/mesh/rows.txt": "1, x" })).rejects.toThrow(/rows.txt, line 1: "x"/);
  await expect(opened("*NODE\n*INCLUDE, INPUT=m.inp")).rejects.toThrow(/line 2: "m.inp" includes itself/);
});

test("new cells keep their type, and other elements are not dropped unasked", async () => {
  const refine = { do: "refineCells", cells: "0-7" } as const;
  expect(await written(await (await opened(NODES + CELLS)).run(refine))).toContain("TYPE=C3D8R, ELSET=steel");
  const shelled = await opened(NODES + CELLS + SHELL);
  await expect(written(shelled, { format: "openfoam" })).rejects.toThrow(/its S4 elements/);
  await expect(written(await shelled.run(refine))).rejects.toThrow(/its S4 elements/);
  const gasket = await opened(NODES + CELLS.replace("C3D8R", "GK3D8"));
  expect([(await gasket.mesh()).cellCount, await written(gasket)]).toEqual([8, expect.stringContaining("GK3D8")]);
  await expect(written(gasket, { unit: "mm" })).rejects.toThrow(/the element type GK3D8/);
});

test("cards come in any order, and rows may go on", () => {
  const sets = "*NSET, NSET=ends, GENERATE\n101, 127, 26\n*ELSET, ELSET=two, GENERATE\n501, 502\n";
  const shell = "*ELEMENT, TYPE=S8R, ELSET=floor\n9, 101, 102, 105, 104,\n110, 111, 112, 113\n";
  expect(sizes(sets + shell + CELLS + NODES)).toEqual({ ends: 2, two: 2, floor: 1, steel: 8 });
});

test("surfaces may be free faces, or combine others", () => {
  const surfaces = `*SURFACE, NAME=skin\nsteel,\n*SURFACE, NAME=low\n501, S1\n505, S1
*SURFACE, NAME=either, COMBINE=UNION\nskin, low\n*SURFACE, NAME=both, COMBINE=INTERSECTION\nskin, low
*SURFACE, NAME=rest, COMBINE=DIFFERENCE\nskin, low`;
  expect(sizes(NODES + CELLS + surfaces)).toMatchObject({ skin: 24, either: 25, both: 1, rest: 23 });
});

test.each([
  ["*ELEMNT, TYPE=C3D8\n1, 2", "line 38: *ELEMNT is not a known keyword"],
  ["*NODES\n1, 0, 0, 0", "line 38: *NODES is not a known keyword"],
  ["*SYSTEM\n1, 0, 0", "line 38: this *SYSTEM is not read"],
  ["*NMAP, NSET=a, TYPE=SCALE", "line 38: this *NMAP is not read"],
  ["*IMPERFECTION\n101, 0, 0, .1", "line 38: this *IMPERFECTION is not read"],
  ["*NODE, SYSTEM=C", "line 38: this *NODE is not read"],
  ["*ELEMENT, TYPE=C3D8, OFFSET=100", "line 38: the option OFFSET"],
  ["*ELEMENT, TYPE=CIN3D8\n1, 2", "line 38: its elements are of type CIN3D8"],
  ["*ELEMENT, TYPE=GK3D6\n1, 2", "line 38: its elements are of type GK3D6"],
  ["*NODE\n101, 9, 9, 9", "line 39: node 101 is listed in two places"],
  ["*NODE\n1, 0,5, 1,5, 2,5", "line 39: node 1 has more than three coordinates"],
  [CELLS, "line 39: element 501 is listed twice"],
  ["*SOLID SECTION, ELSET=iron", 'line 38: "iron" is not a label or set'],
  ["*NSET, NSET=a, INSTANCE=b\n101", 'line 38: there is no instance "b"'],
  ["*Part, name=p\n*End Part", "line 38: no *INSTANCE places this part"],
])("%j is refused with its line", (cards, cause) => {
  expect(() => read(NODES + CELLS + cards)).toThrow(cause);
});

test("a deck of left-handed cells is written with the cells turned", async () => {
  const mirrored = labels(HEXES.map((hex) => [...hex.slice(4), ...hex.slice(0, 4)]));
  expect(read(await improved(`${NODES}*ELEMENT, TYPE=C3D8\n${rows(mirrored, 501)}`)).notes.join()).not.toContain(
    "left-handed",
  );
});
