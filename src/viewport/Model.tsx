import { Fragment, useMemo } from "react";
import { pickKind } from "../editor/selection/picking.ts";
import { SHOWN_FIELDS, shownBlocks } from "../editor/view/visibility.ts";
import { anchorOf, type Blocking } from "../kernel/blocking/blocking.ts";
import { range } from "../kernel/numerics/scalar.ts";
import type { BlockingView, GeometryView } from "../worker/views.ts";
import { ASSOCIATIONS, DEFECTS } from "./colours.ts";
import { useEditorState, useFields } from "./editorContext.ts";
import { Inspection } from "./Inspection.tsx";
import { Cells, Dots, Lines, ORDER, Surfaces } from "./primitives.ts";

/** Of mesh, blocks and geometry, the first that is shown is drawn solid, and the others let it show through. */
export function Model() {
  const state = useFields("document", "geometryView", "blockingView", "meshView", "layers");
  const { document, geometryView, blockingView, meshView, layers } = state;
  const kind = useEditorState(pickKind);
  const blocks = layers.blocks && !meshView?.exploded && blockingView;
  return (
    <>
      {layers.geometry && geometryView && !meshView?.exploded && (
        <Part view={geometryView} solid={!meshView && !blocks} points={kind === "point"} />
      )}
      {blocks && (
        <Blocks blocking={document.blocking} view={blocks} solid={!meshView} nodes={!meshView || kind === "node"} />
      )}
      {meshView && <Cells view={meshView} heatmap={layers.heatmap} />}
      {layers.geometry && !meshView && <SampleSurface />}
      <Inspection />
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

function Part({ view: { shapes, defects }, solid, points }: { view: GeometryView; solid: boolean; points: boolean }) {
  const { hiddenSurfaces, meshView } = useFields("hiddenSurfaces", "meshView");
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
        hiddenOpacity={solid ? 0.3 : meshView ? 0.15 : 0.55}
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
      {points && <Dots shapes={shapes[0]} colour="--part-curve" order={ORDER.nodes} sizePx={10} />}
    </>
  );
}

/** With more on show, dots of the full size would hide the blocks. */
const CROWD_OF_NODES = 300;

/** The nodes or edges on show in each class of `ASSOCIATIONS`. */
function byAssociation(blocking: Blocking, dim: 0 | 1, uses: Uint16Array): number[][] {
  const classes = ASSOCIATIONS.map((): number[] => []);
  for (const index of blocking.on[dim].keys())
    if (uses[index] > 0) classes[anchorOf(blocking, dim, index)?.dim ?? 3].push(index);
  return classes;
}

function Blocks(props: { blocking: Blocking; view: BlockingView; solid: boolean; nodes: boolean }) {
  const { blocking, view, solid, nodes } = props;
  const { uses } = shownBlocks(useFields(...SHOWN_FIELDS));
  const dots = useMemo(() => byAssociation(blocking, 0, uses[0]), [blocking, uses]);
  const edges = useMemo(() => byAssociation(blocking, 1, uses[1]), [blocking, uses]);
  const faces = useMemo(() => range(uses[2].length).filter((face) => uses[2][face] === 1), [uses]);
  const dotPx = dots.flat().length > CROWD_OF_NODES ? 6 : 10;
  return (
    <>
      {solid && (
        <Surfaces shapes={view.shapes[2]} only={faces} colour="--block" order={ORDER.solid} opacity={0.4} solid />
      )}
      {ASSOCIATIONS.map((name, i) => (
        <Fragment key={name}>
          <Lines
            shapes={view.shapes[1]}
            only={edges[i]}
            colour={`--on-${name}`}
            order={ORDER.edges}
            widthPx={solid ? 2 : 1.5}
            hiddenOpacity={solid ? 0.28 : 0}
          />
          {nodes && (
            <Dots shapes={view.shapes[0]} only={dots[i]} colour={`--on-${name}`} order={ORDER.nodes} sizePx={dotPx} />
          )}
        </Fragment>
      ))}
    </>
  );
}
