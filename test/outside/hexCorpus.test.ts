import { expect, test } from "vitest";
import { hexCorpus, opened, recovered, scaled } from "./hexCorpus.ts";

/** `npm run bench -- recover` takes the larger ones too. */
const MOST_RECOVERED = 2100;

test("every reference mesh opens as VTK and the judge see it, and the small ones give their cells back and can be refined", async () => {
  const corpus = hexCorpus();
  expect(corpus.length).toBeGreaterThan(40);
  for (const { name, path, cells, blocks, minSJ, meanSJ } of corpus) {
    const session = await opened(path);
    const info = await session.info();
    expect(info, name).toMatchObject({
      cells,
      blocks,
      minSJ: expect.closeTo(minSJ, 4),
      meanSJ: expect.closeTo(meanSJ, 4),
    });
    if (cells > MOST_RECOVERED) continue;
    const after = await recovered(session);
    expect(after.mismatch, name).toBeLessThanOrEqual(0.005);
    expect(after.inverted, name).toBeLessThanOrEqual(info.inverted ?? 0);
    if (minSJ > 0) expect((await scaled(session)).minSJ, name).toBeGreaterThan(0.75 * minSJ);
  }
});
