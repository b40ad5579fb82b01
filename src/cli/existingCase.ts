/** What an OpenFOAM case on disk holds that a new mesh would leave out of date. Paths are within the case. */
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { numberIn } from "../formats/bytes/text.ts";
import { isPolyMeshFile } from "../formats/openfoam/meshFiles.ts";
import type { CaseMeshes, Output } from "../formats/output.ts";
import { refuse } from "../kernel/refusal.ts";
import { followed } from "./moveFiles.ts";

export interface CaseChanges {
  /** What must go, and may be deleted if there is nothing to keep. */
  readonly replaced: readonly string[];
  /** What must go, since a solver would take it for part of the new mesh, but is the user's. */
  readonly outdated: readonly string[];
}

const NUMBERING = ["faces", "owner", "neighbour"];
const CORE = /^(points|faces|owner|neighbour|boundary)(\.gz)?$/;
const REGION = /^constant\/[^/]+\/polyMesh/;
const PROCESSOR = /^processors?\d+(_\d+-\d+)?$/;
/** A field's first list comes straight after its header, or after the few uniform patches before it. */
const HEAD_BYTES = 1 << 20;
/** OpenFOAM starts its files with a banner. */
const OUR_HEADER = "FoamFile\n{\n    version     2.0;\n";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return [];
    throw error;
  }
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

