import { existsSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import { loadGeometry } from "../commands/blobs/geometryBlobs.ts";
import { loadMesh } from "../commands/blobs/meshBlobs.ts";
import { meshOf } from "../commands/cells/documentMesh.ts";
import { type Document, EMPTY_DOCUMENT } from "../commands/document.ts";
import { execute } from "../commands/execute.ts";
import { type ExportedMesh, exportMesh } from "../commands/export/exportMesh.ts";
import { type ExportOptions as MeshOptions, meshFormat } from "../commands/export/options.ts";
import { type Extent, extentOf } from "../commands/extent.ts";
import type { Finding } from "../commands/finding.ts";
import { type Info, infoOf } from "../commands/info.ts";
import { checkedParameter, type Settings, withDefinitions, withSettings } from "../commands/parameters/table.ts";
import { runScript } from "../commands/script.ts";
import { type Blobs, memoryBlobs, type Services } from "../commands/services.ts";
import { refuseFile, textOfFile } from "../formats/bytes/text.ts";
import { hasExtension, MESH_FORMATS, type MeshFormat, PROJECT_EXTENSION } from "../formats/meshFormats.ts";
import type { Output } from "../formats/output.ts";
import type { MeshSource } from "../kernel/meshing/source.ts";
import { boundsOf } from "../kernel/numerics/bounds.ts";
import { refuse, unwrap } from "../kernel/refusal.ts";
import type { Unit } from "../kernel/units.ts";
import type { OptionTypes } from "./checkCalls.ts";
import { checkNothingLost, OpenedFiles } from "./openedFiles.ts";
import { threadPool } from "./threads.ts";
import { checkRoom, writeFile, writeFolder } from "./writeOutput.ts";

export interface Outcome {
  /** What was not done quite as asked. */
  readonly warnings: readonly string[];
  /** What was measured or found. */
  readonly findings: readonly Finding[];
}

export interface Exported extends Pick<Outcome, "warnings">, Pick<ExportedMesh, "problems">, Extent {
  readonly cells: number;
  readonly minSJ: number;
}

/** Without `format`, the file's extension decides. */
export interface ExportOptions extends Partial<MeshOptions> {
  /** How many threads to use. By default one for each core. The result does not depend on it. */
  readonly workers?: number;
}

export const EXPORT_OPTIONS: OptionTypes<ExportOptions> = {
  format: "string",
  unit: "string",
  order: "number",
  serendipity: "boolean",
  wedge: "number",
  parts: "number",
  part: "number",
  workers: "number",
  ascii: "boolean",
  force: "boolean",
};

/** What the command line adds to a session. */
export interface Shell extends Pick<Services, "progress"> {
  /** Runs work that has temporary files. */
  readonly guard?: (work: () => Promise<void>) => Promise<void>;
}

export const isNamedAs = (path: string, { extension, aliases = [] }: MeshFormat): boolean =>
  [extension, ...aliases].some((end) => hasExtension(path, end));

export function formatFor(path: string, id: string | undefined): MeshFormat {
  if (id !== undefined) return meshFormat(id);
  const choices = [...new Set(MESH_FORMATS.flatMap(({ extension }) => extension ?? []))].join(", ");
  return (
    MESH_FORMATS.find((format) => isNamedAs(path, format)) ??
    refuse("unknown-format", `The name ${path} does not tell which format to write. Use ${choices}, or give --format.`)
  );
}

/** One document under Node, with the disk as its files: what the command line and the library both drive. */
export class Session {
  document: Document = EMPTY_DOCUMENT;
  private readonly blobs = memoryBlobs();
  private readonly opened = new OpenedFiles();
  private readonly shell: Shell;

  constructor(shell: Shell = {}) {
    this.shell = shell;
  }

  async execute(line: unknown, folder = "."): Promise<Outcome> {
    const { changes, ...outcome } = unwrap(
      await execute(this.document, line, {
        blobs: this.blobs,
        files: this.opened.files(folder),
        progress: this.shell.progress,
      }),
    );
    this.document = { ...this.document, ...changes };
    return outcome;
  }

  async run(script: string, settings?: Settings): Promise<Outcome> {
    if (hasExtension(script, PROJECT_EXTENSION))
      refuseFile(script, 'this is a project, not a script. Use "hexwright mesh", or openProject in the library.');
    const text = textOfFile(await this.opened.files(".").read(script));
    const services = {
      blobs: this.blobs,
      files: this.opened.files(dirname(resolve(script))),
      progress: this.shell.progress,
    };
    const { document, ...outcome } = unwrap(await runScript(this.document, text, services, script, settings));
    this.document = document;
    return outcome;
  }

  /** Changes parameters, and replays the steps. With `adding`, a name that is new makes a parameter. */
  async set(settings: Settings, { adding = false } = {}): Promise<Outcome> {
    const { withParameters } = await import("../commands/replay.ts");
    const { parameters: old = [] } = this.document;
    const parameters = adding
      ? withDefinitions(
          old,
          Object.entries(settings).map(([name, value]) => checkedParameter(name, value)),
        )
      : withSettings(old, settings);
    const services = { blobs: this.blobs, progress: this.shell.progress };
    const { document, warnings } = await withParameters(this.document, parameters, services);
    this.document = document;
    return { warnings, findings: [] };
  }

  async load(path: string): Promise<void> {
    const { openProject } = await import("../commands/project.ts");
    this.document = await openProject(await this.opened.readProject(path), path, this.blobs);
  }

  async save(path: string): Promise<void> {
    this.opened.check(path, { isProject: true });
    const { saveProject } = await import("../commands/project.ts");
    await writeFile(path, [await saveProject(this.document, this.blobs)]);
  }

  async exportStep(path: string, unit?: Unit): Promise<void> {
    this.opened.check(path);
    const { exportStep } = await import("../commands/export/exportStep.ts");
    await writeFile(path, [await exportStep(this.document, this.blobs, unit)]);
  }

  info(): Promise<Info> {
    return infoOf(this.document, this.blobs);
  }

  /** Of all that the project holds: the part, and the cells or the blocks' corners. */
  async extent(): Promise<Extent> {
    const { document, blobs } = this;
    const points = (await loadMesh(document, blobs))?.points ?? document.blocking.points;
    const { vertices } = await loadGeometry(document, blobs);
    const corners = [points, vertices].flatMap((own) => (own.length > 0 ? Object.values(boundsOf(own)).flat() : []));
    return extentOf(boundsOf(corners), document);
  }

  mesh(): Promise<MeshSource> {
    return meshOf(this.document, this.blobs);
  }

  export(path: string, options: ExportOptions = {}): Promise<Exported> {
    return writeMesh(this.document, this.blobs, path, options, this.shell, this.opened);
  }
}

export async function writeMesh(
  document: Document,
  blobs: Blobs,
  path: string,
  options: ExportOptions,
  { progress, guard = (work) => work() }: Shell = {},
  opened = new OpenedFiles(),
): Promise<Exported> {
  const { id: asked, extension, only, title } = formatFor(path, options.format);
  const id = extension || !existsSync(path) ? asked : (await import("./caseFormat.ts")).formatForCase(path, asked);
  const isInPlace = await opened.isMeshSource(path, document);
  const notes: string[] = [];
  async function write(output: Output, approve: () => Promise<unknown>): Promise<void> {
    if (!extension) return void notes.push(...(await writeFolder(path, output, approve, options.force)));
    const [{ chunks }, ...companions] = output.files;
    for (const file of companions) opened.check(join(dirname(path), file.path));
    await writeFile(path, chunks, companions, async (staged) => {
      await approve();
      if (isInPlace) await checkNothingLost(path, staged, options.force);
    });
  }
  const { cells, minSJ, size, unit, unitAssumed, problems, warnings } = await exportMesh(
    document,
    blobs,
    { ...options, format: id },
    {
      stem: parse(path).name,
      progress,
      pool: threadPool(options.workers),
      checkRoom: (bytes, count) => checkRoom(path, bytes, count),
      deliver: (output, approve) => guard(() => write(output, approve)),
    },
  );
  if (options.ascii && only === "binary") notes.push(`${title} has no text form, so ${path} is binary.`);
  return { cells, minSJ, size, unit, unitAssumed, problems, warnings: [...warnings, ...notes] };
}
