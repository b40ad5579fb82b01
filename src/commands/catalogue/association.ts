import { GROUP_TYPES } from "../../kernel/blocking/blocking.ts";
import { command } from "../command.ts";
import { choice, picks, text } from "../fields.ts";

const category = "Associate";

export const associationCommands = {
  associate: command(
    {
      title: "Associate",
      category,
      summary:
        "Ties nodes, edges or faces to the geometry, moves them on to it and fits their shapes. " +
        "With nothing picked, does so for the whole blocking.",
      slow: true,
    },
    {
      nodes: picks("node", "Nodes", "Nodes to tie to a point, curves or surfaces.").optional(),
      edges: picks("edge", "Edges", "Edges to tie to curves or surfaces.").optional(),
      faces: picks("face", "Faces", "Faces to tie to surfaces.").optional(),
      points: picks("point", "To point", "The point to tie one node to.").optional(),
      curves: picks("curve", "To curves", "A curve, or a chain of them.").optional(),
      surfaces: picks("surface", "To surfaces", "A surface, or a patch of them.").optional(),
    },
  ),
  dissociate: command(
    {
      title: "Remove association",
      category,
      summary:
        "Frees parts from the geometry, with the edges and nodes that bound them. With nothing picked, frees all.",
    },
    {
      nodes: picks("node", "Nodes", "Nodes to free.").optional(),
      edges: picks("edge", "Edges", "Edges to free.").optional(),
      faces: picks("face", "Faces", "Faces to free.").optional(),
    },
  ),
  group: command(
    {
      title: "Name group",
      category,
      summary: "Names and types a set of entities. Patches and materials are exported with the mesh.",
    },
    {
      name: text("Name", "An existing name adds to that group."),
      type: choice(GROUP_TYPES, "Type", "By default it is guessed from the name.").optional(),
      faces: picks("face", "Faces", "Block faces, which make a patch.").optional(),
      blocks: picks("block", "Blocks", "Blocks, which make a material.").optional(),
      edges: picks("edge", "Edges", "Block edges, which make a set.").optional(),
      nodes: picks("node", "Nodes", "Block nodes, which make a set.").optional(),
      surfaces: picks("surface", "Surfaces", "Surfaces of the geometry: the faces on them make a patch.").optional(),
    },
  ),
};