function* piecesOf(path: string): Generator<Buffer> {
  const [file, buffer] = [openSync(path, "r"), Buffer.allocUnsafe(HEAD_BYTES)];
  try {
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

/** The start of a file, as text. Empty if there is none. */
export function headOf(path: string): string {
  const [head = Buffer.alloc(0)] = isFile(path) ? piecesOf(path) : [];
  const isPacked = head[0] === 0x1f && head[1] === 0x8b;
  return (isPacked ? unpacked(head.subarray(0, HEAD_BYTES >> 6)) : head).toString("latin1");
}

/** As much as there is: nothing, of a file that is damaged. */
function unpacked(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}

function areAlike(a: string, b: string): boolean {
  if (!isFile(a) || !isFile(b) || statSync(a).size !== statSync(b).size) return false;
  const others = piecesOf(b);
  try {
    for (const piece of piecesOf(a)) if (!piece.equals(others.next().value)) return false;
    return true;
  } finally {
    others.return(undefined);
  }
}

const holdsValues = (path: string): boolean => {
  const head = headOf(path);
  return /\bclass\s+\w+Field\b/.test(head) && /\bnonuniform\s+(List<\w+>\s*)?(\(|[1-9])/.test(head);
};

/** The case's own folders for one mesh: `root` is "" or a processor's folder, and `region` "" or a name. */
function placesOf(folder: string) {
  const [, root = "", region = ""] = /^(processor\d+\/)?constant\/(.*\/)?polyMesh$/.exec(folder) ?? [];
  return { root, region };
}

export class ExistingCase {
  private readonly target: string;
  private readonly fresh: string;
  private readonly written: ReadonlySet<string>;
  private readonly meshes: CaseMeshes;
  private readonly compared = new Map<string, boolean>();

  /** `fresh` is the folder that holds the new files. */
  constructor(target: string, fresh: string, { files }: Output, meshes: CaseMeshes) {
    this.target = target;
    this.fresh = fresh;
    this.written = new Set(files.map(({ path }) => path));
    this.meshes = meshes;
  }

  /** Refuses, unless forced, where fields have values for cells or faces that will be gone. */
  changes(name: string, force: boolean): CaseChanges {
    const { folders, parts } = this.meshes;
    const replaced: string[] = [];
    const outdated: string[] = [];
    const misfits: string[] = [];
    for (const folder of folders) {
      for (const file of this.meshFilesIn(folder)) {
        const path = `${folder}/${file}`;
        const plain = path.replace(/\.gz$/, "");
        const isOurs = headOf(join(this.target, path)).startsWith(OUR_HEADER);
        if (CORE.test(file) || (this.written.has(plain) && (isOurs || this.isUnchanged(plain)))) replaced.push(path);
        else if (isOurs || this.written.has(plain) || !this.keepsNumbers(folder)) outdated.push(path);
      }
    }
    const roots = new Set(folders.map((folder) => placesOf(folder).root));
    // Of the ranks of a parallel run, only the first moves what belongs to the whole case.
    const leads = parts === undefined || roots.has("processor0/");
    for (const root of new Set(["", ...roots])) {
      // Where only nodes have moved, the case's other regions are no older mesh, and still go with this one.
      const stays = (path: string) =>
        REGION.test(path.slice(root.length)) && folders.every((folder) => this.keepsNumbers(folder));
      const others = this.otherMeshes(root).filter((path) => !stays(path));
      if (root !== "" || leads) outdated.push(...others);
      const isRenumbered = others.some((path) => !path.startsWith(`${root}constant/`) && this.hasFaces(path));
      const fits = (region: string) => !isRenumbered && this.keepsNumbers(`${root}constant/${region}polyMesh`);
      misfits.push(...this.fieldsWithValues(root, fits).filter(() => root !== "" || leads || !force));
    }
    if (leads) outdated.push(...this.otherProcessors(), ...this.otherRegionList(), ...this.otherDivision());
    if (misfits.length > 0 && !force) {
      refuse(
        "fields-in-case",
        `${join(name, misfits[0])} holds values for the cells or faces of an older mesh, and they would not fit the new one. ` +
          "Write to another case and use mapFields, or force the export (--force), which sets such fields aside with their mesh.",
      );
    }
    // A later time without its fields is no use, and a solver might start from it.
    const fields = misfits.map((path) => {
      const [time] = /^(processor\d+\/)?[^/]+/.exec(path) ?? [path];
      return numberIn(posix.basename(time)) > 0 ? time : path;
    });
    const all = [...new Set([...outdated, ...fields])];
    return { replaced, outdated: all.filter((path) => !all.some((other) => path.startsWith(`${other}/`))) };
  }

  /** Whether faces and cells keep their numbers. It reads both meshes, so it is asked only when something depends on it. */
  private keepsNumbers(folder: string): boolean {
    const keeps = this.compared.get(folder) ?? NUMBERING.every((file) => this.isUnchanged(`${folder}/${file}`));
    this.compared.set(folder, keeps);
    return keeps;
  }

  private names(folder: string): string[] {
    return namesIn(join(this.target, folder));
  }

  private hasFaces(folder: string): boolean {
    return this.names(folder).some((file) => /^faces(\.gz)?$/.test(file));
  }

  private meshFilesIn(folder: string): string[] {
    return [...this.names(folder), ...this.names(`${folder}/sets`).map((set) => `sets/${set}`)].filter(isPolyMeshFile);
  }

  /** Whether the file that is there says what the new one will. */
  private isUnchanged(path: string): boolean {
    const older = join(this.target, path);
    if (areAlike(older, join(this.fresh, path))) return true;
    const read = this.meshes.copied?.get(path);
    if (read && isFile(older)) return readFileSync(older).equals(read);
    return read !== undefined && isFile(`${older}.gz`) && unpacked(readFileSync(`${older}.gz`)).equals(read);
  }

  /** `constant` and each time, and the regions in them. Both end in a slash, or are empty. */
  private instances(root: string): { folder: string; region: string }[] {
    const times = this.names(root).filter((name) => !Number.isNaN(numberIn(name)));
    const regions = new Set([
      ...this.names(`${root}constant`).filter((name) => this.names(`${root}constant/${name}`).includes("polyMesh")),
      ...this.meshes.folders.map((folder) => placesOf(folder).region.slice(0, -1)).filter(Boolean),
    ]);
    return [...times, "constant"].flatMap((time) =>
      ["", ...Array.from(regions, (name) => `${name}/`)].map((region) => ({
        folder: `${root}${time}/${region}`,
        region,
      })),
    );
  }

  /** The files of the meshes that are not being written. A solver prefers a time's mesh to that in `constant`. */
  private otherMeshes(root: string): string[] {
    const own = new Set(this.meshes.folders.map((folder) => followed(join(this.target, folder))));
    return this.instances(root).flatMap(({ folder }) => {
      const mesh = `${folder}polyMesh`;
      const files = this.meshFilesIn(mesh);
      if (!files.some((file) => CORE.test(file)) || own.has(followed(join(this.target, mesh)))) return [];
      // A dictionary stays where blockMesh looks for it.
      return this.names(mesh).some((file) => file.startsWith("blockMeshDict"))
        ? files.map((file) => `${mesh}/${file}`)
        : mesh;
    });
  }

  private fieldsWithValues(root: string, fits: (region: string) => boolean): string[] {
    const hasValues = (path: string) => holdsValues(join(this.target, path));
    return this.instances(root).flatMap(({ folder, region }) => {
      const paths = this.names(folder).map((file) => folder + file);
      return paths.some(hasValues) && !fits(region) ? paths.filter(hasValues) : [];
    });
  }

  /** Each goes whole, with its results. */
  private otherProcessors(): string[] {
    const { parts = 0 } = this.meshes;
    return this.names("").filter((name) => PROCESSOR.test(name) && !(numberIn(name.slice("processor".length)) < parts));
  }

  private otherDivision(): string[] {
    const path = "system/decomposeParDict";
    const [, count] = /^\s*numberOfSubdomains\s+(\d+)/m.exec(headOf(join(this.target, path))) ?? [];
    return this.written.has(path) && count && Number(count) !== this.meshes.parts ? [path] : [];
  }

  /** A list of other regions would send the solver to meshes that are gone. */
  private otherRegionList(): string[] {
    const path = "constant/regionProperties";
    if (!this.written.has(path) || !isFile(join(this.target, path))) return [];
    const [older, fresh] = [this.target, this.fresh].map((folder) => {
      const text = headOf(join(folder, path)).replace(/\/\/.*|\/\*[^]*?\*\//g, "");
      const lists = /\bregions\s*\(([^;]*)/.exec(text)?.[1].match(/\([^()]*\)/g) ?? [];
      return lists.flatMap((list) => list.match(/[^\s()]+/g) ?? []).sort();
    });
    return older.join() === fresh.join() ? [] : [path];
  }
}
