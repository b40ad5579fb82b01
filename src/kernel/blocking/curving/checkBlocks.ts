import { memoise } from "../../numerics/memo.ts";
import { cornerJacobian, type Validity, validityOf } from "../../quality/validity.ts";
import { type Blocking, blockCount } from "../blocking.ts";
import { controlNet } from "../shape.ts";

export interface BlockCheck extends Readonly<Record<Validity, readonly number[]>> {
  /** The least scaled Jacobian at a corner of a curved block. */
  readonly worstCorner: number;
}

/** Sorts the blocks by the sign of their Bézier shape's Jacobian. The result is kept, so this is not for drafts. */
export const checkBlocks = memoise((blocking: Blocking): BlockCheck => {
  const sorted: Record<Validity, number[]> = { valid: [], inverted: [], undecided: [] };
  let worstCorner = 1;
  for (let block = 0; block < blockCount(blocking); block++) {
    const net = controlNet(blocking, 3, block);
    sorted[validityOf(net, blocking.degree)].push(block);
    worstCorner = Math.min(worstCorner, cornerJacobian(net, blocking.degree));
  }
  return { ...sorted, worstCorner };
});
