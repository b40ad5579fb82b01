import * as z from "zod";
import { isSoundGeometry, isSoundSample } from "../formats/project/blobChecks.ts";
import { blockingSchema } from "../formats/project/blockingSchema.ts";
import { migrate, type ProjectContents } from "../formats/project/migrations.ts";
import { pack, unpack } from "../formats/project/pack.ts";
import { type ProjectArchive, readArchive, refuseDamaged, writeArchive } from "../formats/project/projectArchive.ts";
import { schemaOf } from "../formats/project/schemaOf.ts";
import { storedMeshProblem } from "../formats/project/storedMeshProblem.ts";
import { findViolations } from "../kernel/blocking/validate.ts";
import { MOST_TETRAHEDRA } from "../kernel/methods/sheets/plan.ts";
import { UNITS } from "../kernel/units.ts";
import { loadGeometry } from "./blobs/geometryBlobs.ts";
import { loadMesh } from "./blobs/meshBlobs.ts";
import { loadSample } from "./blobs/sampleBlobs.ts";
import { blobsOf, type Document } from "./document.ts";
import { scopeOf } from "./parameters/table.ts";
import { type Blobs, hashOf } from "./services.ts";

const files = z.array(z.strictObject({ name: z.string(), blob: z.string(), included: z.literal(true).optional() }));
const comment = z.string().optional();
const steps = z.array(z.looseObject({ do: z.string(), step: z.int(), comment }));
const parameter = z.strictObject({ name: z.string(), value: z.union([z.number(), z.string()]), comment });

const place = z.tuple([z.number(), z.number(), z.number()]).readonly();
const onSurfaces = z.strictObject({ surfaces: z.array(z.int().min(0)) });
const plan = z.strictObject({
  tetrahedra: z.int().min(1).max(MOST_TETRAHEDRA),
  relaxed: z.array(
    z.union([z.strictObject({ line: place, rings: z.int().min(1), course: z.array(place).optional() }), onSurfaces]),
  ),
  sheets: z.array(z.union([z.strictObject({ at: place, normal: place }), onSurfaces])),
});

const documentSchema = schemaOf<Document>()(
  z.strictObject({
    unit: z.enum(UNITS).nullable(),
    unitAssumed: z.literal(true).optional(),
    geometry: z.strictObject({ model: z.string(), brep: z.string().optional() }).nullable(),
    files,
    blocking: blockingSchema,
    mesh: z.strictObject({ blob: z.string(), model: z.string().optional(), origin: z.string().optional() }).nullish(),
    cuts: z.strictObject({ model: z.string(), plan }).nullish(),
    sample: z.string().nullish(),
    parameters: z.array(parameter).optional(),
    comments: z.strictObject({ opening: comment, closing: comment }).optional(),
    steps,
    waiting: z.strictObject({ steps, files }).optional(),
  }),
);

/** The bytes of a `.hexw` file. The same document always gives the same bytes. */
export async function saveProject(document: Document, blobs: Blobs): Promise<Uint8Array> {
  const packed = pack(document);
  const documentHash = await hashOf(packed);
  const held = new Map<string, Uint8Array>([[documentHash, packed]]);
  for (const hash of blobsOf(document)) held.set(hash, await blobs.get(hash));
  return writeArchive(documentHash, held);
}

/** For steps that trust their input, and so may fail in any way on a file that we did not write. */
async function orDamaged<T>(name: string, what: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch {
    return refuseDamaged(name, `its ${what} cannot be read`);
  }
}

async function contentsOf({ version, document, blobs }: ProjectArchive, name: string): Promise<ProjectContents> {
  for (const [hash, blob] of blobs) {
    if ((await hashOf(blob)) !== hash) refuseDamaged(name, "part of its data does not match its checksum");
  }
  const packed = blobs.get(document) ?? refuseDamaged(name, "its document is missing");
  return orDamaged(name, "document", () => migrate({ document: unpack(packed), blobs }, version));
}

function checkedDocument(data: unknown, name: string): Document {
  const issue = documentSchema.safeParse(data).error?.issues[0];
  // Only our own checks have messages that are meant for users.
  const detail = issue?.code === "custom" ? ` (${issue.message})` : "";
  if (issue) refuseDamaged(name, `${issue.path.join(".") || "its document"} is not valid${detail}`);
  // Not zod's copy, whose fields come in another order: saving again should give the same bytes.
  return data as Document;
}

/** Reads a `.hexw` file. Nothing is put in `blobs` until the whole file has proved valid. */
export async function openProject(bytes: Uint8Array, name: string, blobs: Blobs): Promise<Document> {
  const contents = await contentsOf(readArchive(bytes, name), name);
  const document = checkedDocument(contents.document, name);
  await orDamaged(name, "table of parameters", () => scopeOf(document));
  const blobOf = (hash: string) => contents.blobs.get(hash) ?? refuseDamaged(name, "part of its data is missing");
  const needed = blobsOf(document).map(blobOf);
  const held: Blobs = { get: async (hash) => blobOf(hash), put: hashOf };
  const geometry = await orDamaged(name, "geometry", () => loadGeometry(document, held));
  if (!isSoundGeometry(geometry)) refuseDamaged(name, "its geometry is not valid");
  const sample = await orDamaged(name, "image", () => loadSample(document, held));
  if (sample !== undefined && !isSoundSample(sample)) refuseDamaged(name, "its image is not valid");
  const [violation] = await orDamaged(name, "blocking", () => findViolations(document.blocking, geometry));
  if (violation) refuseDamaged(name, `its blocking is not valid (${violation.message.replace(/\.$/, "")})`);
  const problem = await orDamaged(name, "mesh", async () => {
    const mesh = await loadMesh(document, held);
    return mesh && storedMeshProblem(mesh, geometry);
  });
  if (problem) refuseDamaged(name, `its mesh has ${problem}`);
  for (const blob of needed) await blobs.put(blob);
  return document;
}
