import { readFileSync } from "node:fs";
import { memoryBlobs } from "../src/commands/services.ts";
import { filterOf } from "../src/editor/filters.ts";
import { INITIAL_STATE } from "../src/editor/state.ts";
import { unwrap } from "../src/kernel/refusal.ts";
import { createJobs } from "../src/worker/jobs.ts";
import type { CellFilter } from "../src/worker/views.ts";
import { medianTime, report } from "./measure.ts";

const jobs = createJobs(memoryBlobs(), () => {});
const part = new File([readFileSync(new URL("../public/examples/cylinder.step", import.meta.url))], "cylinder.step");
const script = [
  { do: "open", file: part.name },
  { do: "fitBox" },
  { do: "associate" },
  { do: "ogrid", open: [{ group: "inlet" }, { group: "outlet" }] },
].map((line) => JSON.stringify(line));
const blocked = unwrap(await jobs.runScript(new File([script.join("\n")], "pipe.jsonl"), [part])).document;

let document = blocked;
let revision = 0;
const view = async (filter: Partial<CellFilter> = {}) =>
  unwrap(await jobs.meshView(document, revision, { ...filterOf(INITIAL_STATE), ...filter }, INITIAL_STATE.gauge));

const fromCommand = await medianTime(async () => {
  const request = { name: "size", values: { cells: 1_020_000 }, picked: {}, files: [] } as const;
  document = { ...blocked, ...unwrap(await jobs.run(blocked, request)).changes };
  revision++;
  unwrap(await jobs.blockingView(document));
  await view();
});
const { quality, indices } = await view();
const timeOf = async (name: string, filter: Partial<CellFilter>) => ({
  name,
  measured: await medianTime(() => view(filter), 3),
  unit: "ms",
});

report([
  { name: "Cells in the pipe", measured: quality.cells, unit: "", atLeast: 1_000_000 },
  { name: "Faces sent to be drawn", measured: indices.length / 6, unit: "" },
  { name: "From command to heatmap buffers", measured: fromCommand, unit: "ms", atMost: 1500 },
  await timeOf("Move the clipping plane", { clip: { axis: 0, position: 0, flipped: false } }),
  await timeOf("Peel", { peel: 3 }),
  await timeOf("Explode", { explode: 0.3 }),
]);
