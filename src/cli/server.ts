import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { attempt, refuse } from "../kernel/refusal.ts";
import { diskFiles } from "./readFile.ts";

const LOOPBACK = "127.0.0.1";

/** The browser keeps the editor's data by address, so the same port is used whenever it is free. */
const USUAL_PORT = 4390;

const GIVEN_FILE = "given-file";

/** Any port passes, so that a forwarded one works. Any other name is a page elsewhere that has pointed its DNS here. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

interface ServeOptions {
  readonly file?: string;
  readonly port?: number;
  /** The built editor. */
  readonly app?: string;
}

const disk = diskFiles(".");

/** Every address that is served, with its file. No part of a request is ever made into a path. */
function routesOf(app: string, file: string | undefined): Map<string, string> {
  const page = join(app, "index.html");
  if (!existsSync(page)) refuse("not-built", "The editor has not been built. Run `npm run build` first.");
  const routes = new Map([["/", page]]);
  for (const path of readdirSync(app, { recursive: true, encoding: "utf8" })) {
    if (statSync(join(app, path)).isFile()) routes.set(encodeURI(`/${path.replaceAll(sep, "/")}`), join(app, path));
  }
  if (file !== undefined) routes.set(`/${GIVEN_FILE}`, file);
  return routes;
}

async function respond(routes: ReadonlyMap<string, string>, request: IncomingMessage, response: ServerResponse) {
  const send = (status: number, body: string | Uint8Array, extension = ".txt") => {
    response.writeHead(status, {
      "Content-Type": CONTENT_TYPES[extension] ?? "application/octet-stream",
      "Content-Length": Buffer.byteLength(body),
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(body);
  };
  if (!OWN_HOST.test(request.headers.host ?? "")) return send(403, "Hexwright answers only to localhost.");
  if (request.method !== "GET" && request.method !== "HEAD") return send(405, "Only GET and HEAD are served.");
  const [address] = (request.url ?? "").split("?");
  const path = routes.get(address);
  if (path === undefined) return send(404, "Not found.");
  const bytes = await attempt(() => disk.read(path));
  if (!bytes.ok) return send(404, bytes.refusal.message);
  send(200, bytes.value, address === "/" ? ".html" : extname(address));
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    const cause = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "is in use" : "may not be used";
    refuse("port-unavailable", `Port ${port} ${cause}. Choose another with --port.`);
  }
}

/** Serves the editor, and the one file that it is to open, to this machine alone. */
export async function serveEditor({ file, port, app }: ServeOptions): Promise<{ url: string; server: Server }> {
  // A file that cannot be read is reported here, where its name was typed.
  if (file !== undefined) await disk.read(file);
  const routes = routesOf(app ?? join(dirname(fileURLToPath(import.meta.url)), "..", "app"), file);
  const server = createServer((request, response) => void respond(routes, request, response));
  await listen(server, port);
  const query = file === undefined ? "" : `?open=${GIVEN_FILE}&name=${encodeURIComponent(basename(file))}`;
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${query}`, server };
}
