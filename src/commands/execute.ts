import { keepGroups } from "../kernel/blocking/groups/keepGroups.ts";
import { keepTwins } from "../kernel/blocking/joints/keepTwins.ts";
import { findViolations } from "../kernel/blocking/validate.ts";
import type { Geometry } from "../kernel/geometry/model.ts";
import { keepWallCells } from "../kernel/meshing/sizing/keepWallCells.ts";
import { keepLinks } from "../kernel/meshing/sizing/links.ts";
import { attempt, Refused, type Result, refuse } from "../kernel/refusal.ts";
import { actionFor } from "./actions/index.ts";
import { loadGeometry } from "./blobs/geometryBlobs.ts";
import { geometryCommands } from "./catalogue/geometry.ts";
import type { Changes, Command, Context } from "./command.ts";
import type { Document, Step } from "./document.ts";
import { fieldsOf, type Reference } from "./fields.ts";
import type { Finding } from "./finding.ts";
import { parseArguments } from "./parameters/inSteps.ts";
import { findPicks, layoutOf, mayMove, pickNamer } from "./parameters/layout.ts";
import type { CommandName } from "./registry.ts";
import type { Executed, Services } from "./services.ts";

type Arguments = Record<string, unknown>;

/** Runs one line of a script, or one form. A refusal leaves nothing behind. */
export function execute(document: Document, line: unknown, services: Services): Promise<Result<Executed>> {
  return attempt(async () => {
    const resolve = (on: Document, other: unknown) => resolveLine(on, other, services);
    const { name, command, step, comment, geometry, args, recorded, doubts, action } = await resolve(document, line);
    const perform = async (work: Work, values: object, earlier: Iterable<string>): Promise<Executed> => {
      const warnings = new Set(earlier);
      const findings: Finding[] = [];
      const warn = (message: string) => void warnings.add(message);
      const tell = (finding: Finding) => void findings.push(finding);
      const { interim } = services;
      const offer: Context["offer"] =
        interim && (async (more, part, rating) => interim(await perform(part, more, warnings), rating));
      const changes = await work({ ...services, geometry, step, warn, tell, offer, resolve });
      if (command.query) return { changes: {}, warnings: [...warnings], findings };
      const made: Step = { do: name, ...recorded, ...values, step, ...(comment !== undefined && { comment }) };
      const steps = [...document.steps, made];
      const kept = settled(document, changes, name, warn);
      if (document.steps.length > 0 && !services.preview)
        (await import("./tellDiscards.ts")).tellDiscards(document, { ...document, ...kept, steps }, warn);
      // A file is opened as it is, and may hold millions of cells.
      if (name !== "open" && !services.preview) {
        if ((await import("./cells/intent.ts")).leavesGeometry(made, steps))
          await (await import("./cells/reviewDocument.ts")).reviewBeforeLeaving(document, services.blobs);
        const { tellHarm } = await import("./tellHarm.ts");
        await tellHarm(document, { ...document, ...kept, steps }, geometry, { ...services, warn, tell });
      }
      return { changes: { ...kept, steps }, warnings: [...warnings], findings };
    };
    return perform((context) => action(document, args, context), {}, doubts);
  });
}

async function resolveLine(document: Document, line: unknown, { blobs, preview }: Services) {
  const { name, command, step, given, layout, comment } = await parseLine(document, line);
  const forms = parseArguments(name, command, given, document);
  const geometry = await loadGeometry(document, blobs);
  const picks = resolvePicks(document, geometry, command, { ...forms, given }, layout, !preview);
  return { name, command, step, comment, geometry, ...picks, action: await actionFor(name) };
}

type Work = (context: Context) => Changes | Promise<Changes>;

/** An action's changes, once what must hold after every command does. */
function settled(document: Document, given: Changes, name: CommandName, warn: Context["warn"]): Changes {
  let changes = given;
  for (const keep of [keepGroups, keepTwins, keepWallCells, keepLinks])
    if (changes.blocking) changes = { ...changes, blocking: keep(document.blocking, changes.blocking, warn) };
  const [violation] = changes.blocking ? findViolations(changes.blocking) : [];
  if (violation)
    throw new Refused({ ...violation, message: `${name} was not applied. ${violation.message}`, culprits: [] });
  if (document.mesh && changes.mesh === undefined && changes.blocking?.hexes.length) {
    warn("The new blocks replace the mesh that was open. Undo brings it back.");
    changes = { ...changes, mesh: null };
  }
  return changes;
}

