import { range } from "../../src/kernel/numerics/scalar.ts";
import { trial } from "../../test/support/damage.ts";
import type { Figure } from "../measure.ts";

const TRIALS = 300;

export async function damageFigures(first: number): Promise<Figure[]> {
  let [refused, caught] = [0, 0];
  for (const seed of range(TRIALS).map((i) => first + i)) {
    const { title, before, after } = await trial(seed);
    if (before.length > 0) console.log(`Seed ${seed} (${title}) was refused while it was good: ${before[0]}`);
    if (after.length === 0) console.log(`Seed ${seed} (${title}) was not caught.`);
    refused += Number(before.length > 0);
    caught += Number(after.length > 0);
  }
  return [
    { name: `Good meshes that are refused, of ${TRIALS}`, measured: refused, unit: "", atMost: 0 },
    { name: "Damaged meshes that are caught", measured: caught, unit: "", atLeast: TRIALS },
  ];
}
