/** Reads a polyMesh's `boundary` file. */
import { type GroupType, PATCH_TYPES } from "../../kernel/blocking/blocking.ts";
import { guessGroupType } from "../../kernel/blocking/groups/groupType.ts";
import { numberIn, quoted, refuseFile } from "../bytes/text.ts";
import { parseItems } from "../openfoam/dictionary.ts";
import { otherSettings, PAIR_ENTRIES } from "../openfoam/patchSettings.ts";
import { textOf } from "../openfoam/scopes.ts";
import { refuseAt, tokenise } from "../openfoam/tokens.ts";
import type { FileGroup } from "./fileMesh.ts";
import { wordOf } from "./foamLists.ts";

export interface FoamPatch {
  readonly name: string;
  /** OpenFOAM's own word. */
  readonly type: string;
  readonly neighbour: string;
  readonly settings: readonly string[];
  readonly start: number;
  readonly count: number;
}

/** The patches must follow each other from the last inner face to the last face of all. */
export function readPatches(bytes: Uint8Array, file: string, innerCount: number, faceCount: number): FoamPatch[] {
  const list = parseItems(tokenise(bytes, file), file).find((item) => item.kind === "list");
  if (!list) refuseFile(file, "the list of patches is missing.");
  const patches: FoamPatch[] = [];
  let next = innerCount;
  for (let i = 0; i < list.items.length; i += 2) {
    const [title, item] = [list.items[i], list.items.at(i + 1)];
    if (!("text" in title) || item?.kind !== "dictionary")
      refuseAt(title, `${quoted(textOf(title))} is not the name of a patch, followed by its entries in braces.`);
    const name = title.text;
    const [first, faces, type] = ["startFace", "nFaces", "type"].map(
      (keyword) => wordOf(item, keyword) || refuseAt(item, `the entry "${keyword}" is missing.`),
    );
    if (/\s/.test(type)) refuseAt(item, `the type of ${quoted(name)} lacks its ";".`);
    const [start, count] = [first, faces].map(numberIn);
    if (!(start >= 0 && Number.isInteger(count) && count >= 0 && start + count <= faceCount))
      refuseAt(item, `startFace and nFaces of ${quoted(name)} do not lie within the ${faceCount} faces.`);
    if (count > 0 && start !== next)
      refuseAt(item, `${quoted(name)} starts at face ${start}, but the faces before it end at ${next}.`);
    next += count;
    const neighbour = wordOf(item, "neighbourPatch");
    patches.push({ name, type, neighbour, settings: otherSettings(name, type, item), start, count });
  }
  if (next < faceCount) refuseAt(list, `the patches end at face ${next}, and leave out the rest of the ${faceCount}.`);
  return patches;
}

const isMoved = ({ settings }: FoamPatch): boolean =>
  settings.some((entry) => /^transform(Type)? (rotational|translational)/.test(entry));

/** The patch of the same type that this one names as its neighbour, if both have faces. */
export function neighbourOf(patch: FoamPatch, patches: readonly FoamPatch[]): FoamPatch | undefined {
  const other = patches.find(({ name, type }) => name === patch.neighbour && type === patch.type);
  return other && other !== patch && patch.count > 0 && other.count > 0 ? other : undefined;
}

/** A type that we have no word for is kept as OpenFOAM's entries, beside the nearest that we have. */
export function groupOfPatch(patch: FoamPatch, patches: readonly FoamPatch[]): Omit<FileGroup, "items"> {
  const { name, type: given, settings } = patch;
  const type = patchType(name, given);
  const other = given === "cyclicAMI" && !isMoved(patch) ? neighbourOf(patch, patches) : undefined;
  const rest = other || given === "cyclic" ? settings.filter((entry) => !PAIR_ENTRIES.test(entry)) : settings;
  const foam = other || given === "patch" || given === type ? rest : [`type ${given}`, ...rest];
  return { name, dim: 2, type, ...(foam.length > 0 && { foam }), ...(other && { coupledTo: other.name }) };
}

/** A name may tell an inlet from an outlet, but only OpenFOAM's own type makes a wall or a symmetry. */
function patchType(name: string, given: string): GroupType {
  if (given !== "patch")
    return PATCH_TYPES.find((type) => type === given) ?? (given.endsWith("Wall") ? "wall" : "patch");
  const guess = guessGroupType(name, 2);
  return ["inlet", "outlet", "farfield"].includes(guess) ? guess : "patch";
}
