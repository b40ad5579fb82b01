import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { test } from "./support/test.ts";

async function scanBothThemes(page: Page): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect
      .soft(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
      )
      .toEqual([]);
  }
}

test("axe finds nothing serious in either theme", async ({ editor, page }) => {
  await scanBothThemes(page);
  await editor.runScript("box", [
    { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] },
    { do: "size", size: 0.5 },
  ]);
  await editor.button("Heatmap").click();
  await page.keyboard.press("Control+k");
  await page.keyboard.type("ogrid");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("form", { name: "O-grid" }).locator(":focus")).toHaveCount(1);
  await editor.idle();
  await scanBothThemes(page);
});

const FOLDER = "/tools/mesher/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

test("the guide runs from a sub-path of a plain file server, and nothing else is asked for", async ({
  editor,
  page,
  context,
}) => {
  const app = process.env.HEXWRIGHT_TEST_APP ?? "dist/app";
  const served: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    served.push(url);
    const file = url.slice(FOLDER.length) || "index.html";
    readFile(join(app, file)).then(
      (bytes) =>
        response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    const home = `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`;
    await page.goto("about:blank");
    const asked: string[] = [];
    context.on("request", (request) => asked.push(request.url()));
    await page.goto(home);
    await editor.button("Guide me through a first mesh").click();
    await expect(editor.section("Guide")).toContainText("1 of 5");
    await editor.command("Fit box");
    await editor.apply();
    await expect(editor.section("Guide")).toContainText("2 of 5");
    await editor.button("End the guide").click();
    await expect(editor.section("Guide")).toBeHidden();
    expect(served.some((url) => url.endsWith(".wasm"))).toBe(true);
    expect(served.filter((url) => !url.startsWith(FOLDER))).toEqual([]);
    expect(asked.filter((url) => !url.startsWith(home) && !/^(blob|data):/.test(url))).toEqual([]);
  } finally {
    server.closeAllConnections();
    server.close();
  }
});
