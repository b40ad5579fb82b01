/** Does to a revised file what the project's steps did to the one that it replaces: the same caps, cuts and fluid. */
import { EMPTY_BLOCKING, type Group } from "../../kernel/blocking/blocking.ts";
import { withSlab } from "../../kernel/blocking/slab.ts";
import { ascending } from "../../kernel/geometry/incidence.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { movePoint, turnVector } from "../../kernel/numerics/motion.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { attempt, Refused, refuse } from "../../kernel/refusal.ts";
import { type Comparison, compareParts, matchParts } from "../../kernel/revision/compareParts.ts";
import { loadGeometry } from "../blobs/geometryBlobs.ts";
import type { Command, Context, Resolved } from "../command.ts";
import { type Document, EMPTY_DOCUMENT, type Step } from "../document.ts";
import { fieldsOf } from "../fields.ts";
import { dimOfKind, isPartKind } from "../naming.ts";
import { recordedFiles } from "../services.ts";
import { opensPart, preparesPart } from "./partSteps.ts";

/** A step that changed the part, with the part that it found. */
interface Stage extends Resolved {
  /** As the list of steps counts. */
  readonly number: number;
  readonly geometry: Geometry;
  readonly groups: readonly Group[];
}

export interface Preparation {
  /** The part as its file had it, and the depth that it was given if it is flat. */
  readonly opened: Geometry;
  readonly slab?: number;
  readonly stages: readonly Stage[];
}

async function applied(document: Document, { action, args }: Resolved, context: Context): Promise<Document> {
  const geometry = await loadGeometry(document, context.blobs);
  const quietly = { ...context, geometry, warn: () => {}, tell: () => {}, offer: undefined, progress: undefined };
  return { ...document, ...(await action(document, args, quietly)) };
}

/** Runs again, without the blocks, the steps that have changed the part since it was opened. Undefined if none has. */
export async function preparationOf(document: Document, given: Context): Promise<Preparation | undefined> {
  const { steps, files, unit, parameters } = document;
  const opening = steps.findLastIndex(opensPart);
  const last = steps.findLastIndex(preparesPart);
  if (opening < 0 || last < opening) return undefined;
  const readBefore = steps.slice(0, opening).filter(({ file }) => typeof file === "string").length;
  const context = {
    ...given,
    files: recordedFiles(files.filter(({ included }) => !included).slice(readBefore), given.blobs),
  };
  let now: Document = { ...EMPTY_DOCUMENT, unit: opening > 0 ? unit : null, parameters };
  let start: Omit<Preparation, "stages"> | undefined;
  const stages: Stage[] = [];
  for (const [index, step] of [...steps.entries()].slice(opening, last + 1)) {
    if (index > opening && !preparesPart(step) && !namesGeometry(step) && step.do !== "replacePart") continue;
    const geometry = await loadGeometry(now, context.blobs);
    const resolved = await context.resolve(now, step);
    if (preparesPart(step)) stages.push({ ...resolved, number: index + 1, geometry, groups: now.blocking.groups });
    now = { ...(await applied(now, resolved, { ...context, step: step.step })), steps: [...now.steps, step] };
    start ??= { opened: await loadGeometry(now, context.blobs), slab: now.blocking.slab };
  }
  return start && { ...start, stages };
}

/** A later step may pick by the name of such a group. */
const namesGeometry = (step: Step) =>
  step.do === "group" && ["nodes", "edges", "faces", "blocks"].every((key) => step[key] === undefined);

/**
 * Picks go to what they have become. With `follows`, typed places and directions move as the part has moved as a whole,
 * as suits a cut through it; without, they stay, as suits a tunnel round it.
 */
export async function prepareAgain(
  { stages, slab }: Preparation,
  opened: Pick<Document, "unit" | "geometry">,
  follows: boolean,
  context: Context,
): Promise<Document> {
  let now: Document = { ...EMPTY_DOCUMENT, ...opened, blocking: withSlab(EMPTY_BLOCKING, slab) };
  for (const stage of stages) {
    const { command, geometry, number } = stage;
    context.progress?.(`Repeating step ${number}, ${command.title}`);
    const revised = await loadGeometry(now, context.blobs);
    let comparison: Comparison | undefined;
    const compare = () =>
      (comparison ??= compareParts(matchParts(geometry, revised, now.blocking.slab !== undefined, stage.groups)));
    const result = await attempt(() =>
      applied(now, { ...stage, args: translated(command, stage.args, follows, compare) }, context),
    );
    if (!result.ok) {
      const message = `Step ${number}, ${command.title}, cannot be repeated on the revised part. ${result.refusal.message}`;
      throw new Refused({ ...result.refusal, message, culprits: [] });
    }
    now = result.value;
  }
  return now;
}

function translated(command: Command, given: Resolved["args"], follows: boolean, compare: () => Comparison) {
  const args = { ...given };
  for (const { key, label, control } of fieldsOf(command.args)) {
    const value = args[key];
    if (value === undefined) continue;
    if (control.type === "pick" && !isPartKind(control.kind)) {
      const images = ([value].flat() as number[]).map((id) => compare().images[dimOfKind(control.kind)][id]);
      if (images.every((ids) => ids.length === 0) && images.length > 0)
        refuse("unknown-entity", `It has no ${control.kind} like what was picked as "${label}".`);
      args[key] = control.many ? ascending(images.flat()) : images[0][0];
    } else if (follows && control.type === "point") args[key] = movePoint(compare().motion, value as Vec3);
    else if (follows && control.type === "triples")
      args[key] = (value as Vec3[]).map((point) => movePoint(compare().motion, point));
    else if (follows && control.type === "vector" && key !== "size")
      args[key] = turnVector(compare().motion, value as Vec3);
  }
  return args;
}
