import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { description, version } from "../../package.json";
import { METHODS } from "../commands/autoBlock.ts";
import { typedQuantity } from "../commands/parameters/expression.ts";
import type { Settings } from "../commands/parameters/table.ts";
import { hasExtension, MESH_FORMATS, PROJECT_EXTENSION } from "../formats/meshFormats.ts";
import { Refused, refuse } from "../kernel/refusal.ts";
import { UNITS } from "../kernel/units.ts";
import type { Flags } from "./flags.ts";
import type { Terminal } from "./job.ts";
import { withImprintFlags, withOverlayFlags, withSelectionFlags } from "./overlayFlags.ts";

const EXIT = { success: 0, refusal: 1, usage: 2 };

function numeric(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isFinite(value) && accepts(value)) return value;
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

const length = numeric("a finite length above 0", (value) => value > 0);
const count = numeric("a whole number above 0", (value) => Number.isInteger(value) && value > 0);
const index = numeric("a whole number from 0", (value) => Number.isInteger(value) && value >= 0);
const threads = numeric(
  "a whole number from 1 to 256",
  (value) => Number.isInteger(value) && value > 0 && value <= 256,
);
const total = numeric(
  "a whole number from 1 to 100 million; for more, give --size",
  (value) => Number.isInteger(value) && value > 0 && value <= 1e8,
);
const angle = numeric("an angle above 0 and under 90", (value) => value > 0 && value < 90);
const attack = numeric("an angle between -90 and 90", (value) => Math.abs(value) < 90);
const price = numeric("a number from 0", (value) => value >= 0);
const port = numeric("a port from 0 to 65535", (value) => Number.isInteger(value) && value >= 0 && value < 65536);

function outputName(path: string): string {
  if (path.trim() !== "") return path;
  throw new InvalidArgumentError("Expected a name.");
}

function projectName(path: string): string {
  if (hasExtension(path, PROJECT_EXTENSION)) return path;
  throw new InvalidArgumentError(`Expected a name that ends in ${PROJECT_EXTENSION}.`);
}

function setting(text: string, earlier: Settings = {}): Settings {
  const [, name, value] = /^\s*([^=]*?)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Expected a name and a value, such as bore=60.");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is set twice.`);
  return { ...earlier, [name]: typedQuantity(value, `--set ${name}`) };
}

const inputUnit = () =>
  new Option("--input-unit <unit>", "unit of a file that declares none (default: m)").choices(UNITS);
const tolerance = () =>
  new Option("--tolerance <length>", "how far the mesh may be from the part, in the part's unit").argParser(length);
const method = () => new Option("--method <method>", "how to block or mesh the part (default: auto)").choices(METHODS);

function withMethod(command: Command): Command {
  return command
    .addOption(method())
    .option("--first <length>", "with --method layers or --wall-layers: the height of the cells on the wall", length)
    .option("--angle <degrees>", "with --method layers: the angle of attack (default: 0)", attack);
}

function withOutput(command: Command): Command {
  const formats = MESH_FORMATS.map(({ id }) => id);
  return command
    .requiredOption("-o, --output <path>", "the mesh, project or STEP geometry to write", outputName)
    .addOption(new Option("--format <format>", "mesh format (default: by the extension)").choices(formats))
    .addOption(
      new Option(
        "--unit <unit>",
        "unit to write in (default: m for OpenFOAM, Fluent and SU2; else the part's)",
      ).choices(UNITS),
    )
    .option("--order <order>", "order of the cells, from 1 to 4 (default: 1)", count)
    .option("--serendipity", "write 20-node cells, of order 2")
    .option("--wedge <degrees>", "write a 2D mesh as an OpenFOAM wedge about the x axis", angle)
    .option("--parts <count>", "divide the mesh for a parallel solver: OpenFOAM's processor folders, or a .pvtu", count)
    .option("--part <index>", "write only this one of the parts, from 0", index)
    .addOption(new Option("--parallel", "write the part of this rank of mpirun or srun").conflicts(["parts", "part"]))
    .option("--workers <count>", "threads to use (default: one for each core, up to 8)", threads)
    .option("--ascii", "write numbers as text, where the format has the choice")
    .addOption(tolerance())
    .option(
      "--force",
      "write the mesh even if the review finds it wrong, or the automatic blocking is not good enough",
    );
}

