import { join } from "node:path";
import { ROOT, run } from "../../scripts/run.js";

/** These tests run the command line as it is shipped. */
export function setup() {
  run(process.execPath, [join(ROOT, "scripts", "build.js"), "node"]);
}
