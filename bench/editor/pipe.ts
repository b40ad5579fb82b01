import { readFileSync } from "node:fs";

/** A pipe of 2,016 curved blocks: an O-grid round a core of 8 by 8 by 21, on the part's own surfaces. */
export const PIPE_LINES = [
  { do: "open", file: "cylinder.step" },
  { do: "fitBox" },
  { do: "associate" },
  { do: "ogrid", open: [{ near: [0, 0, 0] }, { near: [0, 0, 10] }] },
  { do: "split", edge: { near: [0.7, 0.7, 5] }, into: 21 },
  { do: "split", edge: { near: [1, 0, 0] }, into: 8 },
  { do: "split", edge: { near: [0, 1, 0] }, into: 8 },
  { do: "size", size: 0.05 },
];

export const PIPE_PART = readFileSync(new URL("../public/examples/cylinder.step", import.meta.url));
