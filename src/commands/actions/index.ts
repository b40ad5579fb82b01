import type { Action, Actions, Command } from "../command.ts";
import type { COMMANDS, CommandName } from "../registry.ts";

/** The commonest come first, so that a first job fetches no more code than it needs. */
const GROUPS = [
  async () => (await import("./geometry.ts")).geometryActions,
  async () => (await import("./blocks.ts")).blockActions,
  async () => (await import("./mesh.ts")).meshActions,
  async () => (await import("./association.ts")).associationActions,
  async () => (await import("./sheets.ts")).sheetActions,
  async () => (await import("./construction.ts")).constructionActions,
  async () => (await import("./curving.ts")).curvingActions,
  async () => (await import("./optimise.ts")).optimiseActions,
  async () => (await import("./automatic.ts")).automaticActions,
  async () => (await import("./modelling.ts")).modellingActions,
  async () => (await import("./shapes.ts")).shapeActions,
  async () => (await import("./preparing.ts")).preparingActions,
  async () => (await import("./pieces.ts")).pieceActions,
  async () => (await import("./templates.ts")).templateActions,
  async () => (await import("./storedMesh.ts")).storedMeshActions,
  async () => (await import("./layers.ts")).layerActions,
  async () => (await import("./octree.ts")).octreeActions,
  async () => (await import("./padding.ts")).paddingActions,
  async () => (await import("./joints.ts")).jointActions,
  async () => (await import("./dualSheets.ts")).dualSheetActions,
  async () => (await import("./overlay.ts")).overlayActions,
  async () => (await import("./localChanges.ts")).localChangeActions,
  async () => (await import("./revision.ts")).revisionActions,
] satisfies (() => Promise<Partial<Actions<typeof COMMANDS>>>)[];

type KeysOfEach<Group> = Group extends unknown ? keyof Group : never;

/** A command that no group has is not one of these, so the compiler finds it. */
type Implemented = KeysOfEach<Awaited<ReturnType<(typeof GROUPS)[number]>>>;

const loaded: Partial<Record<CommandName, unknown>> = {};

export async function actionFor(name: Implemented): Promise<Action<Command>> {
  for (const load of GROUPS) if (!loaded[name]) Object.assign(loaded, await load());
  return loaded[name] as Action<Command>;
}
