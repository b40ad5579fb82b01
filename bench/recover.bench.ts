import { existsSync } from "node:fs";
import { hexCorpus, opened, recovered, scaled } from "../test/outside/hexCorpus.ts";
import { report } from "./measure.ts";

async function measure(): Promise<void> {
  const corpus = hexCorpus();
  let [counted, worst, inverted, kept] = [0, 0, 0, 1];
  const ratios: number[] = [];
  for (const { name, path, blocks, minSJ } of corpus) {
    const session = await opened(path);
    if ((await session.info()).blocks === blocks) counted++;
    const after = await recovered(session);
    worst = Math.max(worst, after.mismatch);
    ratios.push((after.blocks ?? 0) / blocks);
    if (minSJ > 0) {
      const finer = await scaled(session);
      inverted += finer.inverted;
      kept = Math.min(kept, finer.minSJ / minSJ);
    }
    console.log(`${name}: ${blocks} blocks, ${after.blocks} recovered, ${(100 * after.mismatch).toFixed(2)} %`);
  }
  report([
    { name: "Meshes with the judge's count of blocks", measured: counted, unit: "", atLeast: corpus.length },
    { name: "Farthest corner of a recovered cell", measured: 100 * worst, unit: "%", atMost: 1 },
    { name: "Inverted cells when valid meshes are doubled and tripled", measured: inverted, unit: "", atMost: 0 },
    { name: "Least share of the worst scaled Jacobian that they keep", measured: 100 * kept, unit: "%", atLeast: 50 },
    {
      name: "Median of blocks recovered over the fewest",
      measured: ratios.sort((a, b) => a - b)[ratios.length >> 1],
      unit: "",
      atMost: 2,
    },
  ]);
}

if (existsSync(new URL("../../shared/data/hexmeshes/", import.meta.url))) await measure();
else console.log("Skipped: the reference meshes in ../shared are missing.");
