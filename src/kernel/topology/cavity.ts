/**
 * The hex whose bottom face is `bottom`, given the edges round a cube-shaped gap; undefined if they are not a cube's.
 * `linked` gives the neighbours of each node along those edges.
 */
export function cubeOn(
  bottom: readonly number[],
  linked: ReadonlyMap<number, ReadonlySet<number>>,
): number[] | undefined {
  const top = bottom.map((node) => [...(linked.get(node) ?? [])].filter((other) => !bottom.includes(other)));
  return top.every((nodes) => nodes.length === 1) ? [...bottom, ...top.flat()] : undefined;
}

/** From a flat list of node pairs. */
export function linksOf(pairs: readonly number[]): Map<number, Set<number>> {
  const linked = new Map<number, Set<number>>();
  for (let i = 0; i < pairs.length; i++)
    linked.set(pairs[i], (linked.get(pairs[i]) ?? new Set<number>()).add(pairs[i ^ 1]));
  return linked;
}

/** The two ends of a hex along its third axis, each wound out of it, and so into the next hex as its bottom must be. */
export function endsOf(hex: readonly number[]): number[][] {
  return [hex.slice(0, 4).toReversed(), hex.slice(4)];
}
