import type { Executed, Rating } from "../commands/services.ts";
import { type Picture, pictureOf } from "./display/picture.ts";

export interface Card {
  readonly rating: Rating;
  readonly picture: Picture;
}

/** A result that a slow command offers before its last. One of several alternatives comes with a card. */
export interface Interim extends Executed {
  readonly card?: Card;
}

export function interimOf(soFar: Executed, rating?: Rating): Interim {
  const { blocking } = soFar.changes;
  return rating && blocking ? { ...soFar, card: { rating, picture: pictureOf(blocking, rating.poorBlocks) } } : soFar;
}
