import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, rmSync, statSync } from "node:fs";
import { type FileHandle, open, statfs } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { firstFew } from "../commands/reports/wording.ts";
import { formatBytes, type Output, type OutputFile } from "../formats/output.ts";
import { giveBack } from "../kernel/numerics/spare.ts";
import { refuse } from "../kernel/refusal.ts";
import { copyMode, followed, move, moveAll } from "./moveFiles.ts";
import { onDisk } from "./readFile.ts";

/** Has the last word before files that have been written are let stand. It is told where the first of them waits. */
type Approve = (staged: string) => Promise<unknown>;

const MOST_LISTED = 4;

function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

export async function checkRoom(name: string, bytes: number, cells: number): Promise<void> {
  // Some network and virtual disks report nothing. Writing is then the only way to find out.
  const disk = await statfs(nearestExisting(resolve(name))).catch(() => undefined);
  if (!disk?.blocks || bytes <= disk.bavail * disk.bsize) return;
  const [needed, free] = [bytes, disk.bavail * disk.bsize].map((size) => formatBytes(size));
  refuse(
    "disk-too-small",
    `Cannot write ${name}: ${cells} cells need about ${needed}, and the disk has ${free} free. Use larger cells or another disk.`,
  );
}

async function writeAll(file: FileHandle, chunk: Uint8Array): Promise<void> {
  for (let done = 0; done < chunk.length; ) done += (await file.write(chunk, done)).bytesWritten;
  giveBack(chunk);
}

async function writeChunks(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  // Made at once: on another thread, this could bring the stage back as an interrupt removes it.
  mkdirSync(dirname(path), { recursive: true });
  closeSync(openSync(path, "wx"));
  const file = await open(path, "r+");
  let writing = Promise.resolve();
  try {
    // Each chunk is computed while the one before is being written.
    for (const chunk of chunks) {
      await writing;
      writing = writeAll(file, chunk);
    }
    await writing;
  } finally {
    await Promise.allSettled([writing]);
    await file.close();
  }
}

/** Some files are mostly computing and others mostly writing, so a few at a time keep both busy. */
async function writeTogether(files: readonly Pick<OutputFile, "path" | "chunks">[]): Promise<void> {
  const waiting = [...files];
  const failures: unknown[] = [];
  function* untilFailure(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
    for (const chunk of chunks) {
      if (failures.length > 0) return;
      yield chunk;
    }
  }
  async function lane(): Promise<void> {
    for (let file = waiting.shift(); file && failures.length === 0; file = waiting.shift())
      await writeChunks(file.path, untilFailure(file.chunks)).catch((error: unknown) => failures.push(error));
  }
  await Promise.all([lane(), lane(), lane()]);
  if (failures.length > 0) throw failures[0];
}

/** Lends `work` a folder on the same disk as `near`, and removes it afterwards, even if the process exits meanwhile. */
async function withStage<T>(near: string, work: (stage: string) => Promise<T>): Promise<T> {
  const stage = mkdtempSync(join(nearestExisting(near), ".hexwright-"));
  const remove = () => rmSync(stage, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    return await work(stage);
  } finally {
    process.off("exit", remove);
    remove();
  }
}

/** The file appears whole or not at all, and an older one stays until then. Its companions go beside it, and appear first. */
export function writeFile(
  name: string,
  chunks: Iterable<Uint8Array>,
  companions: readonly OutputFile[] = [],
  approve?: Approve,
): Promise<void> {
  return onDisk("write", name, async () => {
    const files = [
      ...companions.map((file) => ({ ...file, path: join(dirname(name), file.path) })),
      { path: name, chunks },
    ];
    for (const { path } of files) {
      if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
        refuse("cannot-write", `Cannot write ${path}: it exists and is not a plain file.`);
    }
    await withStage(dirname(followed(name)), async (stage) => {
      for (const [i, file] of files.entries()) await writeChunks(join(stage, String(i)), file.chunks);
      await approve?.(join(stage, String(companions.length)));
      for (const [i, { path }] of files.entries()) {
        copyMode(path, join(stage, String(i)));
        move(join(stage, String(i)), followed(path));
      }
    });
  });
}

/** A new folder beside `constant`, which no solver looks in. The ranks of a parallel run each get their own. */
function newShelf(target: string): string {
  for (let number = 1; ; number++) {
    const name = `older-mesh-${number}`;
    if (mkdirSync(join(target, name), { recursive: true }) !== undefined) return name;
  }
}

/** Writes a format that is a folder, and says what had to be set aside in one that exists. */
export function writeFolder(name: string, output: Output, approve?: Approve, force = false): Promise<string[]> {
  return onDisk("write", name, async () => {
    const target = followed(name);
    if (statSync(target, { throwIfNoEntry: false })?.isDirectory() === false) {
      refuse("cannot-write", `Cannot write ${name}: this format is a folder, and a file has that name.`);
    }
    const { files, meshes = { folders: [] } } = output;
    return withStage(target, async (stage) => {
      const fresh = join(stage, "new");
      await writeTogether(files.map(({ path, chunks }) => ({ path: join(fresh, path), chunks })));
      await approve?.(fresh);
      if (moveIfAbsent(fresh, target)) return [];
      const { ExistingCase } = await import("./existingCase.ts");
      // Nothing from here on waits, so a handled signal cannot come between the steps.
      const { replaced, outdated } = new ExistingCase(target, fresh, output, meshes).changes(name, force);
      const going = new Set([...replaced, ...outdated]);
      const added = files.map(({ path }) => path).filter((path) => going.has(path) || !existsSync(join(target, path)));
      for (const path of added) for (const end of [".gz", ""]) copyMode(join(target, path + end), join(fresh, path));
      const shelf = outdated.length > 0 ? newShelf(target) : undefined;
      const away = shelf ? join(target, shelf) : join(stage, "old");
      // A file that is a link is written through.
      const place = (path: string) => (added.includes(path) ? followed(join(target, path)) : join(target, path));
      // All that is old goes before anything new comes, so that not even a kill leaves a mixture of two meshes.
      moveAll([
        ...Array.from(going, (path) => [place(path), join(away, path)] as const),
        ...added.map((path) => [join(fresh, path), place(path)] as const),
      ]);
      if (!shelf) return [];
      return [`What belonged to the older mesh is now in ${join(name, shelf)}: ${firstFew(outdated, MOST_LISTED)}.`];
    });
  });
}

/** Another rank of a parallel run may make the folder at any moment. */
function moveIfAbsent(fresh: string, target: string): boolean {
  if (existsSync(target)) return false;
  try {
    move(fresh, target);
    return true;
  } catch (error) {
    if (existsSync(target)) return false;
    throw error;
  }
}
