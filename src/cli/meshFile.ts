/** Work on a mesh that comes from a file, and so has no blocks. */
import { exportSource } from "../commands/exportMesh.ts";
import type { Info } from "../commands/info.ts";
import { readPart } from "../commands/readPart.ts";
import { readHexMesh } from "../formats/hexMesh/readHexMesh.ts";
import { improveMesh } from "../kernel/meshing/improveMesh.ts";
import { type StoredMesh, storedSource } from "../kernel/meshing/storedMesh.ts";
import { formatPoint, mean, pointAt } from "../kernel/numerics/vec3.ts";
import { summarise } from "../kernel/quality/summary.ts";
import { refuse } from "../kernel/refusal.ts";
import type { Unit } from "../kernel/units.ts";
import { diskFiles } from "./readFile.ts";
import { type Exported, type ExportOptions, formatFor, writeMesh } from "./session.ts";

export interface ImproveOptions extends Omit<ExportOptions, "order" | "serendipity"> {
  /** A part for the boundary to slide on. Without it, the mesh's own boundary serves. */
  readonly geometry?: string;
  /** Of the mesh. By default the geometry's, or else metres. */
  readonly inputUnit?: Unit;
}

export interface Improved extends Exported {
  readonly before: { readonly minSJ: number; readonly inverted: number };
}

const MOST_LISTED = 10;

const readMesh = async (path: string) => readHexMesh(await diskFiles(".").read(path), path);

function write(mesh: StoredMesh, unit: Unit, output: string, options: ExportOptions): Promise<Exported> {
  const source = { mesh: async () => storedSource(mesh), unit, groups: [] };
  return writeMesh(output, options, (...request) => exportSource(source, ...request));
}

export async function describeMesh(path: string, unit: Unit = "m"): Promise<Info> {
  const mesh = storedSource(await readMesh(path));
  const { minSJ, meanSJ, inverted } = summarise(mesh);
  const groups = [...mesh.patches, ...mesh.materials].filter(({ number }) => number > 0).map(({ name }) => name);
  return { unit, cells: mesh.cellCount, nodes: mesh.nodeCount, minSJ, meanSJ, inverted, groups };
}

export async function convertMesh(path: string, output: string, options: ImproveOptions): Promise<Exported> {
  return write(await readMesh(path), options.inputUnit ?? "m", output, options);
}

/** Untangles and smooths the hexahedra of a .vtk, .vtu or Medit .mesh file, and writes the result. */
export async function improve(path: string, output: string, options: ImproveOptions = {}): Promise<Improved> {
  const { geometry, inputUnit } = options;
  formatFor(output, options.format);
  const mesh = await readMesh(path);
  const part =
    geometry === undefined
      ? undefined
      : await readPart(await diskFiles(".").read(geometry), geometry, { unit: inputUnit, into: inputUnit });
  const { minSJ, inverted } = summarise(storedSource(mesh));
  const result = improveMesh(mesh, part?.geometry);
  const improved = { ...mesh, points: result.points };
  if (result.inverted.length > 0 && !options.force) refuseTangled(improved, result.inverted);
  const written = await write(improved, part?.unit ?? inputUnit ?? "m", output, options);
  const strays =
    result.strays > 0 ? [`${result.strays} nodes could not be put on the geometry without inverting cells.`] : [];
  return { ...written, warnings: [...written.warnings, ...strays], before: { minSJ, inverted } };
}

function refuseTangled({ points, hexes }: StoredMesh, cells: Int32Array): never {
  const place = mean(Array.from(hexes.subarray(8 * cells[0], 8 * cells[0] + 8), (node) => pointAt(points, node)));
  const more = cells.length > MOST_LISTED ? ` and ${cells.length - MOST_LISTED} more` : "";
  return refuse(
    "inverted-cells",
    `These hexahedra, counted from 0, could not be untangled: ${cells.subarray(0, MOST_LISTED).join(", ")}${more}. ` +
      `The first is near ${formatPoint(place)}. Their layout may not fit the boundary; --force writes the best that was found.`,
    [],
    place,
  );
}
