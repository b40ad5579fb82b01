/** Going to a place in the model, with only the blocks round it on show. */
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { nearestParts } from "../../kernel/blocking/nearest.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { distance, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { entities as entitiesOf, GEOMETRY_KINDS } from "../../kernel/refusal.ts";
import { type Picked, partsOf } from "../selection/selection.ts";
import { type Editor, type EditorState, sceneBounds } from "../state.ts";
import { NO_BLOCK_FILTER } from "./blockFilter.ts";
import { fit } from "./camera.ts";
import { fly } from "./flight.ts";
import { boundsOfEntities } from "./shownBounds.ts";
import { blocksOf } from "./visibility.ts";

/** With nothing to give it a size, a place is shown in a view this share of the scene wide. */
const BARE_PLACE_SHARE = 0.2;
/** Picks that reach more blocks than this are too widespread to look at, so their place decides. */
const MOST_BLOCKS = 27;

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
  const reached = blocksOf(blocking, entities).length;
  const byPlace = place && blockCount(blocking) > 0 && (reached === 0 || reached > MOST_BLOCKS);
  const picks = byPlace ? entitiesOf("block", [nearestParts(blocking, 3, place, 0)[0].index]) : entities;
  const blocks = new Set((alone ? blocksOf : blocksRound)(blocking, picks));
  if (blocks.size > 0) {
    const hiddenBlocks = range(blockCount(blocking)).filter((block) => !blocks.has(block));
    editor.setState({ hiddenBlocks, blockFilter: NO_BLOCK_FILTER, clip: null, candidates: [] });
  }
  const view = viewOf(state, blocks.size > 0 ? entitiesOf("block", [...blocks]) : entities, place);
  return view ? fly(editor, view) : Promise.resolve();
}

function viewOf(state: EditorState, picks: readonly Picked[], place: Vec3 | undefined) {
  const bare = BARE_PLACE_SHARE * fit(state.camera, sceneBounds(state)).span;
  const ofGeometry = picks.every(({ kind }) => GEOMETRY_KINDS.some((other) => other === kind));
  const bounds = place && ofGeometry ? undefined : boundsOfEntities(state, picks);
  if (!bounds) return place && { target: place, span: bare };
  const { target, span } = fit(state.camera, bounds);
  if (distance(bounds.min, bounds.max) === 0) return { target, span: bare };
  // The place may lie outside the blocks, as a lost surface does.
  return { target, span: Math.max(span, place ? 2.2 * distance(place, target) : 0) };
}
