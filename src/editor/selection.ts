import type { Blocking } from "../kernel/blocking/blocking.ts";
import { type Entity, entities } from "../kernel/refusal.ts";
import { traceChord } from "../kernel/topology/chords.ts";
import { sheetsOf, traceSheet } from "../kernel/topology/sheets.ts";
import { topologyOf } from "../kernel/topology/topology.ts";

export const PICK_MODES = ["node", "edge", "face", "block", "sheet", "chord"] as const;
export type PickMode = (typeof PICK_MODES)[number];

export type PickKind = Entity["kind"] | PickMode;

/** What a click takes. A sheet is known by the edge that was clicked, and a chord by the face. */
export interface Picked {
  readonly kind: PickKind;
  readonly index: number;
}

/** Equal for two picks of one thing, such as a sheet taken by different edges. */
export function identityOf(blocking: Blocking, { kind, index }: Picked): string {
  if (kind === "sheet") return `sheet ${sheetsOf(topologyOf(blocking)).sheetOf[index]}`;
  if (kind === "chord") return `chord ${Math.min(...traceChord(topologyOf(blocking), index).faces)}`;
  return `${kind} ${index}`;
}

export function toggle(blocking: Blocking, picks: readonly Picked[], pick: Picked): Picked[] {
  const identity = identityOf(blocking, pick);
  const others = picks.filter((other) => identityOf(blocking, other) !== identity);
  return others.length < picks.length ? others : [...picks, pick];
}

/** All that a pick covers: for a sheet its edges and blocks, for a chord its faces and blocks. */
export function reachOf(blocking: Blocking, { kind, index }: Picked): Entity[] {
  if (kind === "sheet") {
    const { edges, hexes } = traceSheet(topologyOf(blocking), index);
    return [...entities("edge", edges), ...entities("block", hexes)];
  }
  if (kind === "chord") {
    const { faces, hexes } = traceChord(topologyOf(blocking), index);
    return [...entities("face", faces), ...entities("block", hexes)];
  }
  return [{ kind, index }];
}

/** The distinct entities of one kind that some picks cover. */
export function covered(blocking: Blocking, picks: readonly Picked[], kind: Entity["kind"]): number[] {
  const reach = picks.flatMap((pick) => reachOf(blocking, pick));
  return [...new Set(reach.filter((entity) => entity.kind === kind).map(({ index }) => index))];
}
