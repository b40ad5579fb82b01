import type { Document } from "../commands/document.ts";
import type { Pool } from "../commands/export/crew.ts";
import type { ExportServices } from "../commands/export/exportMesh.ts";
import type { ExportOptions } from "../commands/export/options.ts";
import type { Blobs, Services } from "../commands/services.ts";
import { MESH_FORMATS } from "../formats/meshFormats.ts";
import { type Output, sizeOfFiles } from "../formats/output.ts";
import { attempt, refuse } from "../kernel/refusal.ts";

/** The jobs that open, save and export. Each fetches its code when it is first asked for. */
export function fileJobs(blobs: Blobs, progress: NonNullable<Services["progress"]>, pool?: Pool) {
  async function exported(document: Document, options: ExportOptions, services: ExportServices) {
    const { exportMesh } = await import("../commands/export/exportMesh.ts");
    const { files, meshes: _, ...facts } = await exportMesh(document, blobs, options, { ...services, progress, pool });
    const extension = files.length === 1 ? MESH_FORMATS.find(({ id }) => id === options.format)?.extension : undefined;
    return { ...facts, bytes: sizeOfFiles(files), extension: extension ?? `-${options.format}.zip` };
  }

  return {
    openProject: (file: File) =>
      attempt(async () => {
        const { openProject } = await import("../commands/project.ts");
        return openProject(await bytesOf(file), file.name, blobs);
      }),

    saveProject: (document: Document) =>
      attempt(async () => {
        const { saveProject } = await import("../commands/project.ts");
        return blobOf([await saveProject(document, blobs)]);
      }),

    /** All that an export would say, without writing anything. */
    checkExport: (document: Document, options: ExportOptions, reviewed: ExportServices["reviewed"]) =>
      attempt(() => exported(document, { ...options, force: true }, { reviewed })),

    /** Gives the data, or streams it to `file`, which keeps its old contents until the new ones are whole. */
    exportMesh: (document: Document, options: ExportOptions, file?: FileSystemFileHandle) =>
      attempt(async () => {
        let data: Blob | undefined;
        const deliver: ExportServices["deliver"] = async (output, approve) => {
          const chunks = await inOneFile(output);
          if (file) await stream(chunks, file, approve);
          else data = blobOf(chunks);
        };
        return { ...(await exported(document, options, { deliver })), data };
      }),

    exportStep: (document: Document, unit: ExportOptions["unit"]) =>
      attempt(async () => {
        const { exportStep } = await import("../commands/export/exportStep.ts");
        return blobOf([await exportStep(document, blobs, unit)]);
      }),
  };
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  const unreadable = () => refuse("unreadable-file", `${file.name}: the browser could not read it. Choose it again.`);
  return new Uint8Array(await file.arrayBuffer().catch(unreadable));
}

/** A format of several files is zipped. */
async function inOneFile({ files }: Output): Promise<Iterable<Uint8Array>> {
  return files.length === 1 ? files[0].chunks : (await import("../formats/bytes/zip.ts")).zipChunks(files);
}

/** Each chunk is handed over to the browser at once, which can keep it on disk. */
function blobOf(chunks: Iterable<Uint8Array>): Blob {
  return new Blob(Array.from(chunks, (chunk) => new Blob([chunk as Uint8Array<ArrayBuffer>])));
}

async function stream(chunks: Iterable<Uint8Array>, file: FileSystemFileHandle, approve: () => Promise<unknown>) {
  const failed = (error: Error) => refuse("cannot-write", `Cannot write ${file.name}: ${error.message}`);
  const writer = await file.createWritable().catch(failed);
  try {
    for (const chunk of chunks) await writer.write(chunk as Uint8Array<ArrayBuffer>).catch(failed);
    await approve();
  } catch (error) {
    await Promise.allSettled([writer.abort()]);
    throw error;
  }
  await writer.close().catch(failed);
}
