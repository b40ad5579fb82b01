import type { Info } from "../commands/info.ts";
import { type Settings, scopeOf } from "../commands/parameters/table.ts";
import { type ArgumentsOf, COMMANDS, type CommandName } from "../commands/registry.ts";
import { scriptOf } from "../commands/script.ts";
import { refuse } from "../kernel/refusal.ts";
import { checkNamed, checkOptionTypes, checkPath } from "./checkCalls.ts";
import { EXPORT_OPTIONS, type Exported, type ExportOptions, type Outcome, Session } from "./session.ts";

/** The arguments may be left out when none of them is required. */
type CommandFunction<Args> =
  Record<never, never> extends Args ? (args?: Args) => Promise<Outcome> : (args: Args) => Promise<Outcome>;

/** An expression may stand for any number. */
type Written<T> = T extends number ? T | string : T extends object ? { [Key in keyof T]: Written<T[Key]> } : T;

type Commands = { readonly [Name in CommandName]: CommandFunction<Written<ArgumentsOf<Name>>> };

export interface Mesh {
  /** x, y, z of each node, in the project's unit. */
  readonly points: Float64Array;
  /** Eight nodes for each cell, in VTK's order. */
  readonly hexes: Int32Array;
}

/**
 * Every script command as a function, and what to do with the result. Calls take effect in the order made.
 * One that is turned down rejects with `Refused` and changes nothing.
 */
export interface Project extends Commands {
  /** Replays a script file, all of it or none. Its paths are relative to the script. `set` overrides its parameters. */
  run(script: string, options?: { readonly set?: Settings }): Promise<Outcome>;
  /** Adds parameters, for later commands to use in place of numbers. */
  define(values: Settings): Promise<Outcome>;
  /** Changes parameters, and replays the steps. */
  set(values: Settings): Promise<Outcome>;
  /** What each parameter comes to. */
  parameters(): Promise<Record<string, number>>;
  info(): Promise<Info>;
  /** The whole mesh in memory. `export` needs far less. */
  mesh(): Promise<Mesh>;
  /** The steps so far, as the text of a script. */
  script(): Promise<string>;
  export(path: string, options?: ExportOptions): Promise<Exported>;
  /** Writes the geometry as STEP, by default in the project's unit. */
  exportStep(path: string, options?: Pick<ExportOptions, "unit">): Promise<void>;
  /** Writes a `.hexw` file. */
  save(path: string): Promise<void>;
}

/** Eight nodes for each of this many cells fill 2 GB. */
const MOST_CELLS_IN_MEMORY = 2 ** 26;

/** Callers hand `buffer` on, so it must hold nothing else. */
const fitted = <T extends Float64Array | Int32Array>(array: T): T =>
  array.byteLength === array.buffer.byteLength ? array : (array.slice() as T);

async function wholeMesh(session: Session): Promise<Mesh> {
  const mesh = await session.mesh();
  if (mesh.cellCount > MOST_CELLS_IN_MEMORY) {
    refuse(
      "too-many-cells",
      `${mesh.cellCount} cells are too many to hold in memory. Export them, or use larger cells.`,
    );
  }
  return { points: fitted(mesh.nodes(0, mesh.nodeCount)), hexes: fitted(mesh.cells(0, mesh.cellCount)) };
}

/** Copies the values as they are at the call, and checks them when its turn comes. */
function settingsOf(call: string, values: Settings | undefined): () => Settings {
  const copy = { ...values };
  return () => {
    checkNamed(call, values);
    return copy;
  };
}

function projectOf(session: Session): Project {
  let last: Promise<unknown> = Promise.resolve();
  function inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = last.then(work);
    last = Promise.allSettled([result]);
    return result;
  }
  const commandNamed = (name: string) => (args?: object) => {
    const line = { ...args, do: name };
    return inTurn(() => {
      checkNamed(name, args);
      return session.execute(line);
    });
  };
  return {
    ...(Object.fromEntries(Object.keys(COMMANDS).map((name) => [name, commandNamed(name)])) as Commands),
    run: (script, options) => {
      const settings = settingsOf("run", options?.set);
      return inTurn(() => {
        checkOptionTypes("run", options, { set: "object" });
        return session.run(checkPath("run", script), settings());
      });
    },
    define: (values) => {
      const settings = settingsOf("define", values);
      return inTurn(() => session.set(settings(), { adding: true }));
    },
    set: (values) => {
      const settings = settingsOf("set", values);
      return inTurn(() => session.set(settings()));
    },
    parameters: () => inTurn(() => Object.fromEntries(scopeOf(session.document).values)),
    info: () => inTurn(() => session.info()),
    mesh: () => inTurn(() => wholeMesh(session)),
    script: () => inTurn(() => scriptOf(session.document)),
    export: (path, options) =>
      inTurn(() => {
        checkOptionTypes("export", options, EXPORT_OPTIONS);
        return session.export(checkPath("export", path), options);
      }),
    exportStep: (path, options) =>
      inTurn(() => {
        checkOptionTypes("exportStep", options, { unit: "string" });
        return session.exportStep(checkPath("exportStep", path), options?.unit);
      }),
    save: (path) => inTurn(() => session.save(checkPath("save", path))),
  };
}

export function createProject(): Project {
  return projectOf(new Session());
}

/** Opens a `.hexw` file. */
export async function openProject(path: string): Promise<Project> {
  const session = new Session();
  await session.load(checkPath("openProject", path));
  return projectOf(session);
}
