import { inCase, PLACES_IN_CASE, tidyPath } from "../../formats/blockMeshDict/paths.ts";
import type { ReadSurface } from "../../formats/blockMeshDict/surfaces.ts";
import { unzipped } from "../../formats/bytes/gzip.ts";
import { quoted, refuseFile } from "../../formats/bytes/text.ts";
import { refuseAt } from "../../formats/openfoam/tokens.ts";
import { blockCount } from "../../kernel/blocking/blocking.ts";
import type { EditContext } from "../../kernel/blocking/edit.ts";
import { attempt, type Result, unwrap } from "../../kernel/refusal.ts";
import type { Unit } from "../../kernel/units.ts";
import { storeGeometry } from "../blobs/geometryBlobs.ts";
import { withFiles } from "../blobs/keptFiles.ts";
import type { Document } from "../document.ts";
import type { Files, Services } from "../services.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The file, or if it cannot be read, the dictionary of the case folder that has its name. */
export async function readFileOrCase(file: string, files: Files): Promise<NamedBytes> {
  const read = (name: string) => attempt(async () => ({ name, bytes: await files.read(name) }));
  const plain = await read(file);
  for (const place of plain.ok ? [] : PLACES_IN_CASE) {
    const dictionary = await read(tidyPath(`${file}/${place}`));
    if (dictionary.ok) return dictionary.value;
  }
  return unwrap(plain);
}

/** Replaces the blocks and the geometry with a blockMeshDict's. Every file that it draws on is kept for replays. */
export async function openDictionary(
  document: Document,
  main: NamedBytes,
  unit: Unit | undefined,
  { files, blobs, step, warn }: Services & EditContext,
): Promise<Partial<Document>> {
  if (main.name.endsWith(".m4")) refuseFile(main.name, 'this is a source for m4. Run "m4" on it, and open the result.');
  const read = new Map([[main.name, main.bytes]]);
  const file = (name: string): Promise<Result<Uint8Array>> =>
    attempt(async () => {
      const bytes = read.get(name) ?? (await files.read(name));
      read.set(name, bytes);
      return unzipped(bytes, name);
    });
  const surface: ReadSurface = async (name, place) => {
    for (const path of ["geometry", "triSurface"].map((folder) => inCase(main.name, `constant/${folder}/${name}`))) {
      const plain = await file(path);
      const found = plain.ok ? plain : await file(`${path}.gz`);
      if (!found.ok) continue;
      const { readPart } = await import("./readPart.ts");
      const { geometry, brep } = await readPart(found.value, path);
      return brep ? refuseAt(place, `${quoted(name)} is not a file of triangles.`) : geometry;
    }
    return refuseAt(
      place,
      `the surface ${quoted(name)} is missing. Put it in constant/geometry, or open it with this file.`,
    );
  };
  const { readDictionary } = await import("../../formats/blockMeshDict/readDictionary.ts");
  const { blocking, geometry, hasUnit } = await readDictionary(main.name, { file, surface, step, warn });
  if (document.geometry || blockCount(document.blocking) > 0)
    warn(`${main.name} has replaced the blocks and the geometry that were open.`);
  if (hasUnit && unit) warn(`${main.name} declares its unit, so "${unit}" was not used.`);
  const kept = await withFiles(document, read, main.name, blobs);
  const shaped = geometry.vertices.length > 0;
  return {
    unit: hasUnit ? "m" : (unit ?? "m"),
    geometry: shaped ? await storeGeometry(geometry, blobs) : null,
    files: kept,
    blocking,
  };
}
