import type { CommandName } from "../commands/registry.ts";

const FRAME = "M3 3h18v18H3z";

/** Paths on a 24 x 24 grid for the commands that no general icon set draws: each shows the blocks that result. */
export const GLYPHS: Partial<Record<CommandName, string>> = {
  split: `${FRAME}M12 1v22`,
  ogrid: `${FRAME}M8 8h8v8H8zM3 3l5 5M21 3l-5 5M3 21l5-5M21 21l-5-5`,
  cgrid: `${FRAME}M21 8H8v8h13M3 3l5 5M3 21l5-5`,
  lgrid: `${FRAME}M9 3v12h12M3 21l6-6`,
  ygrid: "M12 3l10 18H2zM12 15v6M12 15l-5-3M12 15l5-3",
  wallLayer: `${FRAME}M3 16h18M9 16v5M15 16v5`,
  insertSheet: "M9 3h6v18H9zM9 9h6M9 15h6M6 12H1l2-2M1 12l2 2M18 12h5l-2-2M23 12l-2 2",
  collapseSheet: "M12 3v18M2 12h7l-3-3M9 12l-3 3M22 12h-7l3-3M15 12l3 3",
  slideSheet: `${FRAME}M9 3v18M12 12h6l-2-2M18 12l-2 2`,
  insertChord: "M12 3l5 9-5 9-5-9zM7 12H2M17 12h5",
  collapseChord: "M12 3l9 9-9 9-9-9zM6 12h4l-2-2M10 12l-2 2M18 12h-4l2-2M14 12l2 2",
  periodic: "M5 3v18M19 3v18M8 12h8l-3-3M16 12l-3 3",
  extrude: "M3 17l5 4h13l-5-4zM12 16V3L9 6M12 3l3 3",
  sweep: "M3 21C3 11 11 3 21 3v7c-6 0-11 5-11 11zM8.3 8.3l4.9 4.9",
  bridge: "M2 7h5v10H2zM17 4h5v10h-5zM7 7c5 0 5-3 10-3M7 17c5 0 5-3 10-3",
  grade: `${FRAME}M5.5 3v18M9 3v18M14 3v18`,
  boundaryLayer: "M2 21h20M2 18.5h20M2 15h20M2 10h20M2 3h20",
  matchSizes: "M2 6v12M7 6v12M12 3v18M17 6v12M22 6v12M2 12h20",
  shapeEdges: "M3 19C5 4 19 4 21 19M3 19h18",
  elbow: "M3 21C3 11 11 3 21 3v9c-5 0-9 4-9 9z",
  tee: "M2 12h7V3h6v9h7v8H2z",
  plate: "M2 5h20v14H2zM9 12a3 3 0 1 0 6 0a3 3 0 1 0-6 0M2 5l7.5 5.5M22 5l-7.5 5.5M2 19l7.5-5.5M22 19l-7.5-5.5",
  profileGrid: "M22 3H11a9 9 0 0 0 0 18h11zM8 12c0-2 4-2 9 0-5 2-9 2-9 0M17 12h5M2 12h6",
  addProfile: "M2 13c0-5 9-5 20 2-11 1-20 1-20-2z",
};
