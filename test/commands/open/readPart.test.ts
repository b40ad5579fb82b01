import { expect, test } from "vitest";
import { loadKernel } from "../../../src/cad/kernel.ts";
import { readPart } from "../../../src/commands/open/readPart.ts";
import { pack, unpack } from "../../../src/formats/project/pack.ts";
import { triangleCount, volumeOf } from "../../../src/kernel/geometry/measure.ts";
import { binaryStl, boxSoup, cylinderSoup, exampleBytes, textStl } from "../../support/parts.ts";

const read = (content, name, options) =>
  readPart(typeof content === "string" ? Buffer.from(content) : content, name, options);
const stl = textStl(boxSoup([0, 0, 0], [1, 2, 3.5]));
const step = Buffer.from(exampleBytes("cylinder")).toString();
const brep = Buffer.from((await read(step, "a.step")).brep).toString();

test.each(
  Object.entries({
    plain: stl,
    "upper case with CRLF and tabs": stl.toUpperCase().replaceAll("\n", "\r\n").replaceAll(" ", "\t"),
    "a mark, comments and CR": `\ufeff# made by hand\r${stl.replaceAll("\n", "\r")}`,
    "D exponents": stl.replaceAll("3.5", "+.35D+01"),
    "UTF-16": Buffer.from(`\ufeff${stl}`, "utf16le"),
    "binary that starts with solid": binaryStl(boxSoup([0, 0, 0], [1, 2, 3.5]), "solid box"),
  }),
)("reads an STL file: %s", async (_, content) => {
  const { geometry, unit } = await read(content, "box.stl");
  expect([triangleCount(geometry), unit]).toEqual([12, "m"]);
  expect(volumeOf(geometry)).toBeCloseTo(7, 12);
});

test("reads every named solid", async () => {
  const { geometry } = await read(textStl(cylinderSoup(1, 2, 16, true)), "pipe.stl");
  expect(geometry.surfaces.map((surface) => surface.name)).toEqual(["inlet", "outlet", "wall"]);
});

test("reads an OBJ file with groups, negative indices and a polygon that is not convex", async () => {
  const outline = ["2 0", "2 1", "1 1", "1 2", "0 2", "0 0"];
  const vertices = [0, 1].flatMap((z) => outline.map((xy) => `v ${xy} ${z}`));
  const sides = outline.map((_, i) => `f ${i + 1}//1 ${((i + 1) % 6) + 1}/2 ${((i + 1) % 6) + 7} ${i + 7}`);
  const lines = [...vertices, "vn 0 0 1", "g top", "f -6 -5 -4 \\", "-3 -2 -1", "g rest", "f 6 5 4 3 2 1", ...sides];
  const { geometry } = await read(lines.join("\n"), "ell.obj");
  expect(volumeOf(geometry)).toBeCloseTo(3, 12);
  expect([geometry.surfaces.length, geometry.surfaces[0].name]).toEqual([8, "top"]);
});

test("keeps a declared unit, and converts to another on request", async () => {
  const metres = step.replace(".MILLI.", "$");
  for (const [content, options, unit, radius] of [
    [metres, {}, "m", 1],
    [metres, { into: "mm" }, "mm", 1000],
    [step, { into: "in" }, "in", 1 / 25.4],
    [brep, { unit: "cm", into: "mm" }, "mm", 10],
  ]) {
    const part = await read(content, "part", options);
    expect(part.unit).toBe(unit);
    expect(volumeOf(part.geometry) / radius ** 3).toBeCloseTo(10 * Math.PI, 8);
  }
});

test.each([
  ["a.stl", "", /a\.stl: the file is empty/],
  ["a.stl", stl.slice(0, stl.lastIndexOf("endsolid")), /line 86: .*cut off/],
  ["a.stl", stl.replace("vertex 0", "vertex NaN"), /line 4: "nan" is not a finite number/],
  ["a.stl", stl.replace("3.5", "3,5"), /line 5: "3,5"/],
  ["a.stl", binaryStl(boxSoup(), "solid").subarray(0, 400), /promises 12 triangles, but the file holds 6/],
  ["a.stl", "solid a\nendsolid a", /holds no surfaces/],
  ["a.obj", "v 0 0 0\nf 1 2 3", /line 2: a face uses vertex 2/],
  ["a.step", "<html></html>", /a web page/],
  ["a.step", "hello", /named as STEP/],
  ["a.step", step.slice(0, 3000), /line \d+: .*cut off/],
  ["a.step", step.replace("(0.,0.,0.)", "(0.,1.E999,0.)"), /line \d+: "1.E999"/],
  ["a.step", step.replace(/#\d+ = CIRCLE[^;]*;/, ""), /line \d+: #\d+ refers to/],
  ["a.brep", brep.slice(0, -60), /line \d+: .*cut off/],
])("refuses bad input %# with its name and the cause", async (name, content, message) => {
  await expect(read(content, name)).rejects.toMatchObject({
    refusal: { code: "bad-file", message: expect.stringMatching(message) },
  });
});

test("a model survives packing, and damage to it is refused", async () => {
  const { geometry } = await read(stl, "box.stl");
  expect(unpack(pack(geometry))).toEqual(geometry);
  expect(() => unpack(pack(geometry).subarray(0, -16))).toThrow(/damaged/);
});

/** Two copies of the example as two parts of one file. */
function assembly(names, solidName = "") {
  const [head, data, tail] = step.split(/(?<=^DATA;)|(?=^ENDSEC;\s*END-ISO)/m);
  const parts = names.map((name, i) =>
    data
      .replace(/#(\d+)/g, (_, label) => `#${Number(label) + 10_000 * i}`)
      .replace(/= *PRODUCT\('[^']*',\s*'[^']*'/, `= PRODUCT('${i}','${name}'`)
      .replace(/MANIFOLD_SOLID_BREP\('[^']*'/, `MANIFOLD_SOLID_BREP('${i === 0 ? solidName : "#197"}'`),
  );
  return head + parts.join("") + tail;
}

test.each([
  [["nut", "bolt"], "", ["nut", "bolt"]],
  [["nut", "bolt"], "steel", ["steel", "bolt"]],
  [["nut"], "#12", [undefined]],
])("the solids of the parts %j, the first called %j, are named %j", async (parts, solidName, names) => {
  const { geometry } = await read(assembly(parts, solidName), "a.step");
  expect(geometry.volumes.map(({ name }) => name)).toEqual(names);
});

test("a face that cannot be triangulated is refused with its place", async () => {
  const oc = await loadKernel();
  const edge = new oc.BRepBuilderAPI_MakeEdge(new oc.gp_Pnt(0, 0, 0), new oc.gp_Pnt(2, 0, 0)).Edge();
  const plane = new oc.gp_Pln(new oc.gp_Pnt(0, 0, 0), new oc.gp_Dir(0, 0, 1));
  const face = new oc.BRepBuilderAPI_MakeFace(plane, new oc.BRepBuilderAPI_MakeWire(edge).Wire(), false).Shape();
  await expect(read(oc.BRepToolsWrapper.Write(face), "a.brep")).rejects.toThrow(
    /face near \(1, 0, 0\) .* cannot be triangulated/,
  );
});
