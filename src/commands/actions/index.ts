import type { Actions } from "../command.ts";
import type { COMMANDS } from "../registry.ts";
import { associationActions } from "./association.ts";
import { blockActions } from "./blocks.ts";
import { geometryActions } from "./geometry.ts";
import { meshActions } from "./mesh.ts";

export const ACTIONS: Actions<typeof COMMANDS> = {
  ...geometryActions,
  ...blockActions,
  ...associationActions,
  ...meshActions,
};