/** Building every command's schema takes a tenth of a second, and meshing a dictionary needs only `open`. */
async function commandNamed(name: unknown): Promise<{ name: CommandName; command: Command }> {
  if (name === "open") return { name, command: geometryCommands.open };
  const { COMMANDS, isCommandName } = await import("./registry.ts");
  if (isCommandName(name)) return { name, command: COMMANDS[name] };
  refuse(
    "unknown-command",
    `There is no command ${JSON.stringify(name)}. The commands are ${Object.keys(COMMANDS).join(", ")}.`,
  );
}

async function parseLine(document: Document, line: unknown) {
  if (typeof line !== "object" || line === null || !("do" in line)) {
    refuse("bad-command", 'A command is an object that names what to do, such as {"do":"fitBox"}.');
  }
  const { do: wanted, step, layout, comment, ...given } = line as Arguments;
  const { name, command } = await commandNamed(wanted);
  if (step !== undefined && !(Number.isSafeInteger(step) && (step as number) > 0 && (step as number) < 2 ** 31)) {
    refuse("bad-argument", `${name}: "step" must be a whole number from 1.`);
  }
  if (comment !== undefined && typeof comment !== "string") refuse("bad-argument", `${name}: "comment" must be text.`);
  // An id that is taken, as when a script is run twice, would give new nodes the ids of old ones.
  const free = step !== undefined && document.steps.every((other) => other.step !== step);
  return {
    name,
    command,
    given,
    layout,
    comment,
    step: free ? (step as number) : document.steps.reduce((last, other) => Math.max(last, other.step), 0) + 1,
  };
}

/**
 * Gives the action indices, and the step names that will find the same entities again. Expressions stay as written.
 * A step that is not kept, as in a preview, needs no such names.
 */
function resolvePicks(
  document: Document,
  geometry: Geometry,
  command: Command,
  { given, plain, parsed }: Record<"given" | "plain" | "parsed", Arguments>,
  layout: unknown,
  isKept: boolean,
) {
  const args = { ...parsed };
  const recorded: Arguments = {};
  const doubts: string[] = [];
  let needsLayout = false;
  for (const { key, control } of fieldsOf(command.args)) {
    if (given[key] !== undefined) recorded[key] = given[key] === plain[key] ? parsed[key] : structuredClone(given[key]);
    if (control.type !== "pick" || parsed[key] === undefined) continue;
    const { kind, many } = control;
    const references = [parsed[key]].flat() as Reference[];
    const found = findPicks(document, geometry, kind, references, layout, (doubt) => doubts.push(doubt));
    const indices = [...new Set(found.flat())];
    if (!many && indices.length > 1)
      refuse("ambiguous", `"${key}" takes one ${kind}, but this names ${indices.length}.`);
    args[key] = many ? indices : indices[0];
    if (given[key] === undefined || !isKept) continue;
    const nameOf = pickNamer(document, geometry, kind, many ? indices : []);
    // The picks that made up one side of the model each find all of it, when it has more or fewer pieces.
    const unnamed = new Set(indices);
    const names = ([recorded[key]].flat() as Reference[]).flatMap((reference, i) =>
      isFixed(reference) ? found[i].filter((index) => unnamed.delete(index)).map(nameOf) : [reference],
    );
    needsLayout ||= names.some(isFixed) && mayMove(document, kind);
    recorded[key] = Array.isArray(parsed[key]) || names.length > 1 ? names : names[0];
  }
  if (needsLayout) recorded.layout = layoutOf(document, geometry);
  return { args, recorded, doubts };
}

/** Whether a reference is to one entity, and not to whatever a group, a box or the place of an expression holds. */
const isFixed = (reference: Reference): boolean =>
  typeof reference === "string" ? reference !== "all" : "near" in reference && reference.near.every(Number.isFinite);
