import type { z } from "zod";
import { associationCommands } from "./catalogue/association.ts";
import { automaticCommands } from "./catalogue/automatic.ts";
import { blockCommands } from "./catalogue/blocks.ts";
import { constructionCommands } from "./catalogue/construction.ts";
import { curvingCommands } from "./catalogue/curving.ts";
import { dualSheetCommands } from "./catalogue/dualSheets.ts";
import { geometryCommands } from "./catalogue/geometry.ts";
import { jointCommands } from "./catalogue/joints.ts";
import { layerCommands } from "./catalogue/layers.ts";
import { meshCommands } from "./catalogue/mesh.ts";
import { modellingCommands } from "./catalogue/modelling.ts";
import { octreeCommands } from "./catalogue/octree.ts";
import { optimiseCommands } from "./catalogue/optimise.ts";
import { overlayCommands } from "./catalogue/overlay.ts";
import { paddingCommands } from "./catalogue/padding.ts";
import { pieceCommands, preparingCommands } from "./catalogue/preparing.ts";
import { shapeCommands } from "./catalogue/shapes.ts";
import { sheetCommands } from "./catalogue/sheets.ts";
import { storedMeshCommands } from "./catalogue/storedMesh.ts";
import { templateCommands } from "./catalogue/templates.ts";

/** Every command, by the name that scripts call it. Importing this loads none of the code that runs them. */
export const COMMANDS = {
  ...geometryCommands,
  ...modellingCommands,
  ...preparingCommands,
  ...shapeCommands,
  ...templateCommands,
  ...automaticCommands,
  ...pieceCommands,
  ...layerCommands,
  ...octreeCommands,
  ...dualSheetCommands,
  ...constructionCommands,
  ...blockCommands,
  ...sheetCommands,
  ...associationCommands,
  ...jointCommands,
  ...meshCommands,
  ...optimiseCommands,
  ...paddingCommands,
  ...curvingCommands,
  ...storedMeshCommands,
  ...overlayCommands,
};

export type CommandName = keyof typeof COMMANDS;

export type ArgumentsOf<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]["args"]>;

/** One line of a script. */
export type CommandLine = { [Name in CommandName]: { do: Name; step?: number } & ArgumentsOf<Name> }[CommandName];

export const COMMAND_NAMES = Object.keys(COMMANDS) as readonly CommandName[];

export function isCommandName(name: unknown): name is CommandName {
  return typeof name === "string" && Object.hasOwn(COMMANDS, name);
}
