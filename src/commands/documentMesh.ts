import { meshBlocking } from "../kernel/meshing/blockMesh.ts";
import type { MeshSource } from "../kernel/meshing/source.ts";
import type { Document } from "./document.ts";
import { loadGeometry } from "./geometryBlobs.ts";
import type { Blobs } from "./services.ts";

export async function meshOf(document: Document, blobs: Blobs): Promise<MeshSource> {
  return meshBlocking(document.blocking, await loadGeometry(document, blobs));
}
