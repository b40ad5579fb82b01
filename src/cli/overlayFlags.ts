/** The command line's flags for images, for several materials, and for changes to part of a mesh. */
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ArgumentsOf, CommandLine } from "../commands/registry.ts";
import { isBareVolume, VOXEL_ORDERS, VOXEL_TYPES } from "../formats/volume/marks.ts";
import { refuse } from "../kernel/refusal.ts";
import type { Unit } from "../kernel/units.ts";

export const OVERLAY_KEYS = [
  "iso",
  "upper",
  "labels",
  "mayLose",
  "stair",
  "bare",
  "sharp",
  "correct",
  "refine",
  "periodic",
  "empty",
  "coarsen",
  "expand",
  "specks",
  "smoothing",
  "quality",
  "box",
] as const;

export interface OverlayFlags extends Pick<ArgumentsOf<"overlay">, (typeof OVERLAY_KEYS)[number] | "size" | "cells"> {
  readonly with?: readonly string[];
  readonly counts?: ArgumentsOf<"openVolume">["counts"];
  readonly spacing?: ArgumentsOf<"openVolume">["spacing"];
  readonly voxelType?: ArgumentsOf<"openVolume">["type"];
  readonly voxelOrder?: ArgumentsOf<"openVolume">["order"];
  readonly bigEndian?: boolean;
  readonly inputUnit?: Unit;
}

function numbers(count: number): (text: string) => number[] {
  return (text) => {
    const values = text.split(",").map((word) => (word.trim() === "" ? Number.NaN : Number(word)));
    if (values.length === count && values.every(Number.isFinite)) return values;
    throw new InvalidArgumentError(
      count === 1 ? "Expected a number." : `Expected ${count} numbers, with commas between.`,
    );
  };
}

const number = (text: string) => numbers(1)(text)[0];

function box(text: string): number[][] {
  const corners = numbers(6)(text);
  return [corners.slice(0, 3), corners.slice(3)];
}

export function withOverlayFlags(command: Command): Command {
  return command
    .optionsGroup("Images and materials (--method overlay):")
    .option("--iso <value>", "threshold of a grey image (default: its values are labels, and 0 is empty)", number)
    .option("--upper <value>", "a second threshold, to mesh what lies between the two", number)
    .option("--labels", "the values are materials, though they look like a grey scan's")
    .option("--may-lose <materials>", "materials that may be lost or off in volume: numbers such as 4,7, or all")
    .option("--with <parts...>", "more closed parts, one material each")
    .option("--stair", "keep the cells of the grid as they are")
    .option("--bare", "put the grid's nodes on the interfaces, with no pillows or smoothing")
    .option("--sharp", "keep the edges and corners of solids, or of a distance field")
    .option("--correct", "move the interfaces until each cell of the grid holds its fractions")
    .option("--refine", "make the cells at interfaces half the size of the others")
    .option("--periodic", "take the box as one period, with matching nodes")
    .option("--empty", "mesh empty space as one more material")
    .option("--coarsen", "take the largest cells that keep a grey image's topology")
    .option("--expand <layers>", "add layers of cells on every side of the box", number)
    .option("--specks <cells>", "remove islands of fewer cells (default: 5)", number)
    .option("--smoothing <passes>", "passes over the interfaces (default: 12 for voxels, 2 for others)", number)
    .option("--quality <least>", "the scaled Jacobian to keep (default: 0.25)", number)
    .option("--box <x,y,z,x,y,z>", "for solids: the space to mesh", box)
    .option("--counts <x,y,z>", "voxels of a raw or .spn file", numbers(3))
    .option("--spacing <x,y,z>", "the sides of those voxels (default: 1,1,1)", numbers(3))
    .addOption(new Option("--voxel-type <type>", "type of raw voxels (default: uint8)").choices(VOXEL_TYPES))
    .addOption(
      new Option("--voxel-order <order>", "the last axis runs fastest (default: zyx; xyz for .spn)").choices(
        VOXEL_ORDERS,
      ),
    )
    .option("--big-endian", "raw voxels have their highest byte first");
}

export function withImprintFlags(command: Command): Command {
  return command
    .option("--at <x,y,z>", "move the detail by this, after turning it", numbers(3))
    .option("--turn <degrees>", "turn it about the axis, through its file's origin", number)
    .option("--axis <x,y,z>", "the axis to turn about (default: 0,0,1)", numbers(3))
    .option("--hole", "leave its inside empty")
    .option("--name <name>", "name of its material, or of the hole's wall (default: detail)")
    .option("--refinements <count>", "how often the cells at it may be refined (default: 2)", number);
}

export function withSelectionFlags(command: Command): Command {
  return command
    .option("--box <x,y,z,x,y,z>", "the cells whose centres are in this box", box)
    .option("--group <name>", "the cells of this group, or those that touch it")
    .option("--list <cells>", "cells by number from 0, such as 0-99,250")
    .option("--interfaces", "the cells on both sides wherever two materials meet");
}

export const hasOverlayFlags = (flags: OverlayFlags): boolean =>
  flags.with !== undefined || OVERLAY_KEYS.some((key) => flags[key] !== undefined);

/** The steps that open `file`, if the flags call for other steps than "open". */
export function overlayOpening(file: string, flags: OverlayFlags): CommandLine[] | undefined {
  const { counts, spacing, voxelType: type, voxelOrder: order, bigEndian, inputUnit: unit } = flags;
  if (counts && flags.with)
    refuse("usage", "--with adds parts to a part, not to voxels. Leave out --with or --counts.");
  if (counts) return [{ do: "openVolume", file, counts, spacing, type, order, bigEndian, unit }];
  if (isBareVolume(file) || (spacing ?? type ?? order ?? bigEndian))
    refuse("usage", `To read ${file} as bare voxels, give their numbers with --counts X,Y,Z.`);
  return flags.with && [file, ...flags.with].map((part) => ({ do: "addMaterial", file: part, unit }));
}

export function overlayStep(flags: OverlayFlags & Pick<ArgumentsOf<"overlay">, "tolerance" | "force">): CommandLine {
  const { size, cells, tolerance, force } = flags;
  const given = Object.fromEntries(OVERLAY_KEYS.map((key) => [key, flags[key]]));
  return { do: "overlay", size, cells, tolerance, force, ...given };
}
