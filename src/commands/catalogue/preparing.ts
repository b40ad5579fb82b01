import { METHOD_NAMES } from "../../kernel/auto/methodNames.ts";
import { command } from "../command.ts";
import { choice, direction, flag, length, pick, picks, point, text, tolerance } from "../fields.ts";
import { has, not } from "../formLayout.ts";

const words = (title: string, summary: string) => ({ title, needs: "part", summary, slow: true }) as const;

export const preparingCommands = {
  sew: command(words("Sew", "Joins loose surfaces along their edges, and makes solids of the shells that close."), {
    tolerance: length("Tolerance", "The widest gap to close; by default 0.01 % of the diagonal.").optional(),
    surfaces: picks("surface", "Surfaces", "By default, all that bound no solid.").optional(),
  }),
  deleteFaces: command(words("Delete surfaces", "Removes surfaces. A solid that loses one leaves the others loose."), {
    surfaces: picks("surface", "Surfaces", "The surfaces to remove."),
  }),
  capOpenings: command(words("Cap openings", "Closes each loop of curves with a surface."), {
    curves: picks("curve", "Rims", "By default, the free edges of loose surfaces, which are then sewn.").optional(),
    name: text("Name", "Makes the caps a group.").optional(),
  }),
  extractFluid: command(words("Fluid inside", "Replaces a capped part by the fluid that it encloses."), {
    at: point("Inside at", "A point of the fluid; by default every closed space is filled.").optional(),
    keep: flag("Keep the solids", "They then share their wetted surfaces with the fluid.").default(false),
    name: text("Name", "The fluid's material.").default("fluid"),
  }),
  splitGeometry: command(
    words("Split by curve", "Splits surfaces or curves where a projected or offset curve falls."),
    {
      surfaces: picks("surface", "Surfaces", "The surfaces to split.").optional(),
      curves: picks("curve", "Curves", "The curves to split, in place of surfaces.").optional(),
      by: picks("curve", "By", "The curves to project or offset."),
      direction: direction("Direction", "To project along; by default each point goes to the nearest.").optional(),
      offset: length("Offset", "Splits at this distance from the curves, on both sides.").optional(),
    },
    {
      either: [
        ["surfaces", "curves"],
        ["direction", "offset"],
      ],
    },
  ),
  cutSolid: command(
    words("Cut into pieces", "Cuts solids by a plane or an extended surface. The pieces share the cut."),
    {
      volumes: picks("volume", "Solids", "By default, all.").optional(),
      normal: direction("Normal", "Of the plane.").optional(),
      origin: point("Origin", "A point of the plane.").default([0, 0, 0]),
      surface: pick("surface", "Extend surface", "Cuts along this, in place of a plane.").optional(),
    },
    { only: { origin: not(has("surface")) }, either: [["normal", "surface"]] },
  ),
};

export const pieceCommands = {
  blockPiece: command(
    {
      title: "Block one piece",
      needs: "part",
      summary: "Blocks one solid, and keeps the blocks of the others.",
      slow: true,
    },
    {
      volume: pick("volume", "Piece", "The solid to block. Blocks that it has are replaced."),
      method: choice(["auto", ...METHOD_NAMES], "Method", "With auto, each in turn.").default("auto"),
      imprint: flag("Follow the neighbours", "Puts edges round the surfaces that it shares, as gluing needs.").default(
        true,
      ),
      tolerance: tolerance(),
      force: flag("Keep a poor result", "Take the best attempt even if it fails.").default(false),
    },
  ),
  suggestCut: command(
    {
      title: "Suggest a cut",
      needs: "part",
      summary: "Finds the plane along which a troublesome lump is cheapest to cut off, and offers that cut.",
      slow: true,
      query: true,
    },
    {
      surfaces: picks("surface", "Lump", "The surfaces of the lump."),
      shared: picks("surface", "Shared", "Surfaces of both the lump and the rest, which the cut may cross.").optional(),
    },
  ),
  gluePieces: command(
    {
      title: "Glue the pieces",
      needs: "partAndBlocks",
      summary: "Splits the blocks of solids that share a surface until they conform there, and joins them.",
      slow: true,
    },
    { tie: flag("Tie the rest", "Where no splits make two sides conform, join them by an interface.").default(false) },
  ),
};
