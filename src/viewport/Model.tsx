import { useMemo } from "react";
import { pickKind } from "../editor/picking.ts";
import { anchorOf, type Blocking } from "../kernel/blocking/blocking.ts";
import { isBoundaryFace, topologyOf } from "../kernel/topology/topology.ts";
import type { BlockingView, GeometryView } from "../worker/views.ts";
import { ASSOCIATIONS } from "./colours.ts";
import { useEditorState, useFields } from "./editorContext.ts";
import { Cells, Dots, Lines, ORDER, Surfaces } from "./primitives.tsx";

/** Of mesh, blocks and geometry, the first that is shown is drawn solid, and the others let it show through. */
export function Model() {
  const state = useFields("document", "geometryView", "blockingView", "meshView", "layers");
  const { document, geometryView, blockingView, meshView, layers } = state;
  const kind = useEditorState(pickKind);
  const blocks = layers.blocks && blockingView;
  return (
    <>
      {layers.geometry && geometryView && (
        <Part view={geometryView} solid={!meshView && !blocks} points={kind === "point"} />
      )}
      {blocks && (
        <Blocks blocking={document.blocking} view={blocks} solid={!meshView} nodes={!meshView || kind === "node"} />
      )}
      {meshView && <Cells view={meshView} heatmap={layers.heatmap} />}
    </>
  );
}

function Part({ view: { shapes }, solid, points }: { view: GeometryView; solid: boolean; points: boolean }) {
  return (
    <>
      <Surfaces shapes={shapes[2]} colour="--part" order={ORDER.ghost} opacity={solid ? 0.8 : 0.13} solid={solid} />
      <Lines
        shapes={shapes[1]}
        colour="--part-curve"
        order={ORDER.curves}
        widthPx={1.25}
        hiddenOpacity={solid ? 0.3 : 0.15}
      />
      {points && <Dots shapes={shapes[0]} colour="--part-curve" order={ORDER.nodes} sizePx={10} />}
    </>
  );
}

/** The nodes or edges in each class of `ASSOCIATIONS`. */
function byAssociation(blocking: Blocking, dim: 0 | 1): number[][] {
  const classes = ASSOCIATIONS.map((): number[] => []);
  for (const index of blocking.on[dim].keys()) classes[anchorOf(blocking, dim, index)?.dim ?? 3].push(index);
  return classes;
}

function boundaryFaces(blocking: Blocking): number[] {
  const topology = topologyOf(blocking);
  return Array.from({ length: topology.faceCount }, (_, face) => face).filter((face) => isBoundaryFace(topology, face));
}

function Blocks(props: { blocking: Blocking; view: BlockingView; solid: boolean; nodes: boolean }) {
  const { blocking, view, solid, nodes } = props;
  const dots = useMemo(() => byAssociation(blocking, 0), [blocking]);
  const edges = useMemo(() => byAssociation(blocking, 1), [blocking]);
  const faces = useMemo(() => boundaryFaces(blocking), [blocking]);
  return (
    <>
      {solid && (
        <Surfaces shapes={view.shapes[2]} only={faces} colour="--block" order={ORDER.solid} opacity={0.4} solid />
      )}
      {ASSOCIATIONS.map((name, i) => (
        <group key={name}>
          <Lines
            shapes={view.shapes[1]}
            only={edges[i]}
            colour={`--on-${name}`}
            order={ORDER.edges}
            widthPx={solid ? 2 : 1.5}
            hiddenOpacity={solid ? 0.28 : 0}
          />
          {nodes && (
            <Dots shapes={view.shapes[0]} only={dots[i]} colour={`--on-${name}`} order={ORDER.nodes} sizePx={10} />
          )}
        </group>
      ))}
    </>
  );
}
