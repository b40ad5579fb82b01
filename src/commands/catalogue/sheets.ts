import { command } from "../command.ts";
import { length, pick, picks, ratio } from "../fields.ts";

export const LAYER_THICKNESS = 0.3;

/** How thick a new sheet is. */
export const layerFields = () => ({
  thickness: ratio(
    "Thickness",
    `The share of each block that the layer takes; ${LAYER_THICKNESS} by default.`,
    LAYER_THICKNESS,
  ).optional(),
  depth: length("Depth", "The layer's thickness as a length, in place of the share.").optional(),
});

const chord = () => pick("face", "Face", "Any face of the chord.");

export const sheetCommands = {
  cgrid: command(
    {
      title: "C-grid",
      summary: "Lines three sides of a chord. From the open side, the sheet runs on to the boundary.",
    },
    {
      face: chord(),
      open: pick("edge", "Open side", "The edge of that face whose side gets no layer."),
      ...layerFields(),
    },
    { either: [["thickness", "depth"]] },
  ),
  lgrid: command(
    {
      title: "L-grid",
      summary: "Lines the two sides of a chord that meet at a corner: a quarter of an O-grid.",
    },
    {
      face: chord(),
      corner: pick("node", "Corner", "The node of that face that the layer turns round."),
      ...layerFields(),
    },
    { either: [["thickness", "depth"]] },
  ),
  ygrid: command(
    { title: "Y-grid", summary: "Makes three blocks of each one in a chord with a triangular section." },
    {
      face: chord(),
      corner: pick("node", "Flat corner", "The node of that face that lies along a side of the triangle."),
    },
  ),
  wallLayer: command(
    {
      title: "Wall layer",
      summary: "Lines faces, such as a named wall, with a sheet. Inner faces are lined on both sides.",
    },
    {
      faces: picks("face", "Faces", "The faces or groups to line."),
      blocks: picks(
        "block",
        "Only in",
        "For inner faces: the blocks on the side to line, such as a material.",
      ).optional(),
      ...layerFields(),
    },
    { either: [["thickness", "depth"]] },
  ),
  insertSheet: command(
    {
      title: "Insert sheet",
      summary: "Opens faces into a sheet. They must close up or reach the boundary, and may cross.",
    },
    {
      faces: picks("face", "Faces", "Two at each edge that they meet, or four where the sheet crosses itself."),
      blocks: picks(
        "block",
        "Taken from",
        "The blocks that give way. Needed only where the sheet touches itself.",
      ).optional(),
      ...layerFields(),
    },
    { either: [["thickness", "depth"]] },
  ),
  collapseSheet: command(
    { title: "Collapse sheet", summary: "Takes a sheet out by merging its two sides." },
    {
      edge: pick("edge", "Edge", "Any edge of the sheet."),
      keep: pick(
        "node",
        "Side to keep",
        "An end of that edge. By default a wall stays, or the sides meet halfway.",
      ).optional(),
    },
  ),
  slideSheet: command(
    { title: "Slide sheet", summary: "Slides one side of a sheet towards the other, along its edges." },
    {
      edge: pick("edge", "Edge", "Any edge of the sheet."),
      from: pick("node", "Side to move", "An end of that edge; by default the lowest in x, then y, then z.").optional(),
      at: ratio("Position", "Where that end goes, from 0 to 1 along the edge.").default(0.25),
    },
  ),
  insertChord: command(
    { title: "Insert chord", summary: "Opens a strip of faces into a chord: the inverse of collapsing one." },
    {
      faces: picks("face", "Faces", "Two faces that share an edge, which are carried straight on, or the whole strip."),
      edges: picks(
        "edge",
        "Spine",
        "The edges between the pairs of faces. With these, pairs are not carried on.",
      ).optional(),
      thickness: ratio("Thickness", "How far the chord reaches into the blocks beside it.").default(0.4),
    },
  ),
  collapseChord: command(
    {
      title: "Collapse chord",
      summary: "Takes a chord out by merging two opposite corners of each of its faces.",
    },
    {
      face: chord(),
      corner: pick(
        "node",
        "Corner",
        "One of the two to merge. By default, the shorter diagonal that can be.",
      ).optional(),
    },
  ),
};
