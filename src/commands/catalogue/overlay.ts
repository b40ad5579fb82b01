import { VOXEL_ORDERS, VOXEL_TYPES } from "../../formats/volume/marks.ts";
import { UNITS } from "../../kernel/units.ts";
import { command } from "../command.ts";
import {
  angle,
  choice,
  count,
  counts,
  direction,
  file,
  flag,
  length,
  number,
  picks,
  point,
  points,
  ratio,
  text,
  tolerance,
  vector,
  weight,
} from "../fields.ts";
import { all, type Condition, has, not } from "../formLayout.ts";

const unit = () => choice(UNITS, "Unit", "The unit of a file that declares none.").optional();

const ofImage: Condition = ({ sample }) => sample === "image";
const ofSolids: Condition = ({ sample = "solids" }) => sample === "solids";
const ofPart: Condition = ({ sample }) => sample === undefined;

export const overlayCommands = {
  openVolume: command(
    {
      title: "Open raw voxels",
      needs: "nothing",
      summary: "Reads voxels that have no header: raw bytes, or Sculpt's list of labels (.spn).",
      slow: true,
    },
    {
      file: file("File", "The voxels to read."),
      counts: counts("Voxels", "How many along x, y and z."),
      type: choice(VOXEL_TYPES, "Type", "Of each raw value.").default("uint8"),
      bigEndian: flag("Big-endian", "The highest byte of each value comes first.").default(false),
      order: choice(VOXEL_ORDERS, "Order", "The last axis runs fastest. By default zyx, and xyz for .spn.").optional(),
      spacing: vector("Spacing", "The sides of a voxel.").default([1, 1, 1]),
      corner: point("Corner", "The outer corner of the first voxel.").default([0, 0, 0]),
      unit: unit(),
    },
  ),
  addMaterial: command(
    {
      title: "Add material",
      needs: "nothing",
      summary:
        "Adds a closed part as one more material for the overlay mesh. Where parts overlap, the earlier has the space.",
      slow: true,
    },
    {
      file: file("File", "A closed part, such as an STL file."),
      name: text("Name", "Of the material; by default the file's.").optional(),
      unit: unit(),
    },
  ),
  overlay: command(
    {
      title: "Overlay mesh",
      needs: "sample",
      summary:
        "Meshes an image, volume fractions or several solids on a grid, with every material conforming to the next.",
      slow: true,
    },
    {
      size: length("Cell size", "By default, an image keeps its voxels.").optional(),
      cells: count("Cells", "How many the grid's box holds, in place of a size.").optional(),
      iso: number("Threshold", "Of a grey image: the material is above it. Without it, values are labels.").optional(),
      upper: number("Upper threshold", "The material is also no higher than this.").optional(),
      labels: flag("Labels", "The values are materials, though they look like a grey scan's.").default(false),
      mayLose: text(
        "May lose",
        'Materials that may be lost or off in volume: numbers such as "4,7", or "all".',
      ).optional(),
      stair: flag("Stair steps", "Keep the cells of the grid as they are.").default(false),
      bare: flag("No pillows", "Put the grid's nodes on the interfaces and stop. Cells may be inverted.").default(
        false,
      ),
      sharp: flag("Sharp edges", "Keep the edges and corners of solids, or of a distance field.").default(false),
      correct: flag("Correct volumes", "Move the interfaces until each cell of the grid holds its fractions.").default(
        false,
      ),
      refine: flag("Refine interfaces", "Cells at the interfaces are half the size of the others.").default(false),
      periodic: flag("Periodic", "The box is one period, and nodes match across it.").default(false),
      empty: flag("Mesh empty space", "As one more material.").default(false),
      coarsen: flag("Coarsen", "Of a grey image: take the largest cells that keep its topology.").default(false),
      expand: count("Extra layers", "Layers of cells to add on every side of the box.").optional(),
      specks: count(
        "Specks",
        "Islands of fewer cells are removed; 1 keeps all. By default 5, or 1 with stair steps.",
      ).optional(),
      smoothing: weight(
        "Smoothing",
        "Passes over the interfaces. By default 12 for voxels, and 2 for others.",
      ).optional(),
      quality: ratio("Quality", "Nodes leave the interfaces to keep this scaled Jacobian.").default(0.25),
      box: points("Box", "For solids: two opposite corners of the space to mesh.").optional(),
      tolerance: tolerance(),
      force: flag("Keep a poor result", "Take the mesh even if it is not that of the part.").default(false),
    },
    {
      only: {
        iso: ofImage,
        upper: all(ofImage, has("iso")),
        labels: all(ofImage, not(has("iso"))),
        coarsen: all(ofImage, has("iso")),
        box: ofSolids,
        tolerance: ofPart,
        force: ofPart,
      },
      either: [
        ["size", "cells", "coarsen"],
        ["periodic", "expand"],
        ["bare", "correct"],
        ["stair", "correct"],
        ["stair", "sharp"],
        ["stair", "refine"],
        ["stair", "smoothing"],
      ],
      rare: ["mayLose", "bare", "correct", "expand", "specks", "smoothing", "quality"],
    },
  ),
  imprint: command(
    {
      title: "Imprint",
      needs: "cells",
      summary: "Puts a closed detail into the mesh, as a material or a hole. Cells away from it do not move.",
      slow: true,
    },
    {
      file: file("Detail", "A closed part; by default the one that is open.").optional(),
      at: vector("Offset", "Moves the detail by this, after turning it.").default([0, 0, 0]),
      angle: angle("Angle", "Turns it about the axis, through its file's origin.").default(0),
      axis: direction("Axis", "To turn about.").default([0, 0, 1]),
      as: choice(["material", "hole"], "As", "Whether its inside is meshed.").default("material"),
      name: text("Name", "Of its material, or of the hole's wall.").default("detail"),
      refinements: weight("Refinements", "How often the cells at it may be refined, if it needs that.").default(2),
      unit: unit(),
    },
    { only: { unit: has("file") } },
  ),
  refineCells: command(
    {
      title: "Refine cells",
      needs: "cells",
      summary: "Halves some cells along every edge, with conforming transitions. The result is a mesh with no blocks.",
      slow: true,
    },
    {
      blocks: picks("block", "Blocks", "All the cells of these.").optional(),
      boxes: points("Boxes", "Two opposite corners of each: the cells whose centres are inside.").optional(),
      group: text("Group", "The cells of this group, or those that touch it.", "existing").optional(),
      cells: text("Cells", "By number from 0, such as 0-99, 250.").optional(),
      interfaces: flag("Interfaces", "The cells on both sides wherever two materials meet.").default(false),
    },
  ),
};
