// Builds the parts of dist/ that are out of date: `node scripts/build.js [app] [node] [types]`, all by default.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runTool } from "./run.js";

const SOURCES = ["src", "public", "scripts", "index.html", "LICENSE", "NOTICE.md"];
const SETTINGS = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json", "vite.config.ts"];

// npm may run this inside a command whose own output is being parsed, so tools write to standard error.
const options = { stdio: ["ignore", 2, 2], env: { ...process.env, NODE_ENV: "production" } };

const PARTS = {
  app: () => runTool("vite", "vite", ["build", "--logLevel", "warn"], options),
  node: () => runTool("vite", "vite", ["build", "--ssr", "--logLevel", "warn"], options),
  types: () => runTool("typescript", "tsc", ["--project", "tsconfig.types.json"], options),
};

function addToHash(hash, path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (stats?.isFile()) hash.update(path).update(readFileSync(join(ROOT, path)));
  if (stats?.isDirectory()) for (const name of readdirSync(join(ROOT, path)).sort()) addToHash(hash, join(path, name));
}

const hash = createHash("sha256");
for (const input of [...SOURCES, ...SETTINGS]) addToHash(hash, input);
const sources = hash.digest("hex");

for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  const folder = join(ROOT, "dist", part);
  const stamp = `${folder}.stamp`;
  if (existsSync(folder) && existsSync(stamp) && readFileSync(stamp, "utf8") === sources) continue;
  console.error(`Building dist/${part}`);
  for (const path of [stamp, folder]) rmSync(path, { recursive: true, force: true });
  PARTS[part]();
  writeFileSync(stamp, sources);
}
