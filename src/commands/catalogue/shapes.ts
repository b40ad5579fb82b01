import { command, type Need } from "../command.ts";
import { angle, choice, direction, length, pick, point, signedLength, text, vector } from "../fields.ts";
import { in3D } from "../formLayout.ts";

const words = (title: string, summary: string, needs: Need = "nothing") => ({ title, summary, needs, slow: true });

const part = () =>
  choice(["whole", "half", "quarter"], "Part", "Cut faces become patches of type symmetry.").default("whole");

const placing = (origin: string, axis: string) => ({
  origin: point("Origin", origin).default([0, 0, 0]),
  axis: direction("Axis", axis).default([0, 0, 1]),
  towards: direction(
    "Towards",
    "The shape's own x: where a bend or branch points, and the plane of a half.",
  ).optional(),
  name: text("Name", "Of its material, and the start of its patches' names.").optional(),
});

const standing = () => placing("The centre of the base.", "From the base to the other end.");

export const shapeCommands = {
  box: command(words("Box", "Adds a solid box with its block, and a patch for each side."), {
    size: vector("Size", "Its two sides across the axis, and its length along it.").default([1, 1, 1]),
    part: part(),
    ...standing(),
  }),
  cylinder: command(
    words("Cylinder", "Adds a cylinder or a tube with its blocks, inlet, outlet and wall."),
    {
      radius: length("Radius", "Of the outer wall.").default(0.5),
      innerRadius: length("Inner radius", "Makes it a tube.").optional(),
      length: length("Length", "Along the axis.").default(2),
      part: part(),
      ...standing(),
    },
    { only: { length: in3D } },
  ),
  elbow: command(words("Elbow", "Adds a pipe bend between straight legs, with its blocks, inlet, outlet and wall."), {
    radius: length("Radius", "Of the pipe.").default(0.5),
    bendRadius: length("Bend radius", "Of the centreline; three pipe radii by default.").optional(),
    angle: angle("Angle", "How far it turns, up to 180.").default(90),
    legs: signedLength("Legs", "The length of each, or 0 for none; four pipe radii by default.").optional(),
    part: choice(["whole", "half"], "Part", "A half is cut in the plane of the bend.").default("whole"),
    ...placing("The centre of the inlet.", "The direction of the first leg."),
  }),
  cone: command(
    words("Cone", "Adds a pointed, blunted or cut-off cone with blocks, none of them collapsed."),
    {
      radius: length("Radius", "Of the base.").default(1),
      length: length("Length", "From the base to the tip or the other end.").default(1),
      endRadius: length("End radius", "Makes it a frustum, with an inlet and an outlet.").optional(),
      noseRadius: length("Nose radius", "Blunts it with a sphere.").optional(),
      part: part(),
      ...standing(),
    },
    { either: [["endRadius", "noseRadius"]] },
  ),
  sphere: command(words("Sphere", "Adds a sphere, or a shell between a wall and a far field, with its blocks."), {
    radius: length("Radius", "Of the outside.").default(1),
    innerRadius: length("Inner radius", "Makes it a shell.").optional(),
    part: part(),
    ...placing("The centre.", "The line along which a quarter's cut faces meet."),
  }),
  tee: command(words("T-junction", "Adds a pipe with a square branch, blocked with one unbroken wall layer."), {
    radius: length("Radius", "Of the main pipe.").default(0.5),
    branchRadius: length("Branch radius", "At most the main pipe's, which is the default.").optional(),
    length: length("Length", "Of the main pipe; eight radii by default.").optional(),
    branchLength: length("Branch length", "From the main pipe's axis; four of its radii by default.").optional(),
    part: part(),
    ...placing("Where the axes cross.", "Of the main pipe, from inlet to outlet."),
  }),
  plate: command(words("Plate with hole", "Adds a plate with an O-grid round a central hole."), {
    size: vector("Size", "Its two sides, and its thickness.").default([2, 1, 0.1]),
    radius: length("Hole radius", "A fifth of the shorter side by default.").optional(),
    part: part(),
    ...placing("The centre of the hole, on the underside.", "Of the hole."),
  }),
  profileGrid: command(
    words(
      "Profile grid",
      "Replaces a 2D body by the fluid round it, blocked and graded as a C-grid or an O-grid.",
      "part",
    ),
    {
      kind: choice(["c", "o"], "Kind", "A C has a wake, and suits a sharp trailing edge.").default("c"),
      distance: length("Far field", "Its distance from the trailing edge; 20 chords by default.").optional(),
      angle: angle("Wake angle", "Anticlockwise from x; by default the wake continues the chord.").optional(),
      volume: pick("volume", "Body", "Needed only if there are several.").optional(),
    },
  ),
};
