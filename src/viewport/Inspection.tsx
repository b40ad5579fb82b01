import { useMemo } from "react";
import { SINGULARITIES, singularEdges } from "../editor/view/singularEdges.ts";
import { HEX_EDGES } from "../kernel/topology/hexahedron.ts";
import { boundaryFaces, topologyOf } from "../kernel/topology/topology.ts";
import { centreOf, packShapes } from "../worker/display/shapes.ts";
import { useEditorState, useFields } from "./editorContext.ts";
import { Lines, ORDER, Surfaces } from "./primitives.tsx";

const SINGULAR_LOOK = { order: ORDER.edges + 2, widthPx: 4.5, hiddenOpacity: 0.65 };

/** What is drawn with the mesh: the silhouette of its hidden cells, and the singular edges. */
export function Inspection() {
  const { document, blockingView, meshView, filters } = useFields("document", "blockingView", "meshView", "filters");
  const { blocking } = document;
  const skin = useMemo(() => boundaryFaces(topologyOf(blocking)), [blocking]);
  if (!meshView || meshView.exploded) return null;
  if (!blockingView) return <StoredInspection opened={meshView.shownCells < meshView.quality.cells} />;
  const { shapes } = blockingView;
  return (
    <>
      {meshView.shownCells < meshView.quality.cells && (
        <Surfaces shapes={shapes[2]} only={skin} colour="--cell" order={ORDER.ghost} opacity={0.16} />
      )}
      {filters.singularEdges &&
        SINGULARITIES.map(({ colour }, i) => (
          <Lines key={colour} shapes={shapes[1]} only={singularEdges(blocking)[i]} colour={colour} {...SINGULAR_LOOK} />
        ))}
    </>
  );
}

/** The outline of the worst cell, when that has been gone to. */
export function WorstCell() {
  const corners = useEditorState(({ filters, meshView }) =>
    filters.marksWorst && !meshView?.exploded ? meshView?.worst?.corners : undefined,
  );
  const shapes = useMemo(
    () => corners && packShapes([{ points: corners, indices: HEX_EDGES.flat() }], 2, centreOf(corners)),
    [corners],
  );
  return shapes && <Lines shapes={shapes} colour="--danger" order={ORDER.nodes} widthPx={2.5} hiddenOpacity={0.9} />;
}

const ONE_EACH = SINGULARITIES.map((_, i) => [i]);

function StoredInspection({ opened }: { opened: boolean }) {
  const { storedView, filters } = useFields("storedView", "filters");
  if (!storedView) return null;
  return (
    <>
      {opened && <Surfaces shapes={storedView.skin} colour="--cell" order={ORDER.ghost} opacity={0.16} />}
      {filters.singularEdges &&
        SINGULARITIES.map(({ colour }, i) => (
          <Lines key={colour} shapes={storedView.singular} only={ONE_EACH[i]} colour={colour} {...SINGULAR_LOOK} />
        ))}
    </>
  );
}
