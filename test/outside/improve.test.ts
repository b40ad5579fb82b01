import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readHexMesh } from "../../src/formats/hexMesh/readHexMesh.ts";
import { boundaryGap } from "../support/boundaryGap.ts";
import { checkMesh, judge, python, runCli, scratchDir, sharedPath } from "./support.ts";

const tangled = (name: string) => sharedPath("data", "hexmeshes", "livesu2015-untangling", `${name}.mesh`);
const read = (path: string) => readHexMesh(new Uint8Array(readFileSync(path)), path);

test.each([
  ["block_in", 0.25],
  ["block_stresstest_in", 0.25],
  ["bust_in", 0.114],
  ["impeller_stresstest_in", 0],
])("improve lifts %s above the %d of Livesu et al., and keeps its boundary", (name, theirs) => {
  const output = join(scratchDir(), "out.vtu");
  expect(runCli(["improve", tangled(name), "-o", output]).status).toBe(0);
  expect(judge(output).minSJ).toBeGreaterThan(theirs);
  const { hexes, points } = read(tangled(name));
  expect(boundaryGap(hexes, points, read(output).points)).toBeLessThan(0.005);
});

const SAVE_EVERY_WAY = `
import json, sys, vtk
reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
reader.GetOutput().GetPoints().GetData().GetRange(-1)
names = []
def save(writer, extension):
    names.append(f"{sys.argv[1]}{len(names)}{extension}")
    writer.SetFileName(names[-1])
    writer.SetInputData(reader.GetOutput())
    writer.Write()
for version in 42, 51:
    for kind in 1, 2:
        writer = vtk.vtkUnstructuredGridWriter()
        writer.SetFileVersion(version)
        writer.SetFileType(kind)
        save(writer, ".vtk")
for mode, encoded in (0, 0), (1, 0), (2, 0), (2, 1):
    for zlib in 0, 1:
        writer = vtk.vtkXMLUnstructuredGridWriter()
        writer.SetDataMode(mode)
        writer.SetEncodeAppendedData(encoded)
        writer.SetCompressorType(zlib)
        writer.SetByteOrder(encoded)
        writer.SetHeaderType(64 if mode == 1 else 32)
        save(writer, ".vtu")
print(json.dumps({"names": names}))
`;

test("every form that VTK saves is read alike, and converts to a case that OpenFOAM finds in order", () => {
  const [file, foam] = ["m.vtu", "case"].map((name) => join(scratchDir(), name));
  expect(runCli(["mesh", tangled("block_out"), "-o", file]).status).toBe(0);
  const original = read(tangled("block_out"));
  const { names } = python(["-c", SAVE_EVERY_WAY, file]);
  expect(names).toHaveLength(12);
  for (const { points, hexes } of names.map(read)) {
    expect(hexes.join()).toBe(original.hexes.join());
    expect(original.points.every((x, i) => Math.abs(x - points[i]) < 1e-9)).toBe(true);
  }
  expect(runCli(["mesh", names[0], "-o", foam, "--format", "openfoam"]).status).toBe(0);
  const { cells, output } = checkMesh(foam);
  expect(cells).toBe(2520);
  expect(output).toMatch(/Upper triangular ordering OK[\s\S]*Boundary openness .* OK/);
});
