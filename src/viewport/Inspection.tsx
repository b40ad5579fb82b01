import { useThree } from "@react-three/fiber";
import { useEffect, useMemo } from "react";
import { SINGULARITIES, singularEdges } from "../editor/singularEdges.ts";
import { boundaryFaces, topologyOf } from "../kernel/topology/topology.ts";
import { useEditor, useFields } from "./editorContext.ts";
import { Lines, ORDER, Surfaces } from "./primitives.tsx";
import { painters } from "./snapshot.ts";

/** What is drawn with the mesh: the silhouette of its hidden cells, and the singular edges. */
export function Inspection() {
  const { document, blockingView, meshView, filters } = useFields("document", "blockingView", "meshView", "filters");
  const { blocking } = document;
  const skin = useMemo(() => boundaryFaces(topologyOf(blocking)), [blocking]);
  usePainter();
  if (!meshView || !blockingView || meshView.exploded) return null;
  const { shapes } = blockingView;
  return (
    <>
      {meshView.shownCells < meshView.quality.cells && (
        <Surfaces shapes={shapes[2]} only={skin} colour="--cell" order={ORDER.ghost} opacity={0.16} />
      )}
      {filters.singularEdges &&
        SINGULARITIES.map(({ colour }, i) => (
          <Lines
            key={colour}
            shapes={shapes[1]}
            only={singularEdges(blocking)[i]}
            colour={colour}
            order={ORDER.edges + 2}
            widthPx={4.5}
            hiddenOpacity={0.65}
          />
        ))}
    </>
  );
}

function usePainter(): void {
  const editor = useEditor();
  const three = useThree((state) => state.get);
  useEffect(() => {
    painters.set(editor, () => {
      const { gl, advance } = three();
      advance(performance.now());
      return gl.domElement;
    });
    return () => void painters.delete(editor);
  }, [editor, three]);
}
