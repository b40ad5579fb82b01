import { readFileSync, statSync } from "node:fs";
import type { Document } from "../commands/document.ts";
import { firstFew } from "../commands/reports/wording.ts";
import type { Files } from "../commands/services.ts";
import { unzipped } from "../formats/bytes/gzip.ts";
import { refuse } from "../kernel/refusal.ts";
import { diskFiles } from "./readFile.ts";

const MOST_LISTED = 5;

/** By any path, symbolic link or hard link. */
export function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    // Reading or writing it will say why.
    return false;
  }
}

export function refuseOverwrite(output: string, input: string): never {
  return refuse("usage", `Writing ${output} would replace the input ${input}. Give another name.`);
}

/** The files that a session has read from the disk, which it must not write over. */
export class OpenedFiles {
  /** From each full path to the name that it was asked for by. */
  private readonly names = new Map<string, string>();
  private project: string | undefined;
  private last: string | undefined;

  /** With relative names taken from `folder`. */
  files(folder: string): Files {
    return diskFiles(folder, (path, name) => {
      this.names.set(path, name);
      this.last = path;
    });
  }

  async readProject(name: string): Promise<Uint8Array> {
    const bytes = await this.files(".").read(name);
    this.project = this.last;
    return bytes;
  }

  /** Refuses to write over any input. A project may be saved in its own place, since it is read and written whole. */
  check(output: string, { isProject = false } = {}): void {
    const [path, name] = this.inputAt(output) ?? [];
    if (name !== undefined && !(isProject && path === this.project)) refuseOverwrite(output, name);
  }

  /** Refuses to write a mesh over any input but the file that its cells came from. Says whether it is that file. */
  async isMeshSource(output: string, { steps }: Document): Promise<boolean> {
    const [path, name] = this.inputAt(output) ?? [];
    if (path === undefined || name === undefined) return false;
    const { isHexMesh } = await import("../formats/hexMesh/readHexMesh.ts");
    const isMesh = (file: string) => /blockMeshDict/.test(file) || isHexMesh(unzipped(readFileSync(file), file), file);
    const pathOf = (file: unknown) => [...this.names].findLast(([, own]) => own === file)?.[0];
    const maker = steps.findLast((step) => {
      const file = step.do === "open" ? pathOf(step.file) : undefined;
      return file ? isMesh(file) : ["octree", "overlay"].includes(step.do);
    });
    return isSameFile(pathOf(maker?.file) ?? "", path) || refuseOverwrite(output, name);
  }

  private inputAt(output: string): [path: string, name: string] | undefined {
    return [...this.names].find(([path]) => isSameFile(path, output));
  }
}

/** Refuses to put the file `staged` in the place of the mesh `output` if that holds more, unless it is forced. */
export async function checkNothingLost(output: string, staged: string, force = false): Promise<void> {
  const { onlyInOlder } = await import("../formats/hexMesh/contents.ts");
  const { isCurvedMesh } = await import("../formats/hexMesh/readHexMesh.ts");
  const [older, fresh] = [output, staged].map((path) => unzipped(new Uint8Array(readFileSync(path)), output));
  const lost = onlyInOlder(older, fresh) ?? refuseOverwrite(output, output);
  if (isCurvedMesh(older, output) && !isCurvedMesh(fresh, output)) lost.unshift("the nodes between its cells' corners");
  if (lost.length === 0 || force) return;
  refuse(
    "would-lose",
    `Writing ${output} in place would lose ${firstFew(lost, MOST_LISTED)}. Give another name, or force the export (--force).`,
  );
}
