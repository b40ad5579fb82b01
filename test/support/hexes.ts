import { HEX_CORNERS } from "../../src/kernel/topology/hexahedron.ts";

/** A grid's hexes, with nodes numbered i + (nx + 1) (j + (ny + 1) k). */
export function gridOfHexes(nx: number, ny: number, nz: number) {
  const hexes = [];
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++)
        hexes.push(...HEX_CORNERS.map(([a, b, c]) => i + a + (nx + 1) * (j + b + (ny + 1) * (k + c))));
    }
  }
  return Int32Array.from(hexes);
}

/** The 24 right-handed ways to number a hex, as permutations of its corners. */
export const ROTATIONS = (() => {
  const turns = [
    [1, 2, 3, 0, 5, 6, 7, 4],
    [3, 2, 6, 7, 0, 1, 5, 4],
  ];
  const found = new Map([["01234567", [0, 1, 2, 3, 4, 5, 6, 7]]]);
  for (const rotation of found.values()) {
    for (const turn of turns) {
      const next = turn.map((corner) => rotation[corner]);
      found.set(next.join(""), next);
    }
  }
  return [...found.values()];
})();

/** The same hexes, each turned at random. */
export function turned(hexes: Int32Array, random: () => number) {
  const rotations = Array.from({ length: hexes.length / 8 }, () => ROTATIONS[Math.floor(24 * random())]);
  return hexes.map((_, i) => hexes[(i & ~7) + rotations[i >> 3][i & 7]]);
}

/** A closed ring of hexes, whose section is turned by `quarterTurns` where its ends meet. */
export function ringOfHexes(count: number, quarterTurns = 0) {
  const section = (i: number) =>
    [0, 1, 2, 3].map((corner) => (i < count ? 4 * i + corner : (corner + quarterTurns) % 4));
  return Int32Array.from(Array.from({ length: count }, (_, i) => [...section(i), ...section(i + 1)]).flat());
}
