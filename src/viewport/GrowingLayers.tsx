import { Fragment } from "react";
import { EDGE_CLASSES } from "./colours.ts";
import { useEditorState } from "./editorContext.ts";
import { Dots, Lines, ORDER } from "./primitives.tsx";

const NEW_EDGES = [0];

/** Layers as they grow, in 2D until the preview takes over, and the edges at which patterns were used. */
export function GrowingLayers() {
  const sketches = useEditorState((state) => state.sketches);
  const previewed = useEditorState(({ preview, task }) => preview?.outcome.ok && !task);
  return sketches.map(({ layer, isSection, shapes }) => (
    <Fragment key={layer}>
      {(isSection || !previewed) && (
        <Lines shapes={shapes} only={NEW_EDGES} colour="--preview" order={ORDER.preview + 1} widthPx={1.5} />
      )}
      {EDGE_CLASSES.map(({ label, colour, only }) => (
        <Fragment key={label}>
          <Lines shapes={shapes} only={only} colour={colour} order={ORDER.nodes + 1} widthPx={4} hiddenOpacity={0.6} />
          {/* In 2D these edges are seen end on. */}
          <Dots shapes={shapes} only={only} colour={colour} order={ORDER.nodes + 3} sizePx={11} />
        </Fragment>
      ))}
    </Fragment>
  ));
}
