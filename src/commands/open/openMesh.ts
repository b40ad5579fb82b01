import { unzipped } from "../../formats/bytes/gzip.ts";
import { isDeck } from "../../formats/hexMesh/marks.ts";
import { readMeshFiles } from "../../formats/hexMesh/readHexMesh.ts";
import { blockCount, EMPTY_BLOCKING } from "../../kernel/blocking/blocking.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import { scale } from "../../kernel/numerics/vec3.ts";
import { type Unit, unitFactor } from "../../kernel/units.ts";
import { withFiles } from "../blobs/keptFiles.ts";
import { storeMesh } from "../blobs/meshBlobs.ts";
import type { Changes, Context } from "../command.ts";
import type { Document } from "../document.ts";

/** Makes these cells the document's mesh, in place of any blocks. The geometry stays, with its groups. */
export async function withMesh({ blocking, geometry }: Document, mesh: StoredMesh, context: Context): Promise<Changes> {
  const changes = { mesh: await storeMesh(mesh, geometry, context.blobs) };
  if (blockCount(blocking) === 0) return changes;
  context.warn("The mesh replaces the blocks that were there.");
  const groups = blocking.groups
    .filter((group) => group.geometry.length > 0)
    .map((group) => ({ ...group, members: [] }));
  const { marks, slab } = blocking;
  return {
    ...changes,
    blocking: { ...EMPTY_BLOCKING, groups, ...(marks && { marks }), ...(geometry && slab && { slab }) },
  };
}

interface MeshFile {
  readonly file: string;
  readonly bytes: Uint8Array;
  /** The same, unzipped. */
  readonly contents: Uint8Array;
}

/** A mesh with no unit, declared or given, is taken to be in that of the part beside it, and such a part in the mesh's. */
export async function openMesh(
  document: Document,
  { file, bytes, contents }: MeshFile,
  given: Unit | undefined,
  context: Context,
): Promise<Changes> {
  const read = new Map([[file, bytes]]);
  const { mesh: found, whole } = await readMeshFiles(contents, file, async (name) => {
    const own = read.get(name) ?? (await context.files.read(name));
    read.set(name, own);
    return unzipped(own, name);
  });
  const { unit: declared, notes, ...mesh } = found;
  for (const note of notes) context.warn(`${file}: ${note}`);
  const own = given ?? declared ?? null;
  const partFollows = Boolean(document.unitAssumed && declared && !given);
  const unit = (document.geometry && !partFollows ? document.unit : null) ?? own;
  if (document.geometry && unit !== document.unit)
    context.warn(`The part's lengths now count as ${unit}, the unit of ${file}.`);
  const factor = own && unit ? unitFactor(own, unit) : 1;
  const points = factor === 1 ? mesh.points : mesh.points.map((value) => value * factor);
  const periodic = mesh.periodic?.map(({ motion, ...pair }) => ({
    ...pair,
    motion:
      motion.kind === "translation"
        ? { ...motion, by: scale(motion.by, factor) }
        : { ...motion, origin: scale(motion.origin, factor) },
  }));
  const changes = await withMesh(document, { ...mesh, points, periodic }, context);
  const files = await withFiles(document, read, file, context.blobs);
  const origin = whole ? await context.blobs.put(whole) : files[document.files.length].blob;
  // A deck's constants and loads are in its own unit, so it is of no use in another.
  const isKept = factor === 1 || !isDeck(contents);
  return {
    ...changes,
    mesh: changes.mesh && { ...changes.mesh, ...(isKept && { origin }) },
    files,
    unit,
    unitAssumed: document.geometry && !partFollows ? document.unitAssumed : undefined,
  };
}
