import { pack, unpack } from "../../formats/project/pack.ts";
import type { Group } from "../../kernel/blocking/blocking.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import type { Document, MeshBlob } from "../document.ts";
import type { Blobs } from "../services.ts";

/** A material may list millions of cells, which would be slow to read as JSON. */
type Packed = Omit<StoredMesh, "groups"> & { readonly groups: (Omit<Group, "members"> & { members: Int32Array })[] };

/** Meshes are large, so one is kept. */
let last: { readonly key: string; readonly mesh: StoredMesh } | undefined;

/** The document's stored mesh, if it has one. Asking again gives the same object, with what is cached on it. */
export async function loadMesh(
  document: Pick<Document, "mesh" | "geometry">,
  blobs: Blobs,
): Promise<StoredMesh | undefined> {
  if (!document.mesh) return undefined;
  const { blob, model, origin } = document.mesh;
  const associated = model !== undefined && model === document.geometry?.model;
  const key = `${blob} ${associated} ${origin}`;
  if (last?.key === key) return last.mesh;
  const { points, hexes, groups, periodic, anchors, on, dropped, pinned } = unpack<Packed>(await blobs.get(blob));
  const listed = groups.map((group) => ({ ...group, members: Array.from(group.members) }));
  last = {
    key,
    mesh: {
      points,
      hexes,
      groups: listed,
      periodic,
      dropped,
      pinned,
      ...(associated && { anchors, on }),
      ...(origin && { origin: await blobs.get(origin) }),
    },
  };
  return last.mesh;
}

/** `geometry` is what the mesh was made for, and what its associations refer to. */
export async function storeMesh(mesh: StoredMesh, geometry: Document["geometry"], blobs: Blobs): Promise<MeshBlob> {
  const { points, hexes, periodic, anchors, on, dropped, pinned } = mesh;
  const groups = (mesh.groups ?? []).map((group) => ({ ...group, members: Int32Array.from(group.members) }));
  const blob = await blobs.put(
    pack({ points, hexes, groups, periodic, anchors, on, dropped, pinned } satisfies Packed),
  );
  return geometry ? { blob, model: geometry.model } : { blob };
}
