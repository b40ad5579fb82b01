import { unzipped } from "../../formats/bytes/gzip.ts";
import { refuseFile } from "../../formats/bytes/text.ts";
import { readDiatom } from "../../formats/volume/diatom.ts";
import { readFractionList } from "../../formats/volume/fractionList.ts";
import { sampleFormatOf } from "../../formats/volume/marks.ts";
import { readMetaImage } from "../../formats/volume/metaImage.ts";
import { readNifti } from "../../formats/volume/nifti.ts";
import { readNrrd } from "../../formats/volume/nrrd.ts";
import type { ReadBeside } from "../../formats/volume/voxelData.ts";
import { blockCount } from "../../kernel/blocking/blocking.ts";
import type { Sample, Solid } from "../../kernel/methods/overlay/sample.ts";
import { scale } from "../../kernel/numerics/vec3.ts";
import { attempt, refuse } from "../../kernel/refusal.ts";
import { type Unit, unitFactor } from "../../kernel/units.ts";
import { withFiles } from "../blobs/keptFiles.ts";
import { storeSample } from "../blobs/sampleBlobs.ts";
import type { Changes, Context } from "../command.ts";
import { type Document, isUnitAssumed } from "../document.ts";
import { solidsOf } from "../part/partSolids.ts";
import { checkGivenUnit } from "./givenUnit.ts";
import { readPart } from "./readPart.ts";

interface Source {
  readonly file: string;
  readonly unit?: Unit;
}

/** Opens an image, or one of Sculpt's files. Every file that it draws on is kept for replays. */
export async function openSample(
  document: Document,
  bytes: Uint8Array,
  source: Source,
  context: Context,
): Promise<Changes> {
  const { file } = source;
  const read = new Map([[file, bytes]]);
  const beside: ReadBeside = async (name) => {
    const path = /^([a-z]:)?[\\/]/i.test(name) ? name : file.replace(/[^\\/]*$/, () => name);
    const found = await attempt(() => read.get(path) ?? context.files.read(path));
    if (!found.ok)
      refuse(
        "missing-file",
        `${file} needs the file ${name}, which cannot be read. Keep the two together, and in the editor choose both.`,
      );
    read.set(path, found.value);
    return found.value;
  };
  const { sample, unit, isAnatomical } = await readSample(bytes, file, beside);
  checkGivenUnit(file, unit, source.unit);
  return withSample(document, sample, unit ?? source.unit ?? (isAnatomical ? "mm" : undefined), read, context);
}

async function readSample(
  bytes: Uint8Array,
  name: string,
  beside: ReadBeside,
): Promise<{ sample: Sample; unit?: Unit; isAnatomical?: boolean }> {
  const format = sampleFormatOf(name);
  if (format === "nrrd") return readNrrd(bytes, name, beside);
  if (format === "nifti") return readNifti(bytes, name);
  if (format === "metaImage") return readMetaImage(bytes, name, beside);
  if (format === "fractions") return { sample: readFractionList(bytes, name) };
  if (format !== "diatom")
    refuseFile(
      name,
      "this file does not say how many voxels it has. Open its header, or use Open raw voxels (--counts).",
    );
  const { materials, inserts } = readDiatom(bytes, name);
  const solids: Solid[] = [];
  for (const insert of inserts) {
    if (!("file" in insert)) solids.push(insert);
    else {
      const { geometry } = await readPart(unzipped(await beside(insert.file), insert.file), insert.file);
      solids.push(...solidsOf(geometry, insert.file, () => insert.material));
    }
  }
  return { sample: { kind: "solids", materials, solids } };
}

/** `files` are those that were read, the one that the step names first. A part or blocks that are open keep their unit. */
export async function withSample(
  document: Document,
  sample: Sample,
  own: Unit | undefined,
  files: ReadonlyMap<string, Uint8Array>,
  { blobs }: Context,
): Promise<Changes> {
  const isSettled = document.geometry !== null || blockCount(document.blocking) > 0;
  const unit = (isSettled ? document.unit : null) ?? own ?? "m";
  const [main] = files.keys();
  const stored = await storeSample(own && own !== unit ? scaled(sample, unitFactor(own, unit)) : sample, blobs);
  // With no unit of its own, a sample takes that of what is open, which may itself have been assumed.
  const isAssumed = !own && (!isSettled || isUnitAssumed(document));
  return {
    unit,
    unitAssumed: isAssumed || undefined,
    sample: stored,
    files: await withFiles(document, files, main, blobs),
  };
}

function scaled(sample: Sample, factor: number): Sample {
  if (sample.kind === "solids") {
    const solids = sample.solids.map((solid) =>
      "radius" in solid
        ? { ...solid, centre: scale(solid.centre, factor), radius: solid.radius * factor }
        : { ...solid, vertices: solid.vertices.map((x) => x * factor) },
    );
    return { ...sample, solids };
  }
  const [x, y, z, shift] = [...sample.frame.columns, sample.frame.shift].map((vector) => scale(vector, factor));
  return { ...sample, frame: { columns: [x, y, z], shift } };
}
