import type { CurvedCells, Dropped, MeshSource } from "../kernel/meshing/source.ts";
import { coupledTo, isUnnamed, type NamedGroup } from "../kernel/meshing/sourceItems.ts";
import type { Unit } from "../kernel/units.ts";

export interface OutputFile {
  /** Relative, with forward slashes. */
  readonly path: string;
  /** Computed as they are read, and only once. Each is then its reader's, with the whole buffer under it. */
  readonly chunks: Iterable<Uint8Array>;
  /** About how many bytes there will be, so that a disk that is too small can be refused at once. */
  readonly size: number;
}

export interface Output {
  /** Of a format that is one file, any after the first go beside it. */
  readonly files: readonly OutputFile[];
  /** In a case that exists, these are replaced. Other files are written only where there are none yet. */
  readonly meshes?: CaseMeshes;
}

export interface CaseMeshes {
  /** The `polyMesh` folders that are written. */
  readonly folders: readonly string[];
  /** Of a mesh in parts: how many there are, whether or not all are written. */
  readonly parts?: number;
  /** The files that say the same as in the case that was opened, by path, with the bytes that they had there. */
  readonly copied?: ReadonlyMap<string, Uint8Array>;
}

export interface WriteOptions {
  /** What coordinates are multiplied by. */
  readonly scale: number;
  /** That this gives them. */
  readonly unit: Unit;
  /** Whether a file or the user gave the mesh's unit, which is otherwise only assumed. */
  readonly unitKnown?: boolean;
  /** What files that go together are named after. */
  readonly stem: string;
  readonly ascii: boolean;
  /** The nodes and cells to write in place of the linear ones. Given only to a format that lists their order. */
  readonly curved?: CurvedCells;
  /** To be called before the writer returns, not while its chunks are read. */
  readonly warn: (message: string) => void;
  /**
   * Says, at the same time as `warn` would, that the file will lack something without which a solver gets another
   * problem: a baffle, a pair or a material. That stops the export unless it is forced.
   */
  readonly lose: (message: string, groups: readonly Pick<NamedGroup, "name">[]) => void;
}

export type MeshWriter = (mesh: MeshSource, options: WriteOptions) => Output;

/** Writes some of a mesh's `count` parts. */
export type PartsWriter = (parts: readonly MeshSource[], count: number, options: WriteOptions) => Output;

/** Whether a set of inner faces is a baffle that parts the cells on its two sides. */
export const isOpened = ({ baffle }: { readonly baffle?: string }): boolean => baffle === "wall" || baffle === "crack";

export const sizeOfFiles = (files: readonly OutputFile[]): number => files.reduce((sum, file) => sum + file.size, 0);

export function warnOfUnnamed({ patches }: MeshSource, warn: WriteOptions["warn"]): void {
  for (const { faceCount, name } of patches.filter((patch) => isUnnamed(patch) && patch.faceCount > 0))
    warn(`${faceCount} boundary faces are in no group, so they are written as the patch "${name}".`);
}

export const quotedNames = (groups: readonly Pick<NamedGroup, "name">[]): string =>
  groups.map(({ name }) => JSON.stringify(name)).join(", ");

export function warnOfSets(left: readonly NamedGroup[], warn: WriteOptions["warn"]): void {
  if (left.length > 0) warn(`This format has no place for ${quotedNames(left)}.`);
}

/** Sets are for the user to pick things by, but a baffle of any kind is part of the problem. */
export function leaveOutSets(left: readonly NamedGroup[], { warn, lose }: WriteOptions): void {
  const baffles = left.filter(({ baffle }) => baffle);
  if (baffles.length > 0) lose(`This format has no place for the baffle ${quotedNames(baffles)}.`, baffles);
  warnOfSets(
    left.filter(({ baffle }) => !baffle),
    warn,
  );
}

/** For a format that has no words for periodicity. Both patches are there, node for node, so nothing is lost. */
export function warnOfPairs({ periodic, patches }: MeshSource, warn: WriteOptions["warn"]): void {
  for (const { from, to } of periodic)
    warn(
      `This format cannot say that "${patches[from].name}" and "${patches[to].name}" are periodic. Declare it in the solver.`,
    );
}

/** For a format that cannot join two patches whose nodes differ. */
export function loseInterfaces({ patches }: MeshSource, lose: WriteOptions["lose"]): void {
  patches.forEach((patch, i) => {
    const other = coupledTo(patches, i);
    if (other > i)
      lose(
        `This format has no non-conforming interface, so "${patch.name}" and "${patches[other].name}" would not be joined.`,
        [patch, patches[other]],
      );
  });
}

/** Of what was left behind in reading the mesh, those kinds that this format could have held. */
export function loseDropped(
  { dropped = [] }: MeshSource,
  kinds: readonly Dropped["of"][],
  lose: WriteOptions["lose"],
): void {
  const lost = dropped.filter(({ of }) => kinds.includes(of)).map(({ what }) => what);
  if (lost.length > 0) lose(`Of the file that was opened, this would leave out ${lost.join(", and ")}.`, []);
}

/** For a format whose cells are all of one kind. A lone material that fills the mesh needs no name. */
export function loseMaterials({ blocks, materials }: MeshSource, lose: WriteOptions["lose"]): void {
  if (blocks.some(({ material }) => material !== blocks[0].material))
    lose(`This format has no materials, so the cells of ${quotedNames(materials)} could not be told apart.`, materials);
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}
