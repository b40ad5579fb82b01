/** `mergePatchPairs`. blockMesh would cut the faces of sides that do not match into polygons; here they are an interface. */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { orientLaw } from "../../kernel/blocking/grading/laws.ts";
import { firstUncovered } from "../../kernel/blocking/joints/joints.ts";
import { UnionFind } from "../../kernel/numerics/unionFind.ts";
import { distance, formatPoint } from "../../kernel/numerics/vec3.ts";
import { HEX_EDGES } from "../../kernel/topology/hexahedron.ts";
import { quoted } from "../bytes/text.ts";
import { noteAt, refuseAt } from "../openfoam/tokens.ts";
import type { Description, Face, MergedPair } from "./description.ts";
import { isNoticeable } from "./rules.ts";

/** Of a face's diagonal. */
const SAME_PLACE = 1e-6;

/** Joins the pairs that match cell for cell, by giving both sides the same vertices. The others stay listed. */
export function withMatchesJoined(description: Description): Description {
  const { vertices, blocks, edges, projected, patches, merged } = description;
  if (merged.length === 0) return description;
  const same = new UnionFind(vertices.length);
  const joined = merged.filter((pair) => {
    const twins = twinsOf(description, pair);
    for (const [a, b] of twins ?? []) same.join(a, b);
    return twins;
  });
  const renamed = <T extends Face>(part: T): T => ({ ...part, vertices: part.vertices.map((own) => same.find(own)) });
  return {
    ...description,
    blocks: blocks.map(renamed),
    edges: edges.map((edge) => ({ ...edge, ends: [same.find(edge.ends[0]), same.find(edge.ends[1])] })),
    projected: projected.map(renamed),
    patches: patches
      .filter(({ name }) => !joined.some(({ names }) => names.includes(name)))
      .map((patch) => ({ ...patch, faces: patch.faces.map(renamed) })),
    merged: merged.filter((pair) => !joined.includes(pair)),
  };
}

/** Each vertex of the first side with that of the second, if the two have the same faces, counts and gradings. */
function twinsOf({ vertices, blocks, patches }: Description, pair: MergedPair): [number, number][] | undefined {
  const [own, others] = pair.names.map(
    (name) =>
      patches.find((patch) => patch.name === name)?.faces ?? refuseAt(pair, `no patch is named ${quoted(name)}.`),
  );
  if (pair.names[0] === pair.names[1]) refuseAt(pair, `${quoted(pair.names[0])} cannot be merged with itself.`);
  const gap = (a: number, b: number) => distance(vertices[a].position, vertices[b].position);
  const spacing = (face: readonly number[], i: number) => {
    const block = blocks.find((candidate) => face.every((vertex) => candidate.vertices.includes(vertex)));
    const [from, to] = [face[i], face[(i + 1) % 4]];
    const ends = HEX_EDGES.map((edge) => edge.map((corner) => block?.vertices[corner]));
    const edge = ends.findIndex((both) => both.includes(from) && both.includes(to));
    if (!block || edge < 0) return undefined;
    return { cells: block.counts[edge >> 2], law: orientLaw(block.laws[edge], ends[edge][0] !== from) };
  };
  const twins: [number, number][] = [];
  for (const { vertices: face } of own) {
    const reach = SAME_PLACE * gap(face[0], face[2]);
    const image = others
      .map((other) => face.flatMap((vertex) => other.vertices.find((twin) => gap(vertex, twin) <= reach) ?? []))
      .find(({ length }) => length === 4);
    if (!image) return undefined;
    for (const [i, vertex] of face.entries()) {
      const [a, b] = [spacing(face, i), spacing(image, i)];
      if (!a || a.cells !== b?.cells || isNoticeable(a.law, b.law, a.cells)) return undefined;
      twins.push([vertex, image[i]]);
    }
  }
  return own.length === others.length ? twins : undefined;
}

/** Couples the sides of each pair. They must cover each other, since a solver has no condition for what is left over. */
export function withInterfaces(
  before: Blocking,
  merged: readonly MergedPair[],
  warn: (note: string) => void,
): Blocking {
  return merged.reduce((blocking, pair) => {
    const sides = pair.names.flatMap((name) => blocking.groups.find((group) => group.name === name) ?? []);
    const both = pair.names.map(quoted).join(" and ");
    if (sides.length < 2 || sides.some(({ coupled }) => coupled))
      refuseAt(pair, `mergePatchPairs needs faces in both ${both}, and neither may be in another pair.`);
    for (const [own, other] of [sides, sides.toReversed()]) {
      const lone = firstUncovered(blocking, own.members, other.members);
      if (lone)
        refuseAt(
          pair,
          `mergePatchPairs would make cells that are not hexes, since ${quoted(own.name)} reaches beyond ${quoted(other.name)} at ${formatPoint(lone.place)}. Split its block where the other ends.`,
        );
    }
    warn(noteAt(pair, `the cells of ${both} do not match, so they are joined by a non-conforming interface.`));
    const groups = blocking.groups.map((group) => {
      const { foam: _, ...plain } = group;
      const side = sides.indexOf(group);
      return side < 0 ? group : { ...plain, type: "patch" as const, coupled: sides[1 - side].number };
    });
    return { ...blocking, groups };
  }, before);
}
