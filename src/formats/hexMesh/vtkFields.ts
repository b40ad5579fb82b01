import { motionBetween } from "../../kernel/meshing/stored/storedPairs.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { pointAt } from "../../kernel/numerics/vec3.ts";
import { quoted, refuseFile } from "../bytes/text.ts";
import type { FileGroup } from "./fileMesh.ts";

/** An array of field data, which is read only if it is one of ours. */
export interface VtkField {
  readonly name: string;
  values(): Float64Array;
}

/** The groups that our writers keep as field data. `cells` are the file's numbers of the hexahedra. */
export function groupsInFields(
  fields: readonly VtkField[],
  cells: readonly number[],
  points: Float64Array,
  file: string,
) {
  const named = (prefix: string) =>
    fields
      .filter(({ name }) => name.toLowerCase().startsWith(prefix.toLowerCase()))
      .map((field) => ({ name: field.name.slice(prefix.length), items: field.values() }));
  const cellSets = named("cellSet:").map(({ name, items: runs }): FileGroup => {
    const chosen = new Uint8Array((cells.at(-1) ?? 0) + 1);
    for (let at = 0; at < runs.length; at += 2) {
      if (!(runs[at] >= 0 && runs[at] + runs[at + 1] <= chosen.length))
        refuseFile(file, `${quoted(name)} lists cells that do not exist.`);
      chosen.fill(1, runs[at], runs[at] + runs[at + 1]);
    }
    return { name, dim: 3, type: "set", items: range(cells.length).filter((hex) => chosen[cells[hex]]) };
  });
  const sides = named("interface:");
  const coupledTo = (name: string) => {
    const own = sides.find((side) => side.name === name);
    return own && sides.find((side) => side !== own && side.items[0] === own.items[0])?.name;
  };
  return {
    patches: named("patch:").map((patch): FileGroup => ({ ...patch, dim: 2, coupledTo: coupledTo(patch.name) })),
    materialNames: new Map(named("material:").map(({ name, items }) => [items[0], name])),
    sets: [
      ...named("faceSet:").map((set): FileGroup => ({ ...set, dim: 2, type: "set" })),
      ...cellSets,
      ...named("nodeSet:").map((set): FileGroup => ({ ...set, dim: 0 })),
    ],
    motions: named("periodic:").map(({ name, items }) => {
      const [own, images] = [0, 1].map((end) =>
        range(items.length >> 1).map((i) => pointAt(points, items[2 * i + end])),
      );
      return { from: [name], motion: own.length > 2 ? motionBetween(own, images) : undefined };
    }),
  };
}
