import type { Geometry } from "../geometry/model.ts";

/** What an edit needs beside the blocking. */
export interface EditContext {
  readonly geometry: Geometry;
  /** The permanent id of the step, from which the ids of new nodes derive. */
  readonly step: number;
  readonly warn: (message: string) => void;
}
