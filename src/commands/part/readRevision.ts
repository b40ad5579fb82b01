/** Reads a revised file in the project's terms, and finds the way of preparing it that gives the part most like the old. */
import { EMPTY_BLOCKING } from "../../kernel/blocking/blocking.ts";
import { withSlab } from "../../kernel/blocking/slab.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { cheapest } from "../../kernel/numerics/scalar.ts";
import { attempt, type Refusal, Refused, refuse } from "../../kernel/refusal.ts";
import { matchParts } from "../../kernel/revision/compareParts.ts";
import type { RegionMatch } from "../../kernel/revision/matchRegions.ts";
import { UNITS, type Unit, unitFactor } from "../../kernel/units.ts";
import { loadGeometry, storeGeometry } from "../blobs/geometryBlobs.ts";
import type { Context } from "../command.ts";
import { type Document, isUnitAssumed } from "../document.ts";
import { fitToSlab } from "../open/fitToSlab.ts";
import { checkGivenUnit } from "../open/givenUnit.ts";
import { warnOfDefects } from "../open/openPart.ts";
import { type Part, type PartOptions, readPart } from "../open/readPart.ts";
import { howMany } from "../reports/wording.ts";
import { opensPart } from "./partSteps.ts";
import { preparationOf, prepareAgain } from "./prepareAgain.ts";

export interface RevisedFile extends Omit<PartOptions, "into"> {
  readonly file: string;
  readonly contents: Uint8Array;
}

export interface Revision {
  readonly part: Pick<Document, "unit" | "unitAssumed" | "geometry">;
  readonly match: RegionMatch;
}

/** Ratios of sizes: a part that is so far from the old one is in another unit, if that brings it so near. */
const UNIT_SLIP = { far: 4, near: 2 };
/** Of the cost of a match: what a less likely way of preparing the file has to reach. */
const WORTHWHILE = 0.5;
/** The cost of a match that cannot be bettered. */
const EXACT = 1e-4;

export async function readRevision(document: Document, given: RevisedFile, context: Context): Promise<Revision> {
  const preparation = await preparationOf(document, context);
  const read = await readInUnit(document, given, preparation?.opened ?? context.geometry, context);
  const angle = given.angle ?? (await openedWith(document, context)).angle;
  const inSlab = async (slab: number | undefined, voice: Pick<Context, "warn" | "tell">) => {
    const part = await fitToSlab(read, { file: given.file, angle }, withSlab(EMPTY_BLOCKING, slab), voice);
    if (part.slab !== slab) {
      const [is, was] = slab === undefined ? ["flat", "3D"] : ["not flat", "2D"];
      refuse(
        "not-a-revision",
        `${given.file} is ${is}, but the part that it would replace is ${was}. Open it as a new project.`,
      );
    }
    return { unit: read.unit, geometry: await storeGeometry(part.geometry, context.blobs, part.brep) };
  };
  const { slab, groups } = document.blocking;
  const prepared = (follows: boolean) => async () =>
    preparation && prepareAgain(preparation, await inSlab(preparation.slab, context), follows, context);
  // The file may also hold the part as it was after those steps.
  const ways = [prepared(false), prepared(true), () => inSlab(slab, context)];
  let best: (Revision & { isPrepared: boolean }) | undefined;
  let failure: Refusal | undefined;
  for (const way of ways) {
    const made = await attempt<Pick<Document, "geometry"> | undefined>(way);
    if (!made.ok) failure ??= made.refusal;
    if (!made.ok || !made.value || made.value.geometry?.model === best?.part.geometry?.model) continue;
    const isPrepared = way !== ways.at(-1);
    if (!isPrepared && best?.match.isWhole) break;
    context.progress?.("Matching the parts");
    const match = matchParts(
      context.geometry,
      await loadGeometry(made.value, context.blobs),
      slab !== undefined,
      groups,
    );
    const unitAssumed = document.unitAssumed && read.unit === document.unit ? true : undefined;
    if (!best || match.cost < WORTHWHILE * best.match.cost)
      best = { part: { unit: read.unit, unitAssumed, geometry: made.value.geometry }, match, isPrepared };
    if (match.cost < EXACT) break;
  }
  if (!best || (failure && !best.isPrepared && !best.match.isWhole)) throw new Refused(failure as Refusal);
  if (best.isPrepared)
    context.tell({ label: "Repeated on the file", value: howMany(preparation?.stages.length ?? 0, "step") });
  else warnOfDefects(best.match.revised.geometry, given.file, context.warn);
  return best;
}

/** The options of the step that read the part. */
async function openedWith(document: Document, context: Context): Promise<PartOptions> {
  const opening = document.steps.findLast(opensPart);
  return opening ? (await context.resolve(document, opening)).args : {};
}

/** A file that declares no unit has that of the old one, unless its size shows otherwise. */
async function readInUnit(document: Document, given: RevisedFile, old: Geometry, context: Context): Promise<Part> {
  const { file, contents } = given;
  const earlier = await openedWith(document, context);
  const into = document.unit ?? "m";
  const options = { angle: given.angle ?? earlier.angle, sew: given.sew ?? earlier.sew, into };
  const unit = given.unit ?? earlier.unit ?? into;
  const part = await readPart(contents, file, { ...options, unit });
  checkGivenUnit(file, part.declaredUnit, given.unit);
  const ratio = diagonalOf(part.geometry.vertices) / diagonalOf(old.vertices);
  const misfit = (factor: number) => Math.max(ratio * factor, 1 / (ratio * factor));
  if (misfit(1) < UNIT_SLIP.far) return part;
  const { declaredUnit } = part;
  if (declaredUnit) {
    if (!isUnitAssumed(document) || misfit(unitFactor(into, declaredUnit)) > UNIT_SLIP.near) return part;
    context.warn(`The project's lengths now count as ${declaredUnit}, the unit of ${file}.`);
    return readPart(contents, file, { ...options, into: declaredUnit });
  }
  const likeliest = cheapest(UNITS, (other) => misfit(unitFactor(other, unit))) as Unit;
  if (given.unit || misfit(unitFactor(likeliest, unit)) > UNIT_SLIP.near) return part;
  context.warn(
    `${file} declares no unit, and was read in ${likeliest}, which gives it the old part's size. To overrule that, give "unit".`,
  );
  return readPart(contents, file, { ...options, unit: likeliest });
}
