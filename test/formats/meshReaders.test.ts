import { gzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readPart } from "../../src/commands/open/readPart.ts";
import { unzipped } from "../../src/formats/bytes/gzip.ts";
import { readHexMesh } from "../../src/formats/hexMesh/readHexMesh.ts";
import { defectsOf } from "../../src/kernel/geometry/defects.ts";
import { volumeOf } from "../../src/kernel/geometry/measure.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { HEX_CORNERS, HEX_FACES } from "../../src/kernel/topology/hexahedron.ts";

const bytesOf = (text: string) => new TextEncoder().encode(text);
const lines = (rows: readonly (readonly number[])[], between = " ") => rows.map((row) => row.join(between)).join("\n");
const numbered = HEX_CORNERS.map((corner, i) => [i + 1, ...corner]);
const REFUSED = expect.objectContaining({ name: "Refused" });

const MSH = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n8\n${lines(numbered)}\n$EndNodes
$Elements\n1\n1 5 2 3 1 1 2 3 4 5 6 7 8\n$EndElements`;
const CELL = `*Node\n${lines(numbered, ", ")}\n*Element, type=C3D8R\n1, 1, 2, 3, 4,\n5, 6, 7, 8`;
const XYZ = "1\n2 2 2\n0 1 0 1 0 1 0 1\n2*0 2*1 2*0 2*1\n4*0.0, 4*1.0D0";
const FOAM = {
  points: `8 (${HEX_CORNERS.map((corner) => `(${corner.join(" ")})`).join("\n")})`,
  faces: `6 (${HEX_FACES.map((face) => `4(${face.join(" ")})`).join("\n")})`,
  owner: "/* all alike */ 6{0}",
  neighbour: "0()",
  boundary: "1 (walls { type wall; nFaces 6; startFace 0; })",
};
const foam = (changes = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries({ ...FOAM, ...changes }).map(([name, text]) => [`case/constant/polyMesh/${name}`, bytesOf(text)]),
    ),
  );
const read = (file: string | Uint8Array) => readHexMesh(typeof file === "string" ? bytesOf(file) : file, "m.xyz");

const MSH1 = `$NOD\n8\n${lines(numbered)}\n$ENDNOD\n$ELM\n1\n1 5 3 1 8 1 2 3 4 5 6 7 8\n$ENDELM`;
const MSH40 = `$MeshFormat\n4 0 8\n$EndMeshFormat\n$Nodes\n1 8\n1 3 0 8\n${lines(numbered)}\n$EndNodes
$Elements\n1 1\n1 3 5 1\n1 1 2 3 4 5 6 7 8\n$EndElements`;
const PARAMETRIC = MSH.replace(
  lines(numbered),
  lines(numbered.map((row, i) => [...row, i % 4, 1, ...[0.5, 0.5].slice(0, (i % 4) % 3)])),
).replaceAll("Nodes", "ParametricNodes");

test.each([
  "1\n3 2\n0 1 2 0 1 2\n0 0 0 1 1 1",
  "3 2\n0 1 2 0 1 2\n0 0 0 1 1 1 6*1",
  "1\n3 2 1\n0 1 2 0 1 2\n3*0 3*1 6*0",
])("the 2D grid %j is one layer of cells between empty faces", (file) => {
  const { hexes, points, groups } = read(file);
  expect([hexes.length, boundsOf(points).max.slice(0, 2)]).toEqual([16, [2, 1]]);
  expect(groups).toMatchObject([{ type: "empty", members: { length: 4 } }]);
});

test("a face that lies on no hexahedron is recorded as left out", () => {
  const file = MSH.replace("\n8\n", "\n9\n9 5 5 5\n").replace("$Elements\n1", "$Elements\n2\n2 2 0 1 2 9");
  expect(read(file).dropped).toEqual([{ what: "faces that lie on no hexahedron", of: "model" }]);
});

test.each([MSH, MSH1, MSH40, PARAMETRIC, CELL, XYZ, XYZ.slice(2), `${XYZ} 8*1`, foam()])(
  "small file %# is one cube",
  (file) => {
    const { hexes, points, notes } = read(file);
    expect([hexes.length, boundsOf(points), notes]).toEqual([8, { min: [0, 0, 0], max: [1, 1, 1] }, []]);
  },
);

test("Abaqus instances are shifted and then turned, and bring their sets", () => {
  const { points, groups } = read(`*Heading\n*Part, name=Cube\n${CELL}\n*Elset, elset=All, generate\n1, 1, 1
