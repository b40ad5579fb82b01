import { useEditorState } from "./editorContext.ts";
import { Cells, Lines, ORDER } from "./primitives.tsx";

/** What the pending command would make: its new edges and, during a drag, its coarse cells. */
export function PreviewLayer() {
  const view = useEditorState(({ preview, meshView, sketches }) =>
    preview?.outcome.ok && !meshView?.exploded && !sketches[0]?.isSection ? preview.outcome.value : null,
  );
  if (!view || view.edges.indices.length === 0) return null;
  return (
    <>
      {view.heatmap && <Cells view={view.heatmap} heatmap inFront />}
      <Lines shapes={view.edges} colour="--preview" order={ORDER.preview + 1} widthPx={2.5} hiddenOpacity={0.6} />
    </>
  );
}
