import { makesCells } from "../../commands/cells/intent.ts";
import type { Command } from "../../commands/command.ts";
import type { Document } from "../../commands/document.ts";
import type { Setting } from "../../commands/formLayout.ts";
import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import { type EditorState, isBlank } from "../state.ts";
import { isPlaceField } from "./form.ts";

function wayToBlocks({ mesh, geometry, steps }: Document): string {
  if (!mesh) return "Make blocks first, on the Blocks tab.";
  // Cells that were made without blocks would be recovered as about one block each.
  return geometry && steps.some(makesCells)
    ? "This mesh has no blocks. Block the part to get some, in its place."
    : "This mesh has no blocks. Use Recover blocks first.";
}

/** Why a command cannot apply now, or undefined if it may. */
export function obstacleTo(
  name: CommandName,
  { document, blockingView }: Pick<EditorState, "document" | "blockingView">,
): string | undefined {
  const { needs = "blocks" }: Command = COMMANDS[name];
  const { geometry, blocking, mesh, sample } = document;
  const noPart = geometry ? undefined : "Open or draw a part first.";
  const noBlocks = blockingView ? undefined : wayToBlocks(document);
  return {
    nothing: undefined,
    part: noPart,
    blocks: noBlocks,
    partAndBlocks: noPart ?? noBlocks,
    partOrBlocks: noPart && noBlocks && (mesh ? noBlocks : "Open a part or make blocks first."),
    sample: geometry || sample ? undefined : "Open an image or a part first.",
    group: blocking.groups.length > 0 ? undefined : "Name a group first.",
    cells: mesh ? undefined : noBlocks,
    storedMesh: mesh ? undefined : "Open a mesh file first.",
  }[needs];
}

export function settingOf({ document, blockingView, sampleView }: EditorState): Setting {
  return {
    flat: document.blocking.slab !== undefined,
    hasPart: document.geometry !== null,
    hasBlocks: blockingView !== null,
    sample: sampleView?.kind,
  };
}

/** An empty project shows the start page, except to a form that needs the viewport for its preview and its clicks. */
export function showsStartPage(state: EditorState): boolean {
  return (
    isBlank(state) && (!state.form || COMMANDS[state.form.name].slow === true || !state.form.fields.some(isPlaceField))
  );
}
