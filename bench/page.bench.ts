// The built editor in a browser: its weight, its draw calls, and its main thread while 2,000 curved blocks are worked on.
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { EditorPage } from "../e2e/support/editorPage.ts";
import { BROWSER_FLAGS, findBrowser } from "../scripts/browser.js";
import { ROOT, run } from "../scripts/run.js";
import { range } from "../src/kernel/numerics/scalar.ts";
import { PIPE_LINES, PIPE_PART } from "./editor/pipe.ts";
import { type Figure, median, report } from "./measure.ts";

/** The draw calls of the last frame, and the times of the last key and of the first large upload after it. */
declare const watched: { draws: number; pressed: number; uploaded: number; paints: boolean };

function watchPage(): void {
  const seen = { draws: 0, pressed: 0, uploaded: 0, paints: true };
  Object.assign(window, { watched: seen });
  function after(name: keyof WebGL2RenderingContext, note: (first: number, second: unknown) => void): void {
    const original = Reflect.get(WebGL2RenderingContext.prototype, name) as (...args: number[]) => void;
    Reflect.set(WebGL2RenderingContext.prototype, name, function (this: unknown, ...args: number[]) {
      if (seen.paints || !name.startsWith("draw")) original.apply(this, args);
      note(args[0], args[1]);
    });
  }
  addEventListener("keydown", ({ timeStamp }) => (seen.pressed = timeStamp), true);
  after("bufferData", (_, data) => {
    if (seen.uploaded < seen.pressed && (data as Float32Array).byteLength > 80_000) seen.uploaded = performance.now();
  });
  after("clear", (mask) => mask & WebGL2RenderingContext.COLOR_BUFFER_BIT && (seen.draws = 0));
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"] as const)
    after(name, () => seen.draws++);
}

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** Microseconds on the clock, and of the thread's own processor time. */
  readonly dur?: number;
  readonly tdur?: number;
  readonly args?: { readonly name?: string };
}

function mainThreadTasks(trace: Buffer): TraceEvent[] {
  const events: TraceEvent[] = JSON.parse(trace.toString()).traceEvents;
  const mains = events.filter((event) => event.name === "thread_name" && event.args?.name === "CrRendererMain");
  return events.filter(
    (task) => task.name.endsWith("RunTask") && mains.some(({ pid, tid }) => pid === task.pid && tid === task.tid),
  );
}

