import { nextCorner } from "./triangles.ts";

/** A side that belongs to one triangle. */
export const OPEN = -1;
/** A side that three or more triangles share. */
export const BRANCHING = -2;

/** For each side of each triangle, the other triangle's side between the same two vertices. Linear in time. */
export function twinsOf(triangles: Int32Array): Int32Array {
  let vertexCount = 0;
  for (let corner = 0; corner < triangles.length; corner++) vertexCount = Math.max(vertexCount, triangles[corner] + 1);
  // The sides whose lower vertex is the same form a linked list.
  const heads = new Int32Array(vertexCount).fill(-1);
  const links = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const low = Math.min(triangles[corner], triangles[nextCorner(corner)]);
    links[corner] = heads[low];
    heads[low] = corner;
  }
  const twins = new Int32Array(triangles.length).fill(OPEN);
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const firstSide = new Int32Array(vertexCount);
  for (let low = 0; low < vertexCount; low++) {
    for (let corner = heads[low]; corner >= 0; corner = links[corner]) {
      const high = Math.max(triangles[corner], triangles[nextCorner(corner)]);
      const first = firstSide[high];
      if (seenFrom[high] !== low) {
        seenFrom[high] = low;
        firstSide[high] = corner;
      } else if (twins[first] === OPEN) {
        twins[first] = corner;
        twins[corner] = first;
      } else {
        if (twins[first] >= 0) twins[twins[first]] = BRANCHING;
        twins[first] = twins[corner] = BRANCHING;
      }
    }
  }
  return twins;
}
