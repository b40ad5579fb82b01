import { expect, test } from "vitest";
import { EMPTY_DOCUMENT } from "../../src/commands/document.ts";
import { saveProject } from "../../src/commands/project.ts";
import { runScript, scriptOf } from "../../src/commands/script.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { editAtRandom, services } from "../support/randomEdits.ts";

test.each(range(18))("random edits keep their promises, and replay to the same bytes (seed %i)", async (seed) => {
  const document = await editAtRandom(seed, 30, new Map());
  expect(document.steps.length).toBeGreaterThan(4);
  const replayed = unwrap(await runScript(EMPTY_DOCUMENT, scriptOf(document), services, "random.jsonl")).document;
  const [first, second] = await Promise.all([document, replayed].map((made) => saveProject(made, services.blobs)));
  expect(Buffer.from(second).equals(first)).toBe(true);
});

test.each([661, 3679, 3783, 5130])("chords along the boundary have exact inverses (seed %i)", async (seed) => {
  const tallies = new Map();
  await editAtRandom(seed, 40, tallies);
  expect([...tallies.keys()].join()).toContain("Chord");
});
