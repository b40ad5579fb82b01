// The editor on 2,000 curved blocks, under Node. `npm run bench -- editor hover|drag|edits [WORDS]` takes some of the figures.
import { memoryBlobs } from "../src/commands/services.ts";
import { openFiles } from "../src/editor/fileActions.ts";
import { createEditor } from "../src/editor/store.ts";
import { resize } from "../src/editor/view/viewActions.ts";
import { blockCount } from "../src/kernel/blocking/blocking.ts";
import type { Lane } from "../src/worker/backend.ts";
import { createJobs, type Jobs } from "../src/worker/jobs.ts";
import { timeDrags } from "./editor/drag.ts";
import { timeEdits } from "./editor/edits.ts";
import { timeHover } from "./editor/hover.ts";
import { PIPE_LINES, PIPE_PART } from "./editor/pipe.ts";
import { report } from "./measure.ts";

const blobs = memoryBlobs();
const workers = new Map<Lane, Jobs>();

/** Node cannot copy a `File`. */
const copied = (value: unknown) => (value instanceof Object && "blocking" in value ? structuredClone(value) : value);

// Documents and replies are copied as they are on their way to a worker and back, and display buffers are moved.
// Background work never starts: in the browser it has threads of its own, and no edit waits for it.
const editor = createEditor(async (lane, _watch, name, ...args) => {
  if (!["interactive", "preview", "disposable"].includes(lane)) await new Promise(() => {});
  const jobs = workers.get(lane) ?? createJobs(blobs, () => {});
  workers.set(lane, jobs);
  const reply = await Reflect.apply(jobs[name], undefined, args.map(copied));
  return name.endsWith("View") ? reply : structuredClone(reply);
});
resize(editor, { width: 1200, height: 800 });
// With a parameter, each step also records how to find its picks after a change, which is the slower case.
const script = [{ do: "parameter", name: "spare", value: 1 }, ...PIPE_LINES]
  .map((line) => JSON.stringify(line))
  .join("\n");
await openFiles(editor, [new File([script], "pipe.jsonl"), new File([PIPE_PART], "cylinder.step")]);
const { refusal, document } = editor.getState();
if (refusal) throw new Error(refusal.message);

const [only, words] = process.argv.slice(2);
const wants = (kind: string) => only === undefined || only === kind;
report([
  { name: "Curved blocks", measured: blockCount(document.blocking), unit: "", atLeast: 2000 },
  ...(wants("hover") ? timeHover(editor) : []),
  ...(wants("drag") ? await timeDrags(editor) : []),
  ...(wants("edits") ? await timeEdits(editor, words) : []),
]);
