import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ROOT } from "../../scripts/run.js";
import * as library from "../../src/index.ts";
import { scratchDir } from "../scratch.ts";
import { blocksOf, PAGES, textOf } from "../support/manual.ts";

function inScratch() {
  const [before, folder] = [process.cwd(), scratchDir()];
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
}

test.each(blocksOf("jsonl"))(
  "%s, block %d: the script runs, and its mesh is exported without force",
  async (_, __, code) => {
    const script = join(scratchDir(), "snippet.jsonl");
    const example = (name: string) => JSON.stringify(join(ROOT, "public", "examples", name));
    writeFileSync(
      script,
      code.replace(/(?<="file":)"(?:[^"]*\/)?([^"]*)"/g, (_path, name) => example(name)),
    );
    const project = library.createProject();
    await project.run(script);
    expect((await project.script()).trim().split("\n").at(-1)).toContain('"do"');
    const { cells } = await project.info();
    if (cells) expect((await project.export(join(scratchDir(), "mesh.vtu"))).cells).toBe(cells);
  },
);

test.each(blocksOf("js"))("%s, block %d: the program runs", async (_, __, code) => {
  inScratch();
  const log = vi.fn();
  const body = code.replace(/^import (\{.*\}) from "hexwright";/m, "const $1 = library;");
  await async function () {}.constructor("library", "console", body)(library, { log });
  expect(log).toHaveBeenCalled();
});

test("every link in the manual leads to a file, and to a heading there", () => {
  const slug = (title: string) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, heading]) => {
      const target = path ? join(page, "..", path) : page;
      if (!readdirSync(join(ROOT, target, "..")).some((name) => target.endsWith(name))) return `${page}: ${link}`;
      const titles = heading ? (textOf(target).match(/(?<=^#+ ).*/gm) ?? []).map(slug) : [];
      return heading && !titles.includes(heading) ? `${page}: ${link}` : [];
    }),
  );
  expect(broken).toEqual([]);
});
