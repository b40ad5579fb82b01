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
  /** Named values, which the steps may use in place of numbers. */
  readonly parameters?: readonly Parameter[];
  /** The script's comments above its first line, and below its last. The others go with the line that they are above. */
  readonly comments?: { readonly opening?: string; readonly closing?: string };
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

export interface Parameter {
  readonly name: string;
  /** A number, or an expression. */
  readonly value: number | string;
  readonly comment?: string;
}

/** A command as it was run, with its expressions as written and each reference recorded by id and position. */
export interface Step {
  readonly do: string;
  /** Permanent: the ids of what the step made derive from it. */
  readonly step: number;
  /** The comments and blank lines above it in the script. */
  readonly comment?: string;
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

/** All that a document's script holds beside its steps. */
export type Preamble = Pick<Document, "parameters" | "comments">;

export const preambleOf = ({ parameters, comments }: Preamble): Preamble => ({
  ...(parameters && { parameters }),
  ...(comments && { comments }),
});

export const isComment = (line: string): boolean => /^\s*(#|\/\/|$)/.test(line);

export const joinComments = (above: string | undefined, below: string | undefined): string | undefined =>
  above === undefined || below === undefined ? (above ?? below) : `${above}\n${below}`;

/** Puts a comment above one of some steps or parameters, and above any comment that it has. */
export function withCommentAbove<Line extends Step | Parameter>(
  lines: readonly Line[],
  index: number,
  comment: string | undefined,
): readonly Line[] {
  if (comment === undefined) return lines;
  return lines.with(index, { ...lines[index], comment: joinComments(comment, lines[index].comment) });
}

/** The parameters and steps as a script that makes the same document. */
export function scriptOf({ parameters = [], steps, comments }: Preamble & Pick<Document, "steps">): string {
  const linesOf = (comment?: string) =>
    comment?.split(/\r\n|\r|\n/).map((line) => (isComment(line) ? line : `# ${line}`)) ?? [];
  const commands = [...parameters.map((parameter) => ({ do: "parameter", ...parameter })), ...steps];
  return [
    ...linesOf(comments?.opening),
    ...commands.flatMap(({ comment, ...command }) => [...linesOf(comment), JSON.stringify(command)]),
    ...linesOf(comments?.closing),
  ]
    .map((line) => `${line}\n`)
    .join("");
}
