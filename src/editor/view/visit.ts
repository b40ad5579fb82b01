/** Going to a place in the model, with only the blocks round it on show. */
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { nearestParts } from "../../kernel/blocking/nearest.ts";
import { centreOf } from "../../kernel/blocking/shape.ts";
import { cheapest, range } from "../../kernel/numerics/scalar.ts";
import { distance, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { entities as entitiesOf, isGeometryKind } from "../../kernel/refusal.ts";
import { type Picked, partsOf } from "../selection/selection.ts";
import { type Editor, type EditorState, sceneBounds } from "../state.ts";
import { NO_BLOCK_FILTER } from "./blockFilter.ts";
import { fit } from "./camera.ts";
import { fly } from "./flight.ts";
import { boundsOfEntities } from "./shownBounds.ts";
import { blocksOf } from "./visibility.ts";

/** With nothing to give it a size, a place is shown in a view this share of the scene wide. */
const BARE_PLACE_SHARE = 0.2;

export interface Destination {
  readonly entities?: readonly Picked[];
  readonly place?: Vec3;
}

/** The blocks that some picks stand for; and for blocks, those that share a node with them too. */
export function blocksRound(blocking: Blocking, picks: readonly Picked[]): number[] {
  return blocksOf(blocking, entitiesOf("node", partsOf(blocking, picks, "node")));
}

/** Flies there, and shows only the blocks round it, or with `alone` only its own. `showAll` brings the others back. */
export function visit(editor: Editor, { entities = [], place }: Destination, alone = false): Promise<void> {
  const state = editor.getState();
  const { blocking } = state.document;
  const picks =
    place && blockCount(blocking) > 0 ? entitiesOf("block", [blockAt(blocking, entities, place)]) : entities;
  const blocks = new Set((alone ? blocksOf : blocksRound)(blocking, picks));
  if (blocks.size > 0) {
    const hiddenBlocks = range(blockCount(blocking)).filter((block) => !blocks.has(block));
    editor.setState({ hiddenBlocks, blockFilter: NO_BLOCK_FILTER, clip: null, candidates: [] });
  }
  const view = viewOf(state, blocks.size > 0 ? entitiesOf("block", [...blocks]) : entities, place);
  return view ? fly(editor, view) : Promise.resolve();
}

/** The entities may be scattered all over the model, so a place means the one block of theirs that is nearest to it. */
function blockAt(blocking: Blocking, picks: readonly Picked[], place: Vec3): number {
  const nearest = nearestParts(blocking, 3, place, 0)[0].index;
  const own = blocksOf(blocking, picks);
  if (own.includes(nearest)) return nearest;
  return cheapest(own, (block) => distance(centreOf(blocking, 3, block), place)) ?? nearest;
}

function viewOf(state: EditorState, picks: readonly Picked[], place: Vec3 | undefined) {
  const bare = BARE_PLACE_SHARE * fit(state.camera, sceneBounds(state)).span;
  const ofGeometry = picks.every(({ kind }) => isGeometryKind(kind));
  const bounds = place && ofGeometry ? undefined : boundsOfEntities(state, picks);
  if (!bounds) return place && { target: place, span: bare };
  const { target, span } = fit(state.camera, bounds);
  if (distance(bounds.min, bounds.max) === 0) return { target, span: bare };
  // The place may lie outside the blocks, as a lost surface does.
  return { target, span: Math.max(span, place ? 2.2 * distance(place, target) : 0) };
}
