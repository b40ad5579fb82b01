import type { Blocking } from "../../kernel/blocking/blocking.ts";
import type { EditContext } from "../../kernel/blocking/edit.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { movePoint } from "../../kernel/numerics/motion.ts";
import { movedGeometry } from "../../kernel/geometry/movedGeometry.ts";
import { shapedBlocks } from "./blocks.ts";
import { withCopiedVertices } from "./collapsed.ts";
import { namesInMacros } from "./keywords.ts";
import { withInterfaces, withMatchesJoined } from "./mergedPatches.ts";
import { placed } from "./placement.ts";
import { withCyclics } from "./cyclics.ts";
import { describe } from "./description.ts";
import { GeometryBuilder } from "./geometryBuilder.ts";
import { parseWithIncludes, type ReadFile } from "./includes.ts";
import { layOut } from "./layout.ts";
import { groupsOf } from "./patches.ts";
import { edgeCounts, withRules } from "./rules.ts";
import { addShapes } from "./shapes.ts";
import { addSurfaces, type ReadSurface } from "./surfaces.ts";

export interface DictionaryContext extends Omit<EditContext, "geometry"> {
  readonly file: ReadFile;
  readonly surface: ReadSurface;
}

/** The blocking that a blockMeshDict describes, and the curves and surfaces that it lies on. */
export async function readDictionary(
  path: string,
  context: DictionaryContext,
): Promise<{ blocking: Blocking; geometry: Geometry; hasUnit: boolean }> {
  const { step, warn } = context;
  const { root, tokens } = await parseWithIncludes(path, context.file);
  const used = namesInMacros(tokens);
  const written = withCopiedVertices(withMatchesJoined(describe(root, used, warn)));
  const { description, factor, motion } = placed(root, written, used);
  const builder = new GeometryBuilder();
  const surfaces = await addSurfaces(root, description, factor, builder, context.surface, used);
  const { positions, anchors } = addShapes(description, surfaces, factor, builder);
  const shapes = { positions: motion ? positions.map((point) => movePoint(motion, point)) : positions, anchors };
  const geometry = motion ? movedGeometry(builder.build(), motion) : builder.build();
  const layout = layOut(description.blocks, shapes);
  const named = {
    ...shapedBlocks(layout, shapes, { geometry, step, warn }),
    groups: groupsOf(description, layout, warn),
  };
  const paired = withCyclics(
    withInterfaces(named, description.merged, warn),
    description.patches,
    edgeCounts(layout),
    warn,
  );
  if (layout.pieces.length > description.blocks.length)
    warn(`Two edges of ${path} join the same vertices, so the blocks along them were split. The cells are the same.`);
  return { blocking: withRules(paired, layout, warn), geometry, hasUnit: root.entries.has("units") };
}
