/** Putting files in the place of others, without losing a link or a file's mode. */
import {
  chmodSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const isLink = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;

/** Where a path leads, even by a link to a file that is not there yet. Writing there lets the link survive. */
export function followed(path: string): string {
  const full = resolve(path);
  if (statSync(full, { throwIfNoEntry: false }) || dirname(full) === full) return realpathSync(full);
  const folder = followed(dirname(full));
  return isLink(full) ? followed(resolve(folder, readlinkSync(full))) : join(folder, basename(full));
}

export function copyMode(older: string, fresh: string): void {
  if (existsSync(older)) chmodSync(fresh, statSync(older).mode);
}

export function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  if (isLink(from)) {
    // A relative link would lead elsewhere from its new place.
    symlinkSync(followed(from), to);
    return rmSync(from);
  }
  try {
    renameSync(from, to);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    const copy = join(dirname(to), `.hexwright-${process.pid}`);
    try {
      cpSync(from, copy, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
      renameSync(copy, to);
    } finally {
      rmSync(copy, { recursive: true, force: true });
    }
    rmSync(from, { recursive: true });
  }
}

/** Makes the moves in order, and if one fails, takes back those before it. */
export function moveAll(moves: readonly (readonly [from: string, to: string])[]): void {
  let done = 0;
  try {
    for (; done < moves.length; done++) move(...moves[done]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) move(to, from);
    throw error;
  }
}