export function createProgram(terminal: Terminal): Command {
  const task = (name: "info" | "block" | "mesh" | "improve" | "refine" | "run") => async (file: string, flags: Flags) =>
    (await import("./tasks.ts"))[name](file, flags, terminal);

  const program = new Command("hexwright")
    .description(description)
    .version(version)
    .hook("preAction", (_, command) => {
      const [file] = command.args;
      if (command.opts().set && command.name() !== "run" && !hasExtension(file, PROJECT_EXTENSION))
        refuse("usage", `${file} has no parameters. --set is for a project, or for a script with "hexwright run".`);
    })
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.out(text.trimEnd()),
      writeErr: (text) => terminal.error(text.trimEnd()),
    });

  program
    .command("open")
    .description("serve the editor on this machine (the default)")
    .argument("[file]", "a part or project to open in it")
    .option("--port <number>", "port to listen on; 0 for any free one", port)
    .action(async (file: string | undefined, flags: { port?: number }) => {
      const { serveEditor } = await import("./server.ts");
      const { url } = await serveEditor({ file, port: flags.port });
      terminal.out(`Hexwright is running at ${url}`);
      terminal.out("Open that address in a browser. Press Ctrl-C to stop.");
    });

  program
    .command("info")
    .description("describe a part, an image, a project or a mesh")
    .argument("<file>", "a part, image, project or mesh")
    .option("--json", "print one JSON object")
    .addOption(inputUnit())
    .action(task("info"));

  withMethod(program.command("block"))
    .description("make an editable blocking of a part, or recover that of a mesh")
    .argument("<file>", "a part or mesh")
    .requiredOption("-o, --output <path>", "the project to write", projectName)
    .addOption(tolerance())
    .option("--force", "write the best attempt even if it is not good enough")
    .addOption(inputUnit())
    .action(task("block"));

  const mesh = withMethod(withOutput(program.command("mesh")))
    .description("mesh a part, an image or a project, or convert a mesh")
    .argument("<file>", "a part, image, project or mesh")
    .addOption(new Option("--size <length>", "cell size, in the part's unit").argParser(length).conflicts("cells"))
    .option("--cells <count>", "total number of cells to come close to", total)
    .option("--outside", "mesh the space round the part with the octree")
    .option("--wall-layers <count>", "with the octree: layers of cells on the wall", count)
    .addOption(inputUnit())
    .action(task("mesh"));
  withOverlayFlags(mesh);

  withImprintFlags(withOutput(program.command("imprint")))
    .description("put a closed detail into a mesh, as a material or a hole")
    .argument("<mesh>", "a mesh, project or blockMeshDict")
    .argument("<detail>", "a closed part")
    .addOption(inputUnit())
    .action(async (file: string, detail: string, flags: Flags) =>
      (await import("./tasks.ts")).imprint(file, detail, flags, terminal),
    );

  withSelectionFlags(withOutput(program.command("refine")))
    .description("halve some cells of a mesh, with conforming transitions")
    .argument("<mesh>", "a mesh, project or blockMeshDict")
    .addOption(inputUnit())
    .action(task("refine"));

  withOutput(program.command("improve"))
    .description("untangle and smooth a hexahedral mesh")
    .argument("<mesh>", "a mesh file or OpenFOAM case")
    .option("--geometry <file>", "a part for the boundary to slide on (default: the mesh's own boundary)")
    .option("--pad", "insert a layer of cells where that opens flat corners")
    .option("--lambda <price>", "price of singular edges in that layer (default: try 1 and 0)", price)
    .addOption(inputUnit())
    .action(task("improve"));

  withOutput(program.command("run"))
    .description("replay a script")
    .argument("<script>", "one JSON command a line")
    .action(task("run"));

  for (const command of program.commands.filter((other) => other.name() !== "open"))
    command.option("--set <name=value>", "change a parameter of a script or project; may be repeated", setting);

  return program;
}

/** Returns the exit code. Only a bug of ours throws. */
export async function runCommandLine(args: readonly string[], terminal: Terminal): Promise<number> {
  // Commander's own default command would take a mistyped command for a file to open.
  const opens = args.length === 0 || args[0].startsWith("--port");
  try {
    await createProgram(terminal).parseAsync(opens ? ["open", ...args] : args, { from: "user" });
    return EXIT.success;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
    if (!(error instanceof Refused)) throw error;
    terminal.error(`error: ${error.message}`);
    return error.refusal.code === "usage" ? EXIT.usage : EXIT.refusal;
  }
}
