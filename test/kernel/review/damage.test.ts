import { expect, test } from "vitest";
import { range } from "../../../src/kernel/numerics/scalar.ts";
import { DAMAGES, SCENES, trial } from "../../support/damage.ts";

test.each(range(DAMAGES.length * SCENES.length))(
  "seed %d: a good mesh is accepted, and caught once it is damaged",
  async (seed) => {
    const { title, before, after } = await trial(seed);
    expect(before, title).toEqual([]);
    expect(after, title).not.toEqual([]);
  },
);
