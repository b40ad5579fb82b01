import { hexOfSide, otherSide, type Topology } from "./topology.ts";

export interface Chord {
  /** In order along the chord. */
  readonly faces: number[];
  /** In order; a hex where the chord crosses itself is listed each time. */
  readonly hexes: number[];
  readonly closed: boolean;
}

/** The column of hexes reached from a face by stepping to opposite faces. */
export function traceChord(topology: Topology, face: number): Chord {
  const ahead = walk(topology, topology.faceSides[2 * face]);
  const closed = ahead.faces.at(-1) === face;
  if (closed) return { faces: [face, ...ahead.faces.slice(0, -1)], hexes: ahead.hexes, closed };
  const behind = walk(topology, topology.faceSides[2 * face + 1]);
  return {
    faces: [...behind.faces.toReversed(), face, ...ahead.faces],
    hexes: [...behind.hexes.toReversed(), ...ahead.hexes],
    closed,
  };
}

function walk(topology: Topology, start: number): { faces: number[]; hexes: number[] } {
  const faces: number[] = [];
  const hexes: number[] = [];
  for (let side = start; side >= 0; ) {
    hexes.push(hexOfSide(side));
    faces.push(topology.hexFaces[side ^ 1]);
    side = otherSide(topology, side ^ 1);
    if (side === start) break;
  }
  return { faces, hexes };
}