run(process.execPath, ["scripts/build.js", "app"]);
const port = Number(process.env.HEXWRIGHT_TEST_PORT ?? 4173);
const server = await preview({ root: ROOT, logLevel: "warn", preview: { port, strictPort: true } });
// As users' browsers do. Without compositing, the main thread waits to read each frame back from the renderer.
const args = BROWSER_FLAGS.filter((flag) => flag !== "--disable-gpu-compositing");
const browser = await chromium.launch({ executablePath: findBrowser(), args });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const editor = new EditorPage(page);
  const fetched = new Set<string>();
  page.context().on("request", (request) => fetched.add(request.url()));
  await page.addInitScript(watchPage);
  await page.goto(`http://127.0.0.1:${port}/`);

  async function drawn(): Promise<number> {
    await editor.idle();
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await page.screenshot({ clip: { x: 0, y: 0, width: 1, height: 1 } });
    return page.evaluate(() => watched.draws);
  }

  async function showHeatmap(): Promise<number> {
    await editor.button("Heatmap").click();
    await page.getByRole("complementary", { name: "Mesh quality" }).getByText("Mean").waitFor();
    return drawn();
  }

  /** The longest task on the page's thread during some work, in that thread's own processor time and by the clock. */
  const longest: Figure[] = [];
  async function traced<T>(name: string, work: () => Promise<T>): Promise<T> {
    await browser.startTracing(page, { categories: ["toplevel"] });
    const result = await work();
    await drawn();
    const tasks = mainThreadTasks(await browser.stopTracing());
    for (const [time, clock] of [["dur", "by the clock"] as const, ["tdur", "processor time"] as const]) {
      const measured = tasks.reduce((most, task) => Math.max(most, task[time] ?? 0), 0) / 1000;
      longest.push({ name: `Longest task: ${name}, ${clock}`, measured, unit: "ms", atMost: 50 });
    }
    return result;
  }

  async function openPipe(lines: object[]): Promise<number> {
    await editor.runScript(`pipe${lines.length}`, lines, { name: "cylinder.step", buffer: PIPE_PART });
    await editor.section("Problems").getByText("Worst").waitFor();
    return drawn();
  }

  /** From a key to the upload of the new blocks. */
  async function timeKey(key: string): Promise<number> {
    await editor.section("Problems").getByText("Checking…").waitFor({ state: "hidden" });
    await drawn();
    await page.keyboard.press(key);
    await page.waitForFunction(() => watched.uploaded > watched.pressed, undefined, { polling: 200 });
    return page.evaluate(() => watched.uploaded - watched.pressed);
  }

  await editor.runScript("box", [{ do: "addBox" }]);
  await showHeatmap();
  const files = [...fetched];
  const scripts = files.filter((url) => url.endsWith(".js"));
  const bodies = await Promise.all(scripts.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer())));
  const kilobytes = bodies.reduce((sum, { length }) => sum + length / 1000, 0);
  await editor.button("Mesh").click();

  const few = await openPipe(PIPE_LINES.slice(0, 5));
  const fewMeshed = await showHeatmap();
  await editor.button("Mesh").click();
  const many = await traced("opening", () => openPipe(PIPE_LINES));
  await traced("hovering, orbiting and stepping", async () => {
    for (const step of range(20)) await editor.hover([0.7, -0.7, step / 2]);
    await page.mouse.down();
    for (const step of range(10)) await page.mouse.move(700 + 5 * step, 300);
    await page.keyboard.press("Escape");
    await page.mouse.up();
    for (const key of ["]", "]", "]", "Shift+U"]) await page.keyboard.press(key);
  });
  await traced("dragging a node", async () => {
    await editor.button("Node").click();
    await editor.click([Math.SQRT1_2, -Math.SQRT1_2, (10 * 10) / 21]);
    const [x, y] = await editor.pixelOf([Math.SQRT1_2, -Math.SQRT1_2, (10 * 10) / 21]);
    await page.mouse.down();
    for (const step of range(8)) await page.mouse.move(x, y + step);
    await page.getByRole("group", { name: "Drag" }).getByText("Worst cell").waitFor();
    await page.mouse.up();
  });
  // Close enough that the pointer can tell an edge along the pipe from those round it.
  await page.keyboard.press("Escape");
  await editor.hover([Math.SQRT1_2, -Math.SQRT1_2, (10 * 15.5) / 21]);
  await page.mouse.wheel(0, -400);
  await drawn();
  async function splitAndUndo(): Promise<number> {
    await editor.command("Split");
    await editor.hover([Math.SQRT1_2, -Math.SQRT1_2, (10 * 15.5) / 21]);
    await page.getByRole("form").getByText("2,112").waitFor();
    const time = await timeKey("Enter");
    await timeKey("Control+z");
    return time;
  }
  await traced("splitting and undoing", splitAndUndo);
  // Painting in software takes both cores for most of a second a frame, which a graphics card would spare them.
  await page.evaluate(() => (watched.paints = false));
  const splits: number[] = [];
  while (splits.length < 11) splits.push(await splitAndUndo());
  await page.evaluate(() => (watched.paints = true));
  await editor.button("Edge").click();
  await editor.command("Cell size");
  await editor.type("Size", "0.031");
  await editor.apply();
  const cells = await editor.total("Cells").innerText();
  await page.keyboard.press("Escape");
  const manyMeshed = await traced(`meshing and showing ${cells}`, showHeatmap);

  report([
    {
      name: "Gzipped script fetched up to a first heatmap, workers included",
      measured: kilobytes,
      unit: "kB",
      atMost: 650,
    },
    {
      name: "WebAssembly files fetched",
      measured: files.filter((url) => url.endsWith(".wasm")).length,
      unit: "",
      atMost: 0,
    },
    { name: "Draw calls for 105 blocks", measured: few, unit: "", atLeast: 1 },
    { name: "Draw calls for 2,016 blocks", measured: many, unit: "", atMost: few },
    { name: "Draw calls for the heatmap of 105 blocks", measured: fewMeshed, unit: "", atLeast: 1 },
    { name: "Draw calls for the heatmap of 2,016 blocks", measured: manyMeshed, unit: "", atMost: fewMeshed },
    { name: "A split, from the key to the upload of its buffers", measured: median(splits), unit: "ms", atMost: 50 },
    ...longest,
  ]);
} finally {
  await browser.close();
  await server.close();
}
