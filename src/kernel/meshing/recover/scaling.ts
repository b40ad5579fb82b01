import type { Blocking } from "../../blocking/blocking.ts";
import { checkBlocks } from "../../blocking/curving/checkBlocks.ts";
import { NO_GEOMETRY } from "../../geometry/model.ts";
import { SampledBlocks } from "../sampledBlocks.ts";
import { verdictOnBlock } from "../verdict.ts";

/** Of its worst scaled Jacobian, what a block must keep when it has more cells. */
const QUALITY_KEPT = 0.75;
const FACTORS = [2, 3];

/**
 * Shapes that are fitted to a mesh's nodes can be anything between them. They are trusted with more cells only if they
 * are proven not to fold, and keep the quality of every block on trial. Otherwise more cells come of dividing the old.
 */
export function withSafeScaling(blocking: Blocking): Blocking {
  const { inverted, undecided } = checkBlocks(blocking);
  const smooth = inverted.length + undecided.length === 0 && keepsQuality(blocking);
  return smooth ? blocking : { ...blocking, sizing: { ...blocking.sizing, divide: true } };
}

function keepsQuality(blocking: Blocking): boolean {
  const plain = new SampledBlocks(blocking, NO_GEOMETRY);
  const floors = plain.boxes.map(({ block }) => QUALITY_KEPT * verdictOnBlock(plain, block).minSJ);
  return FACTORS.every((factor) => {
    const scaled = new SampledBlocks({ ...blocking, sizing: { factor } }, NO_GEOMETRY);
    return floors.every((floor, block) => verdictOnBlock(scaled, block).minSJ >= floor);
  });
}
