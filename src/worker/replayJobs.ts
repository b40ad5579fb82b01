import { loadGeometry } from "../commands/blobs/geometryBlobs.ts";
import { type Document, EMPTY_DOCUMENT, type Step } from "../commands/document.ts";
import { picksOfStep, replaySteps } from "../commands/replay.ts";
import { runScript } from "../commands/script.ts";
import { type Blobs, recordedFiles, type Services } from "../commands/services.ts";
import { attempt, unwrap } from "../kernel/refusal.ts";
import { bytesOf } from "./fileJobs.ts";

/** Steps, and the files that they read. */
export type Recipe = Pick<Document, "steps" | "files">;

/** The jobs that revise a project's history. */
export function replayJobs(blobs: Blobs, progress: Services["progress"]) {
  const servicesWith = (files: Recipe["files"]): Services => ({ blobs, files: recordedFiles(files, blobs), progress });
  return {
    resume: (document: Document, { steps, files }: Recipe) =>
      attempt(() => replaySteps(document, steps, servicesWith(files))),

    rewrite: (text: string, files: Recipe["files"]) =>
      attempt(async () => unwrap(await runScript(EMPTY_DOCUMENT, text, servicesWith(files), "Script"))),

    holdFile: (file: File) => attempt(async () => ({ name: file.name, blob: await blobs.put(await bytesOf(file)) })),

    heldFile: (blob: string) => attempt(async () => new Blob([(await blobs.get(blob)) as Uint8Array<ArrayBuffer>])),

    /** What a step's picks are on the document before it. */
    picksOf: (document: Document, step: Step) =>
      attempt(async () => picksOfStep(document, await loadGeometry(document, blobs), step)),
  };
}
