import { useMemo } from "react";
import { picksOf } from "../editor/form/form.ts";
import { type Picked, reachOf } from "../editor/selection/selection.ts";
import { dragOf } from "../editor/tools/gesture.ts";
import { blockShapes } from "../editor/view/blockShapes.ts";
import { EXPLODED_FIELDS, explodedShapes } from "../editor/view/explodedShapes.ts";
import { jointFaces } from "../editor/view/jointFaces.ts";
import { culpritsOf, foundEntities } from "../editor/view/litEntities.ts";
import { SHOWN_FIELDS, shownBlocks } from "../editor/view/visibility.ts";
import type { Blocking } from "../kernel/blocking/blocking.ts";
import { entities, GEOMETRY_KINDS, PART_KINDS } from "../kernel/refusal.ts";
import { edgesOfFace, topologyOf } from "../kernel/topology/topology.ts";
import type { GeometryView, Shapes } from "../worker/views.ts";
import { BLOCK_MARKS, JOINT_MARKS } from "./colours.ts";
import { useEditorState, useFields } from "./editorContext.ts";
import { Dots, Lines, ORDER, Surfaces } from "./primitives.tsx";

export function Highlights() {
  const selected = useEditorState(({ form, selection }) => (form ? picksOf(form) : selection));
  const hovered = useEditorState(({ candidates, indicated }) => [...candidates.slice(0, 1), ...indicated]);
  const culprits = useEditorState(culpritsOf);
  const found = useEditorState(foundEntities);
  const reach = useEditorState(({ preview, gesture }) =>
    preview?.outcome.ok && !dragOf({ gesture }) ? preview.outcome.value.reach : [],
  );
  // A lit sheet or chord shows the reach already, and a second tint would muddy it.
  const lit = [...selected, ...hovered].some(({ kind }) => kind === "sheet" || kind === "chord");
  const reached = useMemo(() => entities("block", lit ? [] : reach), [reach, lit]);
  const view = useEditorState(({ blockingView, layers }) => (layers.blocks && !layers.mesh ? blockingView : null));
  const shown = useEditorState((state) => shownBlocks(state).uses)[3];
  const marked = useMemo(
    () => BLOCK_MARKS.map(([validity]) => entities("block", view?.[validity].filter((block) => shown[block]) ?? [])),
    [view, shown],
  );
  return (
    <>
      {view && <Joints />}
      {BLOCK_MARKS.map(([validity, colour], i) => (
        <Highlight key={validity} picks={marked[i]} colour={colour} order={ORDER.highlight} />
      ))}
      <Highlight picks={reached} colour="--preview" order={ORDER.highlight} faint />
      <Highlight picks={found} colour="--preview" order={ORDER.highlight} />
      <Highlight picks={selected} colour="--selected" order={ORDER.highlight} />
      <Highlight picks={hovered} colour="--hovered" order={ORDER.highlight + 3} />
      <Highlight picks={culprits} colour="--danger" order={ORDER.highlight + 6} />
    </>
  );
}

function Joints() {
  const state = useFields(...SHOWN_FIELDS);
  const { blocking } = state.document;
  const uses = shownBlocks(state).uses[2];
  const faces = useMemo(() => {
    return JOINT_MARKS.map(([kind]) =>
      entities(
        "face",
        jointFaces(blocking)[kind].filter((face) => uses[face] > 0),
      ),
    );
  }, [blocking, uses]);
  return JOINT_MARKS.map(
    ([kind, colour], i) =>
      faces[i].length > 0 && <Highlight key={kind} picks={faces[i]} colour={colour} order={ORDER.highlight} />,
  );
}

/** A tint alone is easily missed among coloured blocks, so up to this many faces have their edges lit too. */
const MOST_OUTLINED = 60;