*Solid Section, elset=all, material=Steel\n,\n*End Part\n*Assembly, name=A\n*Instance, name=a, part=Cube\n*End Instance
*Instance, name=b, part=Cube\n2., 0., 0.\n0., 0., 0., 0., 0., 1., 90.\n*End Instance
*Elset, elset=_top, internal, instance=b\n1,\n*Surface, type=ELEMENT, name="the top, b"\n_top, S2\n*Nset, nset=pin\na.1, b.1\n*End Assembly`);
  expect(boundsOf(points.subarray(24))).toEqual({
    min: [-1, 2, 0].map((x) => expect.closeTo(x)),
    max: [0, 3, 1].map((x) => expect.closeTo(x)),
  });
  expect(groups.map(({ name, type, members }) => [name, type, members])).toEqual([
    ["the top, b", "patch", [11]],
    ["a.All", "solid", [0]],
    ["b.All", "solid", [1]],
    ["pin", "set", [0, 8]],
  ]);
});

test.each<[string | Uint8Array, string]>([
  [MSH.replace("2.2", "3"), "line 2: it is of version 3"],
  [MSH.replace("\n8\n", "\n8000000000\n"), "line 5: it declares 8000000000 nodes"],
  [MSH.replace("7 8\n", "7 9\n"), "line 17: element 1 uses node 9"],
  [MSH.replace("1 5 2", "1 4 2"), "element 1 is a tetrahedron"],
  [CELL.replace("C3D8R", "C3D10"), "line 10: its elements are of type C3D10"],
  [CELL.replace("7, 8", "7, 9"), "line 11: element 1 uses node 9"],
  [`${CELL}\n*Nset, nset=a\nb`, 'line 14: "b" is not a label or set'],
  [XYZ.replace("2 2 2", "2000 2000 2000"), "declares 8000000000 nodes"],
  [XYZ.replace("2 2 2", "4 2 1"), "holds no hexahedra"],
  [XYZ.replace("0.0", "nan"), 'line 5: "4*nan"'],
  [foam({ faces: FOAM.faces.replace("4(0 4 7 3)", "3(0 4 7)") }), "face 0 has 3 points"],
  [foam({ faces: FOAM.faces.replace("0 4 7 3", "0 4 7 8") }), "uses point 8"],
  [foam({ faces: FOAM.faces.replace("0 4 7 3", "0 4 6 3") }), "do not make a hexahedron"],
  [foam({ points: FOAM.points.replace("8", "900000000") }), "points, line 1: it declares 900000000"],
  [foam({ owner: "6(0 0 0 0 0 1)" }), "cell 0 has 5 faces"],
  [foam({ boundary: FOAM.boundary.replace("6", "7") }), "do not lie within the 6 faces"],
])("bad mesh %# is refused with its place and cause", (file, cause) => {
  expect(() => read(file)).toThrow(cause);
});

test("a mesh is refused wherever it is cut off", () => {
  for (const text of [MSH, CELL])
    for (let end = 0; end < text.length; end++) expect(() => read(text.slice(0, end))).toThrow(REFUSED);
  for (const [name, text] of Object.entries(FOAM))
    for (let end = 0; end < text.length - 2; end++)
      expect(() => read(foam({ [name]: text.slice(0, end) }))).toThrow(REFUSED);
  const packed = gzipSync(bytesOf(MSH));
  for (let end = 3; end < packed.length; end++) expect(() => unzipped(packed.subarray(0, end), "m")).toThrow(REFUSED);
  expect(() => unzipped(packed.with(-6, packed.at(-6) ^ 1), "m")).toThrow("damaged");
});

const polygons = (faces) => lines(faces.map((face) => [face.length, ...face]));
const off = (faces, points = HEX_CORNERS) =>
  `# a cube\nOFF\n${points.length} ${faces.length} 0\n${lines(points)}\n${polygons(faces)}\n`;
const PLY = `ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z\nproperty uchar red
element face 6\nproperty list uchar int vertex_indices\nend_header\n${lines(HEX_CORNERS.map((corner) => [...corner, 255]))}\n${polygons(HEX_FACES)}`;
const part = async (text: string, sew?: number) => (await readPart(bytesOf(text), "p", { sew })).geometry;

test.each([PLY, off(HEX_FACES), off(HEX_FACES.map((face, i) => (i < 4 ? face.toReversed() : face)))])(
  "part %# is a whole cube",
  async (text) => {
    const geometry = await part(text);
    expect([volumeOf(geometry), defectsOf(geometry)]).toEqual([
      expect.closeTo(1),
      { open: [], holes: 0, branching: [] },
    ]);
  },
);

test.each([
  [PLY.replace("vertex 8", "vertex 9e9"), "more than the file can hold"],
  [PLY.replace("face 6", "face 5"), "line 24: more follows"],
  [PLY.replace("element face", "elemnt face"), 'line 8: "elemnt" is not a word'],
  [PLY.replace("element face", "element tristrips"), '"tristrips" is not read'],
  [`n${off(HEX_FACES).slice(9)}`, "not plain x, y and z"],
  ["v 0 0 0\nv 1 0 0\nv 0 1 0\nff 1 2 3", 'line 4: "ff" does not start a statement'],
  ["v 0 0 0 v 1 0 0", 'line 1: "v" is not a finite number'],
  ["call other.obj\nv 0 0 0", 'line 1: "call" does not start a statement'],
  [PLY.slice(0, -2), "line 24: a number is missing"],
  [PLY.replace("4 4 5 6 7", "4 4 5 6 8"), "line 24: a face uses vertex 8"],
  [off(HEX_FACES).replace("8 6 0", "8 5 0"), "line 17: more follows"],
  [off(HEX_FACES).slice(0, -3), "a number is missing"],
])("bad part %# is refused with its place and cause", async (text, cause) => {
  await expect(part(text)).rejects.toThrow(cause);
});

test("holes and fins are found, and a seam whose sides have different vertices is sewn", async () => {
  expect(defectsOf(await part(off(HEX_FACES.slice(2))))).toMatchObject({ holes: 2, open: { length: 16 } });
  expect(defectsOf(await part(off([...HEX_FACES, [0, 1, 8]], [...HEX_CORNERS, [0, -1, -1]]))).branching).toHaveLength(
    2,
  );
  const lid = [...HEX_CORNERS.slice(4), [0.4, 0, 1], [0.4, 1, 1]].map(([x, y, z]) => [x, y, z + 1e-3]);
  const text = off([...HEX_FACES.slice(0, 5), [8, 12, 13, 11], [12, 9, 10, 13]], [...HEX_CORNERS, ...lid]);
  expect((await part(text)).volumes).toHaveLength(0);
  expect(volumeOf(await part(text, 2e-3))).toBeCloseTo(1, 2);
});
