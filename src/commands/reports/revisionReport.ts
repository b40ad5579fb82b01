/** What a revision has changed, in words. */
import type { Group } from "../../kernel/blocking/blocking.ts";
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { degrees, formatCount, formatNumber } from "../../kernel/numerics/scalar.ts";
import { formatPoint, norm } from "../../kernel/numerics/vec3.ts";
import { GEOMETRY_KINDS, PART_KINDS } from "../../kernel/refusal.ts";
import { type Comparison, outlineOf } from "../../kernel/revision/compareParts.ts";
import type { Difference } from "../../kernel/revision/differences.ts";
import { angleOf } from "../../kernel/revision/pose.ts";
import type { Rated } from "../../kernel/revision/reviseBlocking.ts";
import type { Context } from "../command.ts";
import { UNMATCHED } from "../finding.ts";
import { firstFew, howMany } from "./wording.ts";

type Voice = Pick<Context, "tell" | "warn">;

/** How many differences are findings, and how many the warning names. */
const MOST = { findings: 100, warning: 3 };
/** What is worth telling of the motion of the whole part: in degrees, and of its diagonal. */
const LEAST = { turn: 0.5, shift: 0.05 };

export function tellMatch({ old, images, motion }: Comparison, { tell }: Voice): void {
  const matched = images[2].filter((ids) => ids.length > 0).length;
  if (images[2].length > 0) tell({ label: "Surfaces matched", value: `${matched} of ${images[2].length}` });
  const turn = degrees(angleOf(motion));
  if (turn > LEAST.turn) tell({ label: "The part has turned by", value: Number(formatNumber(turn)), unit: "degrees" });
  else if (norm(motion.shift) > LEAST.shift * diagonalOf(old.vertices))
    tell({ label: "The part has moved by", value: formatPoint(motion.shift) });
}

function describe({ anchor: { dim, ids }, names, place }: Difference): string {
  const named = names.length > 0 ? ` (${firstFew(names, MOST.warning)})` : "";
  return `${howMany(ids.length, GEOMETRY_KINDS[dim])}${named} near ${formatPoint(place)}`;
}

function consequenceOf({ isNew, anchor: { dim }, entities }: Difference): string {
  if (isNew || entities.length === 0) return "";
  const parts = howMany(entities.length, PART_KINDS[dim]);
  return dim === 2 ? `, which frees ${parts}` : `, which lets ${parts} slide`;
}

export function tellDifferences(differences: readonly Difference[], { tell, warn }: Voice): void {
  for (const difference of differences.slice(0, MOST.findings)) {
    const { isNew, entities, place } = difference;
    const label = isNew ? UNMATCHED.added : UNMATCHED.gone;
    tell({ label, value: describe(difference) + consequenceOf(difference), entities, place, fault: true });
  }
  for (const isNew of [false, true]) {
    const own = differences.filter((difference) => difference.isNew === isNew).map(describe);
    const list = firstFew(own, MOST.warning);
    if (own.length === 0) continue;
    if (isNew) warn(`The revised part has what the old one lacked: ${list}. See that the blocks follow it.`);
    else warn(`The revised part no longer has ${list}. Associate or mend the blocks that lay there.`);
  }
}

/** Warns of groups that may not be where the revised file has them, although all their surfaces have a match. */
export function warnOfGroups(
  groups: readonly Group[],
  { old, revised, images, heirs }: Comparison,
  { warn }: Voice,
): void {
  const [oldNames, newNames] = [old, revised].map(({ surfaces }) => new Set(surfaces.map(({ name }) => name)));
  const misplaced = groups.filter(({ dim, name, geometry }) => {
    if (dim !== 2 || !newNames.has(name)) return false;
    const own = new Set(geometry.filter((surface) => old.surfaces[surface].name === name));
    return revised.surfaces.some(
      (surface, id) =>
        surface.name !== name && oldNames.has(surface.name) && heirs[id].some((source) => own.has(source)),
    );
  });
  const isLostWithinSurface = (curve: number) => {
    const [left, right] = old.curves[curve].surfaces.map((surface) => images[2][surface]);
    return images[1][curve].length === 0 && left.some((surface) => right.includes(surface));
  };
  const unbounded = groups.filter((group) => outlineOf(old, group).some(isLostWithinSurface));
  const list = (some: readonly Group[]) =>
    firstFew(
      some.map(({ name }) => `"${name}"`),
      MOST.warning,
    );
  if (misplaced.length > 0)
    warn(`The revised file gives other names to the surfaces of ${list(misplaced)}. Check where those groups lie.`);
  if (unbounded.length > 0)
    warn(`The outline of ${list(unbounded)} has no match on the revised part. Check where those groups end.`);
}

export function tellQuality(before: Rated, after: Rated, { tell }: Voice): void {
  const [was, is] = [before, after].map(({ blocking }) => formatCount(cellCounts(blocking).total));
  tell({ label: "Cells", value: was === is ? is : `${is}, from ${was}` });
  if (!before.isExact || !after.isExact) return;
  tell({ label: "Worst scaled Jacobian", value: `${formatNumber(after.least)}, from ${formatNumber(before.least)}` });
}
