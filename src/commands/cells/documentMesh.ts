import type { Blocking } from "../../kernel/blocking/blocking.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { meshBlocking } from "../../kernel/meshing/blockMesh.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import { storedSource } from "../../kernel/meshing/stored/storedSource.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { loadGeometry } from "../blobs/geometryBlobs.ts";
import { loadMesh } from "../blobs/meshBlobs.ts";
import type { Document } from "../document.ts";
import type { Blobs, Services } from "../services.ts";

/** Smoothing takes seconds, and measures and exports ask for the same mesh in turn. Meshes are large, so one is kept. */
let lastSmoothed: { blocking: Blocking; geometry: Geometry; mesh: MeshSource } | undefined;

const sourceOf = memoise((mesh: StoredMesh): MeshSource => ({ ...storedSource(mesh), origin: mesh.origin }));

export async function meshOf(document: Document, blobs: Blobs, progress?: Services["progress"]): Promise<MeshSource> {
  const stored = await loadMesh(document, blobs);
  if (stored) return sourceOf(stored);
  const { blocking } = document;
  const geometry = await loadGeometry(document, blobs);
  if (!blocking.smoothing) return meshBlocking(blocking, geometry);
  const { smoothMesh } = await import("../../kernel/meshing/improve/smoothMesh.ts");
  if (lastSmoothed?.blocking !== blocking || lastSmoothed.geometry !== geometry)
    lastSmoothed = {
      blocking,
      geometry,
      mesh: smoothMesh(blocking, geometry, meshBlocking(blocking, geometry), progress),
    };
  return lastSmoothed.mesh;
}
