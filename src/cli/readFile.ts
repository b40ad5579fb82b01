import { existsSync, type Stats } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Files } from "../commands/services.ts";
import { hasExtension } from "../formats/meshFormats.ts";
import { formatBytes } from "../formats/output.ts";
import { refuse } from "../kernel/refusal.ts";
import { zipPolyMesh } from "./zipPolyMesh.ts";

/** The most that Node reads in one piece. */
const LARGEST_FILE = 2 ** 31 - 1;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  ENOSPC: "the disk is full",
  EFBIG: "it would be larger than a file may be on this disk",
  EDQUOT: "the disk quota is used up",
  EROFS: "the disk is read-only",
  EBUSY: "another program is using it",
  ENAMETOOLONG: "its name is too long",
};

/** Runs `work`, and turns an error of the operating system's into a refusal that names the file. */
export async function onDisk<T>(verb: "read" | "write", name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code = "", syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined && code !== "ERR_INVALID_ARG_VALUE") throw error;
    return refuse(`cannot-${verb}`, `Cannot ${verb} ${name}: ${CAUSES[code] ?? message}.`);
  }
}

function checkReadable(stats: Stats, name: string): void {
  if (!stats.isFile())
    refuse("cannot-read", `Cannot read ${name}: it is ${stats.isDirectory() ? "a folder" : "not a plain file"}.`);
  if (stats.size > LARGEST_FILE) {
    refuse(
      "file-too-large",
      `${name} is ${formatBytes(stats.size)}, and the most that can be read is ${formatBytes(LARGEST_FILE)}.`,
    );
  }
}

function checkUndivided(folderOfCase: string, name: string): void {
  if (existsSync(join(folderOfCase, "processor0")))
    refuse("cannot-read", `${name} is a case in parts. Join them with OpenFOAM's reconstructParMesh first.`);
  if (existsSync(join(folderOfCase, "constant", "regionProperties")))
    refuse("cannot-read", `${name} is a case of several regions. Open the folder of one of them, under constant.`);
}

/** A script that was written on Windows has backslashes, which elsewhere are letters of a name. */
function locate(folder: string, name: string): string {
  const path = resolve(folder, name);
  return existsSync(path) ? path : resolve(folder, name.replaceAll("\\", "/"));
}

/** The files on disk, with relative names taken from `folder`. An OpenFOAM case reads as a zip of its mesh. */
export function diskFiles(folder: string, onRead?: (path: string, name: string) => void): Files {
  return {
    read: (name) =>
      onDisk("read", name, async () => {
        const path = locate(folder, name);
        const stats = await stat(path);
        const folderOfCase = stats.isDirectory() ? path : hasExtension(path, ".foam") ? dirname(path) : undefined;
        const mesh = folderOfCase && (await zipPolyMesh(folderOfCase, (file) => diskFiles(folder, onRead).read(file)));
        if (mesh) return mesh;
        if (folderOfCase) checkUndivided(folderOfCase, name);
        checkReadable(stats, name);
        const buffer = await readFile(path);
        onRead?.(path, name);
        // A Buffer's `slice` shares memory where a Uint8Array's copies, so readers get the plain kind.
        return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
      }),
  };
}
