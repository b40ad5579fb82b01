// `npm run bench [-- NAME [ARGUMENT...]]` runs bench/NAME.bench.ts, or all of them, each as a script in a fresh process.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { ROOT, run } from "../scripts/run.js";

const SUFFIX = ".bench.ts";

const names = readdirSync(join(ROOT, "bench"))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const [chosen, ...args] = process.argv.slice(2);

if (chosen !== undefined && !names.includes(chosen)) {
  console.error(`There is no benchmark "${chosen}". Choose from: ${names.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of chosen === undefined ? names : [chosen]) {
  console.log(`\n${name}\n`);
  run(process.execPath, ["--import", "tsx", join("bench", name + SUFFIX), ...args]);
}
