import { fieldsOf } from "../../commands/fields.ts";
import { COMMAND_NAMES, COMMANDS, type CommandName } from "../../commands/registry.ts";
import type { PickKind } from "../selection/selection.ts";
import type { EditorState } from "../state.ts";
import { obstacleTo } from "./availability.ts";
import { accepts, isPickField } from "./form.ts";

/** What is most often done to each kind of thing. */
const USUAL: Record<PickKind, readonly CommandName[]> = {
  node: ["moveNodes", "associate", "mergeNodes", "alignNodes"],
  edge: ["split", "intervals", "grade", "associate", "shapeEdges"],
  loop: ["associate", "shapeEdges", "group"],
  sheet: ["split", "intervals", "grade", "slideSheet", "collapseSheet"],
  face: ["group", "associate", "extrude", "wallLayer", "boundaryLayer"],
  chord: ["ogrid", "cgrid", "lgrid", "collapseChord", "deleteBlocks"],
  block: ["ogrid", "deleteBlocks", "group", "moveBlocks", "optimise"],
  point: ["associate", "addCurve", "addBlock", "measure"],
  curve: ["associate", "addSurface", "markFeatures", "measure"],
  surface: ["group", "associate", "sweepGeometry", "measure"],
  volume: ["fluidAround", "combine", "transformGeometry", "measure"],
};

/** The commands that can apply now, and whose forms have room for the whole selection. */
export function fittingCommands(state: EditorState): { usual: CommandName[]; others: CommandName[] } {
  const { selection } = state;
  const kinds = [...new Set(selection.map(({ kind }) => kind))];
  function fits(name: CommandName): boolean {
    if (obstacleTo(name, state)) return false;
    const fields = fieldsOf(COMMANDS[name].args).filter(isPickField);
    return kinds.every((kind) => {
      const several = selection.filter((pick) => pick.kind === kind).length > 1;
      return fields.some((field) => accepts(field, kind) && (field.control.many || !several));
    });
  }
  const fitting = kinds.length === 0 ? [] : COMMAND_NAMES.filter(fits);
  const usual = [...new Set(kinds.flatMap((kind) => USUAL[kind]))].filter((name) => fitting.includes(name));
  return { usual, others: fitting.filter((name) => !usual.includes(name)) };
}
