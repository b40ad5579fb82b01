import { PLOT3D_NAME } from "../formats/hexMesh/marks.ts";
import { hasExtension } from "../formats/meshFormats.ts";

const INCLUDED = /^[ \t]*\*\s*include\s*,\s*input\s*=(.*)/gim;

/** Of several files, the mesh that all the others go with: a deck that includes them, or a Plot3D grid beside its map. */
export async function meshAmong(files: readonly File[]): Promise<File | undefined> {
  const grid = files.find(({ name }) => PLOT3D_NAME.test(name));
  if (grid && files.length === 2 && files.some(({ name }) => name === grid.name.replace(PLOT3D_NAME, ".nmf")))
    return grid;
  if (files.length < 2 || !files.some(({ name }) => hasExtension(name, ".inp"))) return undefined;
  const texts = await Promise.all(files.map((file) => file.text()));
  const paths = texts.flatMap((text) =>
    Array.from(text.matchAll(INCLUDED), ([, path]) => path.replaceAll('"', "").trim()),
  );
  const tops = files.filter(({ name }) => !paths.some((path) => path.split(/[\\/]/).at(-1) === name));
  return tops.length === 1 ? tops[0] : undefined;
}
