import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Workbench } from "../support/workbench.ts";
import { sharedPath } from "./support.ts";

const PART = sharedPath("data", "cad", "mambo", "S7.step");

test("a section with a bend that only a second cut parts is swept into few blocks", async () => {
  const work = new Workbench();
  (work.files as Map<string, Uint8Array>).set("part.step", readFileSync(PART));
  await work.run({ do: "open", file: "part.step" }, { do: "autoBlock", method: "sweep" });
  expect(work.topology.hexCount).toBeLessThan(60);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.2);
});
