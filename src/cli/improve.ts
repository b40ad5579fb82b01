import type { CommandLine } from "../commands/registry.ts";
import { refuseFile } from "../formats/bytes/text.ts";
import { summarise } from "../kernel/quality/summary.ts";
import type { Unit } from "../kernel/units.ts";
import { checkOptionTypes, checkPath, type OptionTypes } from "./checkCalls.ts";
import { EXPORT_OPTIONS, type Exported, type ExportOptions, formatFor, Session } from "./session.ts";

export interface ImproveOptions extends Omit<ExportOptions, "order" | "serendipity"> {
  /** A part for the boundary to slide on. Without it, the mesh's own boundary serves. */
  readonly geometry?: string;
  /** Of the mesh. By default the geometry's, or else metres. */
  readonly inputUnit?: Unit;
  /** Insert a layer of cells where that opens flat corners. */
  readonly pad?: boolean;
  /** The price of singular edges in that layer. By default several are tried. */
  readonly lambda?: number;
  /** How far the mesh may be from the geometry. */
  readonly tolerance?: number;
}

const IMPROVE_OPTIONS: OptionTypes<ImproveOptions> = {
  ...EXPORT_OPTIONS,
  geometry: "string",
  inputUnit: "string",
  pad: "boolean",
  lambda: "number",
  tolerance: "number",
};

export interface Improved extends Exported {
  readonly before: { readonly minSJ: number; readonly inverted: number };
}

/** The first file sets the unit, so the mesh comes first only where its own is given. */
export function openingSteps(mesh: string | undefined, { geometry, inputUnit: unit }: ImproveOptions): CommandLine[] {
  const files = (unit ? [mesh, geometry] : [geometry, mesh]).filter((file) => file !== undefined);
  return files.map((file) => ({ do: "open", file, unit }));
}

/** Untangles and smooths the hexahedra of a mesh file, and writes the result. */
export async function improve(path: string, output: string, options: ImproveOptions = {}): Promise<Improved> {
  checkPath("improve", path);
  checkOptionTypes("improve", options, IMPROVE_OPTIONS);
  formatFor(checkPath("improve", output), options.format);
  const session = new Session();
  const warnings: string[] = [];
  for (const line of openingSteps(path, options)) warnings.push(...(await session.execute(line)).warnings);
  if (!session.document.mesh) refuseFile(path, "this is a part, not a mesh. Give it as the geometry.");
  const { minSJ, inverted } = summarise(await session.mesh());
  const { force, pad, lambda, tolerance } = options;
  if (tolerance !== undefined) await session.execute({ do: "markFeatures", tolerance });
  warnings.push(...(await session.execute({ do: "improve", force, pad, lambda })).warnings);
  const written = await session.export(output, options);
  return { ...written, warnings: [...warnings, ...written.warnings], before: { minSJ, inverted } };
}
