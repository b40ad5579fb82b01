import { floorIndex } from "../../numerics/scalar.ts";
import type { BlockSide, MeshSource } from "../source.ts";
import type { Faces, NamedGroup, SideFaces } from "../sourceItems.ts";
import { doubleNodes } from "./crack.ts";
import {
  chosenFaces,
  type HeldPatch,
  heldPatches,
  innerRanges,
  keptFaces,
  quadOf,
  sidesWith,
  withPatches,
} from "./faceLists.ts";

/** The patch on a baffle's far side is its name with this. */
const BACK = "_back";

const keyOf = (faces: Faces, face: number) =>
  quadOf(faces, face)
    .sort((a, b) => a - b)
    .join();

/** A baffle that has lost the blocks behind some of its faces is a patch already, which its front joins. */
function merged(patches: readonly HeldPatch[]): HeldPatch[] {
  return patches.flatMap((held) => {
    const alike = patches.filter(({ patch }) => patch.number > 0 && patch.number === held.patch.number);
    if (alike.length < 2) return [held];
    const lists = alike.map(({ faces }) => faces);
    return held === alike[0] ? [{ patch: held.patch, faces: chosenFaces(lists, () => true) }] : [];
  });
}

const bafflesOf = ({ sets }: MeshSource, kinds: readonly string[]) =>
  sets.flatMap((set) => (set.of === "faces" && kinds.includes(set.baffle ?? "") ? [set] : []));

/** Turns each baffle of these kinds from a set of inner faces into two patches. The `doubled` kinds get nodes of their own. */
export function openBaffles(
  mesh: MeshSource,
  kinds: readonly string[],
  doubled: readonly string[] = ["crack"],
): MeshSource {
  const baffles = bafflesOf(mesh, kinds);
  if (baffles.length === 0) return mesh;
  const fronts = baffles.map((set) => set.faces());
  const touched = new Uint8Array(mesh.nodeCount);
  for (const { nodes } of fronts) for (const node of nodes) touched[node] = 1;
  const isNear = ({ nodes }: Faces, face: number) => touched[nodes[4 * face]] && touched[nodes[4 * face + 2]];
  const cellSums = new Map<string, number>();
  for (const faces of innerRanges(mesh))
    for (const [face, owner] of faces.owners.entries())
      if (isNear(faces, face)) cellSums.set(keyOf(faces, face), owner + faces.neighbours[face]);
  const backOf = (front: SideFaces) =>
    sidesWith(
      mesh,
      Array.from(front.owners, (owner, face) => ({
        cell: (cellSums.get(keyOf(front, face)) as number) - owner,
        nodes: quadOf(front, face),
      })),
    );
  const cut = new Set(fronts.flatMap((front) => Array.from(front.owners, (_, face) => keyOf(front, face))));
  const highest = [...mesh.patches, ...mesh.materials, ...mesh.sets].reduce((a, b) => Math.max(a, b.number), 0);
  const sides = baffles.flatMap(({ name, number }, i): HeldPatch[] => [
    { patch: { name, number, type: "wall" }, faces: fronts[i] },
    { patch: { name: name + BACK, number: highest + 1 + i, type: "wall" }, faces: backOf(fronts[i]) },
  ]);
  const opened = withPatches(
    {
      ...mesh,
      innerFaceCount: mesh.innerFaceCount - cut.size,
      sets: mesh.sets.filter((set) => !baffles.some((baffle) => baffle === set)),
      innerFaces(from, to) {
        const { nodes, owners, neighbours } = mesh.innerFaces(from, to);
        const faces = { nodes, owners, neighbours };
        return keptFaces(faces, (face) => !(isNear(faces, face) && cut.has(keyOf(faces, face))));
      },
    },
    merged([...heldPatches(mesh), ...sides]),
  );
  const [cracks, walls] = [true, false].map((isDoubled) =>
    baffles.flatMap(({ baffle = "" }, i) =>
      doubled.includes(baffle) === isDoubled ? [[fronts[i], sides[2 * i + 1].faces]] : [],
    ),
  );
  return cracks.length > 0 ? doubleNodes(opened, cracks.flat(), walls) : opened;
}

/** Whether some face of an opened baffle has the same four nodes on both its sides. */
export function staysShut(opened: MeshSource, baffle: NamedGroup): boolean {
  const keys = heldPatches(opened)
    .filter(({ patch }) => patch.name === baffle.name || patch.name === baffle.name + BACK)
    .flatMap(({ faces }) => Array.from(faces.owners, (_, face) => keyOf(faces, face)));
  return new Set(keys).size < keys.length;
}

/** For formats in which each block has nodes of its own: the sides at a wall or crack are patches, and are not joined. */
export function partBlocks(mesh: MeshSource): MeshSource {
  const { structure, blocks } = mesh;
  const kinds = ["wall", "crack"];
  const opened = openBaffles(mesh, kinds, []);
  if (opened === mesh || !structure) return opened;
  const starts = blocks.map(({ firstCell }) => firstCell);
  const sides: BlockSide[] = structure.sides();
  const isPeriodic = (patch: number) => opened.periodic.some(({ from, to }) => from === patch || to === patch);
  heldPatches(opened).forEach(({ faces }, patch) => {
    faces.owners.forEach((owner, face) => {
      const side = 6 * floorIndex(starts, owner) + faces.sides[face];
      const { corners, join } = sides[side];
      sides[side] = isPeriodic(patch) ? { corners, patch, join } : { corners, patch };
    });
  });
  return { ...opened, structure: { ...structure, sides: () => sides } };
}
