import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommandLine } from "../../src/cli/program.ts";
import { readHexMesh } from "../../src/formats/hexMesh/readHexMesh.ts";
import { createProject, improve } from "../../src/index.ts";
import { improveMesh } from "../../src/kernel/meshing/improve/improveMesh.ts";
import { seededRandom } from "../../src/kernel/numerics/random.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { pointAt, type Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { scratchDir } from "../scratch.ts";
import { gridOfHexes } from "../support/hexes.ts";
import { boxSoup, textStl } from "../support/parts.ts";

const hexes = gridOfHexes(4, 4, 4);
const places = range(125).map((i): Vec3 => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)]);

/** Every coordinate that is not on the box's boundary is shifted. */
function shaken(by: number): Vec3[] {
  const random = seededRandom(1);
  const shake = (x: number) => (x % 4 === 0 ? x : x + by * (random() - 0.5));
  return places.map(([x, y, z]) => [shake(x), shake(y), shake(z)]);
}

function meditFile(points: readonly Vec3[]) {
  const folder = scratchDir();
  const cells = range(64).map((hex) => hexes.slice(8 * hex, 8 * hex + 8).map((node) => node + 1));
  const rows = (list: readonly (Vec3 | Int32Array)[]) =>
    [list.length, ...list.map((row) => `${row.join(" ")} 0`)].join("\n");
  writeFileSync(join(folder, "in.mesh"), `Vertices ${rows(points)}\nHexahedra ${rows(cells)}\nEnd\n`);
  return ["in.mesh", "out.vtu", "part.stl"].map((name) => join(folder, name));
}

async function exitCode(...args: string[]) {
  const lines: string[] = [];
  const code = await runCommandLine(args, { out: (line) => lines.push(line), error: (line) => lines.push(line) });
  return `${code} ${lines.join("\n")}`;
}

test("improve untangles a mesh on its own boundary", async () => {
  const [input, output] = meditFile(shaken(0.9).with(62, [3.5, 3.5, 3.5]));
  expect(await exitCode("improve", input, "-o", output)).toMatch(
    /^0 Before: minimum scaled Jacobian -.*\nAfter: .*, 0 inverted\nSize: .* m\. No unit was declared.*\nWrote .* 64 cells/,
  );
  expect(JSON.parse((await exitCode("info", output, "--json")).slice(2)).minSJ).toBeGreaterThan(0.9);
  const { points } = readHexMesh(readFileSync(output), output);
  places.flat().forEach((x, i) => x % 4 === 0 && expect(points[i]).toBeCloseTo(x, 9));
});

test("with geometry, nodes go to its corners, edges and faces, each on its own side of a thin plate", async () => {
  const [input, output, geometry] = meditFile(shaken(0.3).map(([x, y, z]) => [x, y, 0.006 + z / 1000]));
  writeFileSync(geometry, textStl(boxSoup([0, 0, 0], [4, 4, 0.01])));
  expect(await improve(input, output, { geometry })).toMatchObject({ warnings: [] });
  const { points } = readHexMesh(readFileSync(output), output);
  places.flat().forEach((x, i) => x % 4 === 0 && expect(points[i]).toBeCloseTo(i % 3 === 2 ? x / 400 : x, 8));
  writeFileSync(geometry, textStl(boxSoup([0, 0, 0], [4000, 4000, 10])));
  await expect(improve(input, output, { geometry })).rejects.toThrow("same unit");
});

test("on a wedge of 15 degrees, ridge nodes stay on the ridge and no node changes side in 50 passes", () => {
  const turn = Math.PI / 12;
  // The far corner is pulled in, to make a kite whose other three corners are creases too.
  const wedge = ([x, y, z]: Vec3): Vec3 => [
    x + y * Math.cos(turn) - 0.21 * x * y,
    y * Math.sin(turn) - 0.027 * x * y,
    z,
  ];
  let { points, minSJ } = improveMesh({ points: Float64Array.from(shaken(0.6).flatMap(wedge)), hexes });
  for (let pass = 1; pass < 50; pass++) ({ points, minSJ } = improveMesh({ points, hexes }));
  expect(minSJ).toBeGreaterThan(0.24);
  places.forEach(([i, j], node) => {
    const [x, y] = pointAt(points, node);
    if (j === 0) expect(y).toBeCloseTo(0, 9);
    if (i === 0) expect(y).toBeCloseTo(x * Math.tan(turn), 9);
  });
});

test("cells that cannot be untangled are listed, and written only by force", async () => {
  const [input, output] = meditFile(
    places.with(0, [0.9, 0.9, 0.9]).map(([x, y, z]) => [x, y, z - 1.5 * Number(x + y + z === 12)]),
  );
  expect(await exitCode("improve", input, "-o", output)).toMatch(/^1 error: .*could not be untangled: 0, 63\./);
  expect(existsSync(output)).toBe(false);
  expect(await exitCode("improve", input, "-o", output, "--force")).toMatch(/^0 /);
});

test("converting keeps patches and materials, and gives OpenFOAM the faces that the blocks would", async () => {
  const project = createProject();
  await project.addBox({ max: [2, 1, 1], blocks: [2, 1, 1] });
  await project.size({ size: 0.5 });
  await project.group({ name: "in & out", faces: { near: [0, 0.5, 0.5] } });
  await project.group({ name: "steel", blocks: { near: [0.5, 0.5, 0.5] } });
  const [file, direct, converted] = ["m.vtu", "direct", "converted"].map((name) => join(scratchDir(), name));
  await project.export(file);
  await project.export(direct, { format: "openfoam", ascii: true });
  expect(await exitCode("info", file, "--json")).toContain('"groups":["in & out","steel"]');
  expect(await exitCode("mesh", file, "-o", converted, "--format", "openfoam", "--ascii")).toMatch(/^0 /);
  for (const name of ["points", "neighbour", "boundary"]) {
    const [a, b] = [direct, converted].map((folder) =>
      readFileSync(join(folder, "constant", "polyMesh", name), "utf8"),
    );
    expect(b).toBe(a);
  }
});
