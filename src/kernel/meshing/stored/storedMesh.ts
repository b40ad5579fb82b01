import type { Blocking, TaggedMesh } from "../../blocking/blocking.ts";
import type { MeshSource } from "../source.ts";

/**
 * A mesh that is held whole: a tagged mesh whose hexes are cells. One from a file has no associations.
 * Its groups list all their members, and its patches only boundary faces.
 */
export type StoredMesh = Pick<TaggedMesh, "points" | "hexes"> &
  Partial<TaggedMesh> &
  Pick<Blocking, "periodic"> &
  Pick<MeshSource, "origin" | "dropped"> & {
    /** Nodes that the file loads, or hangs other elements on, and so must not move. */
    readonly pinned?: Int32Array;
  };
