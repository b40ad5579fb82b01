// dependency-cruiser passes when it cannot parse TypeScript, as it then sees nothing; so this also checks what it saw.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { cruise, format } from "dependency-cruiser";
import rules from "../.dependency-cruiser.js";

const { output } = await cruise(["src"], { ...rules.options, ruleSet: { forbidden: rules.forbidden }, validate: true });
const report = await format(output, { outputType: "err" });
console.log(report.output.trim());

const seen = new Set(output.modules.map(({ source }) => join(source)));
const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
const missed = sources.filter((file) => !seen.has(join("src", file)));
const blind = missed.length > 0 || output.summary.totalDependenciesCruised === 0;
if (blind) console.error(`The layering check saw ${sources.length - missed.length} of ${sources.length} modules.`);
process.exitCode = blind || report.exitCode > 0 ? 1 : 0;
