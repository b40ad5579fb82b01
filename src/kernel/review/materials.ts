import { cheapest } from "../numerics/scalar.ts";
import { formatPoint } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import type { Comparison, Reading } from "./comparison.ts";
import type { Problem } from "./problem.ts";
import { solidAgainst } from "./solids.ts";
import { SHARE, type SurfaceReview } from "./surfaces.ts";

/**
 * Where solids of two materials meet, faces between those materials must run along the contact. Methods that cut a grid
 * give each cell the material at its centre, which is right to half a cell, so for them it is only listed.
 */
export function reviewMaterials(
  comparison: Comparison,
  { readings }: SurfaceReview,
  materialOf: (solid: number) => string | undefined,
  hasBlocks: boolean,
): Problem[] {
  const { part } = comparison;
  const shared = part.shared.map((id) => [id, part.samplesOf(id).map((point) => comparison.read(point))] as const);
  const namesAt = (reading: Reading) => {
    const [own, other = solidAgainst(part, reading) ?? own] = part.solidsOf[reading.surface];
    return [materialOf(own), materialOf(other)];
  };
  return [...readings, ...shared].flatMap(([id, all]): Problem[] => {
    const contact = all.filter(({ state }) => state === "contact");
    const missed = contact.filter((reading) => !reading.divides && new Set(namesAt(reading)).size > 1);
    const worst = cheapest(missed, ({ gap }) => -gap);
    if (!worst || missed.length <= SHARE.lost * contact.length) return [];
    const names = namesAt(worst).map((name) => (name === undefined ? "the rest" : `"${name}"`));
    const subject = `The border between ${names.join(" and ")} near ${formatPoint(worst.position)}`;
    return [
      {
        kind: "lost-surface",
        stops: hasBlocks,
        message: hasBlocks ? `${subject} runs through cells.` : `${subject} is a staircase of cells.`,
        remedy: "Block the solids piece by piece, and glue the pieces.",
        place: worst.position,
        entities: entities("surface", [id]),
      },
    ];
  });
}
