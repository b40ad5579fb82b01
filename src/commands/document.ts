import { type Blocking, EMPTY_BLOCKING } from "../kernel/blocking/blocking.ts";
import type { CutPlan } from "../kernel/methods/sheets/plan.ts";
import type { Unit } from "../kernel/units.ts";

/** Everything that is saved and undone: small, immutable, plain data. What is large is a blob, named by its hash. */
export interface Document {
  /** Of every length. The first source sets it; until then lengths count as metres. */
  readonly unit: Unit | null;
  /** No file declared the unit and nobody gave it, so lengths were taken as metres. So they are while `unit` is null. */
  readonly unitAssumed?: true;
  readonly geometry: GeometryBlobs | null;
  /**
   * The files that steps have read, in order, so that they can be replayed. A name may recur with other bytes.
   * One that is `included` was named by the file before it, not by a step.
   */
  readonly files: readonly { readonly name: string; readonly blob: string; readonly included?: true }[];
  readonly blocking: Blocking;
  /** Cells that are held whole, in place of blocks: a document never has both. */
  readonly mesh?: MeshBlob | null;
  /** Dual sheets, and the geometry model that they were placed on. With any other they are void. */
  readonly cuts?: { readonly model: string; readonly plan: CutPlan } | null;
  /** The blob of an image, of volume fractions or of a list of solids: what the overlay meshes, in place of the geometry. */
  readonly sample?: string | null;
  /** The script that made this document. */
  readonly steps: readonly Step[];
  /** Steps that were still to be replayed when the editor saved the project, and the files that they read. */
  readonly waiting?: Pick<Document, "steps" | "files">;
}

export interface GeometryBlobs {
  /** Our own plain model. */
  readonly model: string;
  /** The CAD kernel's shape, when the model came from CAD. */
  readonly brep?: string;
}

export interface MeshBlob {
  readonly blob: string;
  /** The geometry model that it was made for. With any other its associations are void, and it may be stale. */
  readonly model?: string;
  /** The file that it was read from, for as long as only its nodes have moved. */
  readonly origin?: string;
}

/** A command as it was run, with each reference recorded by id and position. */
export interface Step {
  readonly do: string;
  /** Permanent: the ids of what the step made derive from it. */
  readonly step: number;
  readonly [argument: string]: unknown;
}

export const EMPTY_DOCUMENT: Document = { unit: null, geometry: null, files: [], blocking: EMPTY_BLOCKING, steps: [] };

export const isUnitAssumed = ({ unit, unitAssumed }: Document): boolean => unit === null || unitAssumed === true;

/** The hashes of all the blobs that a document needs. */
export function blobsOf({ geometry, mesh, sample, files, waiting }: Document): string[] {
  const hashes = [
    geometry?.model,
    geometry?.brep,
    mesh?.blob,
    mesh?.origin,
    sample ?? undefined,
    ...[...files, ...(waiting?.files ?? [])].map((file) => file.blob),
  ];
  return [...new Set(hashes.filter((hash) => hash !== undefined))];
}

/** The steps as a script that makes the same document. */
export function scriptOf({ steps }: Document): string {
  return steps.map((step) => `${JSON.stringify(step)}\n`).join("");
}
