import { Fragment, useMemo } from "react";
import { pickKind } from "../editor/selection/picking.ts";
import type { Picked } from "../editor/selection/selection.ts";
import type { EditorState } from "../editor/state.ts";
import { drawnParts, FACES_FIELDS, facesOf, nodeRooms } from "../editor/view/blockLook.ts";
import { blockShapes } from "../editor/view/blockShapes.ts";
import { culpritsOf } from "../editor/view/litEntities.ts";
import { faceTints } from "../editor/view/tints.ts";
import { shownBlocks } from "../editor/view/visibility.ts";
import { ASSOCIATIONS, TINTS } from "./colours.ts";
import { useEditorState, useFields } from "./editorContext.ts";
import { Dots, Lines, ORDER, Surfaces } from "./primitives.tsx";

/** Nodes that are closer than this on the screen cannot be told apart, and are drawn only while nodes are being picked. */
const LEAST_ROOM_PX = 24;
/** With more faces on show, edges of the full width would crowd them out. */
const CROWD_OF_FACES = 300;

const HIDDEN_OPACITY = {
  solid: { edges: 0, nodes: 0 },
  hiddenEdges: { edges: 0.22, nodes: 0.45 },
  seeThrough: { edges: 0.3, nodes: 1 },
};

/** Colours that only tell blocks apart fade while faces are being marked, whose own colours would turn to mud on them. */
const VIVIDNESS = { resting: 0.8, marking: 0.2 };

function isMarking(state: EditorState): boolean {
  const { form, selection } = state;
  const hasFaces = ({ kind }: Picked) => ["face", "block", "sheet", "chord"].includes(kind);
  return form !== null || selection.some(hasFaces) || culpritsOf(state).some(hasFaces);
}

/** The blocks on show. Over the mesh, they are their edges alone. */
export function Blocks() {
  const state = useFields(...FACES_FIELDS, "colouring", "blockingView");
  const { document, colouring, meshView } = state;
  const { blocking } = document;
  const pickingNodes = useEditorState((now) => pickKind(now) === "node");
  const marking = useEditorState(isMarking);
  const shown = shownBlocks(state);
  const faces = facesOf(state);
  const [nodes, edges] = useMemo(() => drawnParts(blocking, shown, faces === "solid"), [blocking, shown, faces]);
  const tints = useMemo(() => faceTints(blocking, shown, colouring, TINTS.length), [blocking, shown, colouring]);
  const rooms = useMemo(() => nodeRooms(blocking, shown), [blocking, shown]);
  const shapes = blockShapes(state);
  if (!shapes) return null;
  const hidden = HIDDEN_OPACITY[faces];
  return (
    <>
      {!meshView && (
        <Surfaces
          shapes={shapes[2]}
          only={shown.skin}
          colour="--block"
          tints={tints}
          vividness={colouring === "group" ? 1 : marking ? VIVIDNESS.marking : VIVIDNESS.resting}
          order={ORDER.solid}
          opacity={faces === "seeThrough" ? 0.4 : 1}
          solid
        />
      )}
      {ASSOCIATIONS.map((name, i) => (
        <Fragment key={name}>
          <Lines
            shapes={shapes[1]}
            only={edges[i]}
            colour={`--on-${name}`}
            order={ORDER.edges}
            widthPx={meshView ? 1.5 : shown.skin.length > CROWD_OF_FACES ? 1.25 : 2}
            hiddenOpacity={meshView ? 0 : hidden.edges}
          />
          {(!meshView || pickingNodes) && (
            <Dots
              shapes={shapes[0]}
              only={nodes[i]}
              colour={`--on-${name}`}
              order={ORDER.nodes}
              sizePx={10}
              rooms={rooms}
              leastRoomPx={pickingNodes ? 0 : LEAST_ROOM_PX}
              hiddenOpacity={pickingNodes || faces === "seeThrough" ? hidden.nodes : 0}
            />
          )}
        </Fragment>
      ))}
    </>
  );
}
