import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { serveEditor } from "../../src/cli/server.ts";
import { scratchDir } from "../scratch.ts";

async function serve() {
  const folder = scratchDir();
  const app = join(folder, "app");
  mkdirSync(join(app, "assets"), { recursive: true });
  for (const file of ["app/index.html", "app/assets/kernel.wasm", "my pièce.stl", "other.stl"])
    writeFileSync(join(folder, file), file);
  const { url, server } = await serveEditor({ app, file: join(folder, "my pièce.stl"), port: 0 });
  onTestFinished(() => void server.close());
  const { port, address } = server.address();
  // `fetch` would tidy the path and set the host itself.
  async function status(path, host = `localhost:${port}`) {
    const [response] = await once(get({ host: address, port, path, headers: { host }, agent: false }), "response");
    response.resume();
    return response.statusCode;
  }
  return { url: new URL(url), app, port, address, status };
}

test("the editor and the given file are served on loopback", async () => {
  const { url, address } = await serve();
  expect(address).toBe("127.0.0.1");
  expect(await (await fetch(url)).text()).toBe("app/index.html");
  expect(url.searchParams.get("name")).toBe("my pièce.stl");
  expect(await (await fetch(new URL(url.searchParams.get("open"), url))).text()).toBe("my pièce.stl");
  expect((await fetch(new URL("assets/kernel.wasm", url))).headers.get("content-type")).toBe("application/wasm");
});

test("nothing else is served, and to no other host name", async () => {
  const { url, status } = await serve();
  for (const path of ["/other.stl", "/../other.stl", "/%2e%2e/other.stl", "/assets", "/%"])
    expect(await status(path)).toBe(404);
  expect(await status("/")).toBe(200);
  expect(await status("/", "localhost.example")).toBe(403);
  expect((await fetch(url, { method: "PUT" })).status).toBe(405);
});

test("a port in use, a missing file and a missing build each get a message", async () => {
  const { app, port } = await serve();
  await expect(serveEditor({ app, port })).rejects.toThrow(`Port ${port} is in use`);
  await expect(serveEditor({ app, file: join(app, "gone.stl"), port: 0 })).rejects.toThrow(
    /gone\.stl: there is no such file/,
  );
  await expect(serveEditor({ app: scratchDir(), port: 0 })).rejects.toThrow(/has not been built/);
});
