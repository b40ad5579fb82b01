import { loadGeometry } from "../commands/blobs/geometryBlobs.ts";
import { loadMesh } from "../commands/blobs/meshBlobs.ts";
import { type Document, EMPTY_DOCUMENT } from "../commands/document.ts";
import { execute } from "../commands/execute.ts";
import type { Pool } from "../commands/export/crew.ts";
import { idOfEntity } from "../commands/naming.ts";
import type { CommandName } from "../commands/registry.ts";
import { runScript, scriptOf } from "../commands/script.ts";
import { type Blobs, type Files, recordedFiles, type Services } from "../commands/services.ts";
import { sharing } from "../commands/sharing.ts";
import { textOfFile } from "../formats/bytes/text.ts";
import { attempt, type Entity, refuse, unwrap } from "../kernel/refusal.ts";
import { cutJobs } from "./cutJobs.ts";
import { blockingView } from "./display/blockingView.ts";
import { geometryView } from "./display/geometryView.ts";
import type { MeasuredMesh } from "./display/measuredMesh.ts";
import { measureMesh } from "./display/measureMesh.ts";
import { meshReport } from "./display/meshReport.ts";
import { meshView } from "./display/meshView.ts";
import { type Pace, previewView } from "./display/previewView.ts";
import { spacingView } from "./display/spacingView.ts";
import { storedView } from "./display/storedView.ts";
import { bytesOf, fileJobs } from "./fileJobs.ts";
import { type Interim, interimOf } from "./interim.ts";
import { replayJobs } from "./replayJobs.ts";
import { sampleJobs } from "./sampleJobs.ts";
import type { CellFilter, Gauge } from "./views.ts";

/** A command as a form gives it. What was picked becomes references in the worker. */
export interface Request {
  readonly name: CommandName;
  readonly values: Readonly<Record<string, unknown>>;
  readonly picked: Readonly<Record<string, Entity | Entity[]>>;
  readonly files: readonly File[];
  readonly reviewFollows?: boolean;
}

/** The last mesh is held while the next is made from it, and two larger ones might not fit in memory. */
const MOST_CELLS_REUSED = 10_000_000;

export type Jobs = ReturnType<typeof createJobs>;

/** All that a worker does. It keeps only caches, so ending one loses nothing. */
export function createJobs(
  blobs: Blobs,
  progress: NonNullable<Services["progress"]>,
  pool?: Pool,
  sketch?: Services["sketch"],
  offer?: (soFar: Interim) => void,
) {
  const servicesWith = (files: Files): Services => ({ blobs, files, progress, sketch });
  const interim: Services["interim"] = offer && ((soFar, rating) => offer(interimOf(soFar, rating)));
  let measured: { readonly revision: number; readonly mesh: MeasuredMesh } | undefined;
  let previewed: { readonly revision: number; readonly document: Document } | undefined;

  let last: Document | undefined;

  /** A document arrives as a copy. Made of the last one's parts, it has all that was cached on those. */
  const known = (document: Document) => (last = sharing(last, document));

  async function run(document: Document, { name, values, picked, files, reviewFollows }: Request, preview = false) {
    const refer = (entity: Entity) => idOfEntity(document.blocking, entity);
    const line: Record<string, unknown> = { do: name, ...values };
    for (const [key, pick] of Object.entries(picked)) line[key] = Array.isArray(pick) ? pick.map(refer) : refer(pick);
    return unwrap(
      await execute(document, line, { ...servicesWith(userFiles(files)), interim, preview, reviewFollows }),
    );
  }

  return {
    ...cutJobs(blobs),
    ...replayJobs(blobs, progress),
    ...fileJobs(blobs, progress, pool),

    run: (document: Document, request: Request) =>
      attempt(async () => {
        const executed = await run(known(document), request);
        last = { ...(last as Document), ...executed.changes };
        return executed;
      }),

    /** Runs a command and keeps nothing of it. Calls with one `revision` must give the same document. */
    previewView: (document: Document, revision: number, request: Request, pace: Pace, hidden: readonly number[] = []) =>
      attempt(async () => {
        if (previewed?.revision !== revision) previewed = { revision, document };
        const before = previewed.document;
        const { changes } = await run(before, request, true);
        return previewView(
          before.blocking,
          changes.blocking ?? before.blocking,
          await loadGeometry(before, blobs),
          pace,
          hidden,
        );
      }),

    runScript: (script: File, files: readonly File[]) =>
      attempt(async () => {
        const text = textOfFile(await bytesOf(script));
        return unwrap(await runScript(EMPTY_DOCUMENT, text, servicesWith(userFiles(files)), script.name));
      }),

    /** Makes a document again from its steps and the files that they read. */
    replay: (recipe: Pick<Document, "steps" | "files">) =>
      attempt(async () => {
        const text = scriptOf({ ...EMPTY_DOCUMENT, ...recipe });
        return unwrap(
          await runScript(EMPTY_DOCUMENT, text, servicesWith(recordedFiles(recipe.files, blobs)), "history"),
        ).document;
      }),

    geometryView: (document: Document) => attempt(async () => geometryView(await loadGeometry(document, blobs))),

    blockingView: (document: Document) => attempt(() => blockingView(known(document).blocking)),

    ...sampleJobs(blobs),

    storedView: (document: Document) =>
      attempt(async () => {
        const mesh = await loadMesh(document, blobs);
        return mesh ? storedView(mesh) : null;
      }),

    /** Calls with one `revision` must give the same document: they share its measured mesh. */
    meshView: (document: Document, revision: number, filter: CellFilter, gauge: Gauge) =>
      attempt(async () => {
        if (measured?.revision !== revision) {
          if (measured && measured.mesh.source.cellCount > MOST_CELLS_REUSED) measured = undefined;
          measured = { revision, mesh: await measureMesh(document, blobs, progress, measured?.mesh) };
        }
        return meshView(measured.mesh, filter, gauge);
      }),

    review: (document: Document) =>
      attempt(async () => (await import("../commands/cells/reviewDocument.ts")).reviewDocument(document, blobs)),

    meshReport: (document: Document) =>
      attempt(async () => meshReport(await measureMesh(document, blobs, progress), progress)),

    spacingView: (document: Document, edge: number) =>
      attempt(async () => spacingView(document.blocking, await loadGeometry(document, blobs), edge)),
  };
}

/** A browser tells us no folders, so a script's paths are matched by their last part. */
function userFiles(files: readonly File[]): Files {
  return {
    async read(path) {
      const file = files.find(({ name }) => name === path || name === path.split(/[\\/]/).at(-1));
      return file ? bytesOf(file) : refuse("missing-file", `${path}: choose or drop this file along with the script.`);
    },
  };
}
