// npm run bench -- review [parts [FILTER] | damage [--seed N] | speed]
// FILTER is a regular expression on names such as mambo/S7.step. Build first: npm run build.
import { parseArgs } from "node:util";
import { report } from "./measure.ts";
import { damageFigures } from "./review/damage.ts";
import { partFigures } from "./review/parts.ts";
import { speedFigures, timeReview } from "./review/speed.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "0" }, time: { type: "string" } },
});
const [only, filter = ""] = positionals;
const wants = (name: string) => (only ?? name) === name;

if (values.time) await timeReview(values.time);
else
  report([
    ...(wants("speed") ? await speedFigures() : []),
    ...(wants("parts") ? await partFigures(new RegExp(filter)) : []),
    ...(wants("damage") ? await damageFigures(Number(values.seed)) : []),
  ]);
