import * as z from "zod";
import { FREE } from "../../kernel/blocking/blocking.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import { DIMS } from "../../kernel/topology/rewrite.ts";
import { isBoundaryFace, partCount, topologyOf } from "../../kernel/topology/topology.ts";
import { groupSchema, periodicSchema } from "./blockingSchema.ts";

const fromFileSchema = z.object({
  dropped: z.array(z.object({ what: z.string(), of: z.enum(["order", "type", "model"]) })).optional(),
  pinned: z.instanceof(Int32Array).optional(),
});

/** What is wrong with a mesh from a project file, if anything. */
export function storedMeshProblem(mesh: StoredMesh, geometry: Geometry): string | undefined {
  const { points, hexes, groups = [], anchors = [], on } = mesh;
  if (!(points instanceof Float64Array && points.every(Number.isFinite))) return "a coordinate that is not finite";
  const whole = hexes instanceof Int32Array && hexes.length > 0 && hexes.length % 8 === 0;
  if (!whole || hexes.some((node) => node < 0 || 3 * node + 3 > points.length)) return "a cell that lacks some nodes";
  const topology = topologyOf(mesh);
  for (const { members, ...group } of groups) {
    if (!groupSchema.safeParse({ ...group, members: [] }).success) return "a group that is not valid";
    const isPatch = group.dim === 2 && group.type !== "set";
    const count = partCount(topology, group.dim);
    if (!members.every((part) => part >= 0 && part < count && (!isPatch || isBoundaryFace(topology, part))))
      return "a group member that does not exist";
  }
  const isPatchNumber = (number: number) =>
    groups.some((group) => group.number === number && group.dim === 2 && group.type !== "set");
  if (
    !(mesh.periodic ?? []).every(
      (pair) => periodicSchema.safeParse(pair).success && [pair.from, pair.to].every(isPatchNumber),
    )
  )
    return "a periodic pair that is not valid";
  if (!fromFileSchema.safeParse(mesh).success) return "notes on its file that are not valid";
  const entities = [geometry.points, geometry.curves, geometry.surfaces, geometry.volumes];
  const associated =
    anchors.every(({ dim, ids }) => ids.every((id) => id in entities[dim])) &&
    (!on ||
      DIMS.every(
        (dim) => on[dim].length === partCount(topology, dim) && on[dim].every((i) => i === FREE || i in anchors),
      ));
  return associated ? undefined : "an association with something that the geometry lacks";
}
