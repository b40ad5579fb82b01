import { useMemo } from "react";
import { pickKind } from "../editor/selection/picking.ts";
import { facesOf } from "../editor/view/blockLook.ts";
import { range } from "../kernel/numerics/scalar.ts";
import { isGeometryKind } from "../kernel/refusal.ts";
import type { GeometryView } from "../worker/views.ts";
import { Blocks } from "./Blocks.tsx";
import { DEFECTS } from "./colours.ts";
import { useEditorState, useFields } from "./editorContext.ts";
import { Inspection, WorstCell } from "./Inspection.tsx";
import { Cells, Dots, Lines, ORDER, Surfaces } from "./primitives.tsx";

/** Of mesh, blocks and geometry, the first that is shown is drawn solid, and the others let it show through. */
export function Model() {
  const { geometryView, blockingView, meshView, layers } = useFields(
    "geometryView",
    "blockingView",
    "meshView",
    "layers",
  );
  const blocks = layers.blocks && !meshView?.exploded && blockingView;
  return (
    <>
      {layers.geometry && geometryView && !meshView?.exploded && (
        <Part view={geometryView} solid={!meshView && !blocks} />
      )}
      {blocks && <Blocks />}
      {meshView && <Cells view={meshView} heatmap={layers.heatmap} />}
      {layers.geometry && !meshView && <SampleSurface />}
      <Inspection />
      <WorstCell />
    </>
  );
}

function SampleSurface() {
  const { sampleView, sampleSurface } = useFields("sampleView", "sampleSurface");
  return (
    <>
      {sampleSurface && <Surfaces shapes={sampleSurface} colour="--part" order={ORDER.ghost} opacity={1} solid />}
      {sampleView && <Lines shapes={sampleView.outline} colour="--part-curve" order={ORDER.curves} widthPx={1.25} />}
    </>
  );
}

function Part({ view: { shapes, defects }, solid }: { view: GeometryView; solid: boolean }) {
  const { hiddenSurfaces, meshView } = useFields("hiddenSurfaces", "meshView");
  const kind = useEditorState(pickKind);
  const covered = useEditorState((state) => facesOf(state) === "solid") && !isGeometryKind(kind);
  const shown = useMemo(
    () =>
      hiddenSurfaces.length > 0
        ? range(shapes[2].starts.length - 1).filter((i) => !hiddenSurfaces.includes(i))
        : undefined,
    [shapes, hiddenSurfaces],
  );
  return (
    <>
      <Surfaces
        shapes={shapes[2]}
        only={shown}
        colour="--part"
        order={ORDER.ghost}
        opacity={solid ? 0.8 : 0.13}
        solid={solid}
      />
      <Lines
        shapes={shapes[1]}
        colour="--part-curve"
        order={ORDER.curves}
        widthPx={1.25}
        // Inside blocks, the curves are what one splits by.
        hiddenOpacity={solid ? 0.3 : covered ? 0 : meshView ? 0.15 : 0.55}
      />
      {DEFECTS.map(
        ({ only, colour }) =>
          defects.indices.length > 0 && (
            <Lines
              key={colour}
              shapes={defects}
              only={only}
              colour={colour}
              order={ORDER.edges}
              widthPx={3}
              hiddenOpacity={0.5}
            />
          ),
      )}
      {kind === "point" && <Dots shapes={shapes[0]} colour="--part-curve" order={ORDER.nodes} sizePx={10} />}
    </>
  );
}
