import { blockCount } from "../kernel/blocking/blocking.ts";
import { triangleCount, volumeOf } from "../kernel/geometry/measure.ts";
import { summarise } from "../kernel/quality/summary.ts";
import type { Unit } from "../kernel/units.ts";
import type { Document } from "./document.ts";
import { meshOf } from "./documentMesh.ts";
import { loadGeometry } from "./geometryBlobs.ts";
import type { Blobs } from "./services.ts";

interface GeometryInfo {
  readonly volumes: number;
  /** Placed CAD faces, or patches of triangles. */
  readonly surfaces: number;
  readonly triangles: number;
  /** In `unit`, cubed. */
  readonly volume: number;
}

interface MeshInfo {
  readonly blocks: number;
  readonly cells: number;
  readonly nodes: number;
  /** Of the scaled Jacobian. */
  readonly minSJ: number;
  readonly meanSJ: number;
  readonly inverted: number;
}

/** The geometry's figures where there is geometry, and the mesh's where there are blocks. */
export interface Info extends Partial<GeometryInfo>, Partial<MeshInfo> {
  readonly unit: Unit;
  readonly groups: readonly string[];
}

async function geometryInfo(document: Document, blobs: Blobs): Promise<GeometryInfo> {
  const geometry = await loadGeometry(document, blobs);
  return {
    volumes: geometry.volumes.length,
    surfaces: geometry.surfaces.length,
    triangles: triangleCount(geometry),
    volume: volumeOf(geometry),
  };
}

async function meshInfo(document: Document, blobs: Blobs): Promise<MeshInfo> {
  const mesh = await meshOf(document, blobs);
  const { minSJ, meanSJ, inverted } = summarise(mesh);
  return {
    blocks: blockCount(document.blocking),
    cells: mesh.cellCount,
    nodes: mesh.nodeCount,
    minSJ,
    meanSJ,
    inverted,
  };
}

export async function infoOf(document: Document, blobs: Blobs): Promise<Info> {
  return {
    ...(document.geometry ? await geometryInfo(document, blobs) : {}),
    unit: document.unit ?? "m",
    ...(blockCount(document.blocking) > 0 ? await meshInfo(document, blobs) : {}),
    groups: document.blocking.groups.map(({ name }) => name),
  };
}
