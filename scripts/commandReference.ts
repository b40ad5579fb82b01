import type { Command } from "../src/commands/command.ts";
import { type Control, type Field, fieldsOf } from "../src/commands/fields.ts";
import { COMMANDS } from "../src/commands/registry.ts";
import { commandsOf, STAGE_NAMES, stageOf } from "../src/commands/stages.ts";

const INTRODUCTION = `<!-- Written by \`npm run docs\` from src/commands/catalogue. Edit it there. -->

# Commands

Each command is on the editor's ribbon, under the tab that heads it here. It is also a line of a script, and a function
of the [library](library.md). A script has one JSON command a line, and is replayed by [\`hexwright run\`](command-line.md):

\`\`\`jsonl
{"do":"addBox","min":[0,0,0],"max":[1,1,4]}
{"do":"ogrid","open":[{"near":[0.5,0.5,0]},{"near":[0.5,0.5,4]}]}
{"do":"group","name":"inlet","faces":{"near":[0.5,0.5,0]}}
{"do":"size","size":0.1}
\`\`\`

Lengths and points are in the part's unit. An argument that takes nodes, edges, faces, blocks or geometry accepts
[any way of naming them](blocking.md#naming-things-in-a-script), such as \`near\` and \`group\` above.`;

const VALUES = {
  number: "number",
  length: "length",
  ratio: "number between 0 and 1",
  angle: "degrees",
  count: "whole number",
  point: "`[x,y,z]`",
  vector: "`[x,y,z]`",
  triples: "list of `[x,y,z]`",
  counts: "three whole numbers",
  flag: "`true` or `false`",
  text: "text",
  file: "path",
} satisfies Record<Exclude<Control["type"], "choice" | "pick">, string>;

function valueOf(control: Control): string {
  if (control.type === "choice") return control.options.map((option) => `\`${option}\``).join(", ");
  if (control.type === "pick") return control.many ? `${control.kind}s` : control.kind;
  return VALUES[control.type];
}

function rowOf(field: Field): string {
  const fallback = field.default === undefined ? "" : `\`${JSON.stringify(field.default)}\``;
  const cells = [
    `\`${field.key}\``,
    field.label,
    valueOf(field.control) + (field.control.type === "number" && field.unit ? `, in ${field.unit}` : ""),
    field.required ? "required" : fallback,
    field.help,
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

function sectionOf([name, { title, summary, args }]: [string, Command]): string[] {
  const rows = fieldsOf(args).map(rowOf);
  const table = [
    "| Argument | In the form | Value | Default | Meaning |",
    "| --- | --- | --- | --- | --- |",
    ...rows,
  ].join("\n");
  return [`### \`${name}\`: ${title}`, summary, ...(rows.length > 0 ? [table] : [])];
}

/** The text of docs/commands.md. */
export function commandReference(): string {
  const stages = STAGE_NAMES.flatMap((stage) => [
    `## ${stage}`,
    ...commandsOf(stage)
      .filter((name) => stageOf(name) === stage)
      .flatMap((name) => sectionOf([name, COMMANDS[name]])),
  ]);
  return `${[INTRODUCTION, ...stages].join("\n\n")}\n`;
}