/** The nodes, edges, faces and blocks to light. Unless they stand apart, blocks are lit by the faces that enclose them all. */
function partsOf(blocking: Blocking, picks: readonly Picked[], apart: boolean, bold: boolean): number[][] {
  const reach = picks.flatMap((pick) => reachOf(blocking, pick));
  const [nodes, edges, faces, blocks] = PART_KINDS.map((kind) => indicesOfKind(reach, kind));
  if (apart) return [nodes, edges, faces, blocks];
  const skin = new Set<number>();
  for (const block of blocks) {
    for (const face of topologyOf(blocking).hexFaces.subarray(6 * block, 6 * block + 6)) {
      if (!skin.delete(face)) skin.add(face);
    }
  }
  const lit = [...skin, ...faces];
  const outlined =
    bold && lit.length <= MOST_OUTLINED && edges.length === 0 && !picks.some(({ kind }) => kind === "chord");
  return [nodes, outlined ? [...new Set(lit.flatMap((face) => edgesOfFace(topologyOf(blocking), face)))] : edges, lit];
}

function featuresOf(view: GeometryView | null, picks: readonly Picked[]): number[][] {
  const [points, curves, surfaces, volumes] = GEOMETRY_KINDS.map((kind) => indicesOfKind(picks, kind));
  return [points, curves, [...surfaces, ...volumes.flatMap((volume) => view?.volumes[volume] ?? [])]];
}

function indicesOfKind(picks: readonly Picked[], kind: Picked["kind"]): number[] {
  return [...new Set(picks.filter((pick) => pick.kind === kind).map(({ index }) => index))];
}

interface Look {
  readonly colour: string;
  readonly order: number;
}

function Highlight({ picks, faint: asked, ...look }: Look & { picks: readonly Picked[]; faint?: boolean }) {
  const state = useFields(...EXPLODED_FIELDS, ...SHOWN_FIELDS, "geometryView");
  const { document, blockingView, geometryView } = state;
  const apart = Boolean(state.meshView?.exploded);
  const parts = useMemo(() => partsOf(document.blocking, picks, apart, !asked), [document, picks, apart, asked]);
  // Exploded shapes are made only for the kinds that are lit.
  const shapes = ([0, 1, 2, 3] as const).flatMap(
    (dim) =>
      (parts.at(dim)?.length ? explodedShapes(state, dim) : undefined) ?? blockShapes(state)?.[Math.min(2, dim)] ?? [],
  );
  const features = useMemo(() => featuresOf(geometryView, picks), [geometryView, picks]);
  const faint = asked ?? picks.some(({ kind }) => kind === "sheet" || kind === "chord");
  if (picks.length === 0) return null;
  return (
    <>
      {blockingView && <Lit shapes={shapes} chosen={parts} opacity={faint ? 0.16 : 0.34} {...look} />}
      {geometryView && !apart && <Lit shapes={geometryView.shapes} chosen={features} opacity={0.34} {...look} />}
    </>
  );
}

function Lit({
  shapes,
  chosen,
  opacity,
  colour,
  order,
}: Look & { shapes: readonly Shapes[]; chosen: number[][]; opacity: number }) {
  // A full tint would falsify the heatmap's colours.
  const strength = useEditorState(({ layers }) => (layers.heatmap ? 0.25 : 1));
  return chosen.map((indices, dim) => (
    <LitKind
      key={PART_KINDS[dim]}
      shapes={shapes[dim]}
      indices={indices}
      colour={colour}
      order={order}
      opacity={strength * opacity}
    />
  ));
}

function LitKind({
  shapes,
  indices,
  opacity,
  colour,
  order,
}: Look & { shapes: Shapes; indices: number[]; opacity: number }) {
  // A refusal may name entities of a result that was never shown.
  const only = useMemo(
    () => indices.filter((index) => index >= 0 && index < shapes.starts.length - 1),
    [shapes, indices],
  );
  if (only.length === 0) return null;
  const drawn = { shapes, only, colour };
  if (shapes.arity === 1) return <Dots {...drawn} order={ORDER.nodes + order} sizePx={15} />;
  if (shapes.arity === 2) return <Lines {...drawn} order={order} widthPx={3.5} hiddenOpacity={0.6} />;
  return <Surfaces {...drawn} order={ORDER.tint} opacity={opacity} />;
}
