import type { CommandName } from "../commands/registry.ts";
import { type Blocking, FREE } from "../kernel/blocking/blocking.ts";
import { memoise } from "../kernel/numerics/memo.ts";
import { isBoundaryFace, topologyOf } from "../kernel/topology/topology.ts";
import { currentEntry } from "./history/history.ts";
import type { EditorState } from "./state.ts";

export interface Lesson {
  readonly title: string;
  readonly text: string;
  readonly command?: CommandName;
  /** Its place among the lessons, from 1. The verdict at the end has none. */
  readonly number?: number;
}

/** The lessons, followed as they are written, give a worst scaled Jacobian well above this. */
const GOOD = 0.5;

const followsPart = memoise((blocking: Blocking) =>
  blocking.on[2].every((anchor, face) => anchor !== FREE || !isBoundaryFace(topologyOf(blocking), face)),
);

/** The least scaled Jacobian, once the heatmap shows it for the blocks as they are. */
function worstOnShow({ layers, meshView, meshing }: EditorState): number | undefined {
  return layers.heatmap && !meshing && meshView?.quality.measure === "scaledJacobian"
    ? meshView.quality.min
    : undefined;
}

/** A first job: meshing the example cylinder. A lesson is passed by its result, however that came about. */
const LESSONS: readonly (Lesson & { readonly isPassed: (state: EditorState) => boolean })[] = [
  {
    command: "fitBox",
    title: "Start with one block",
    text: "Choose Fit box and press Enter. A block now surrounds the part.",
    isPassed: ({ blockingView }) => blockingView !== null,
  },
  {
    command: "associate",
    title: "Give it the part's shape",
    text: "Choose Associate and press Enter. With nothing picked, the whole boundary is tied to the part.",
    isPassed: ({ document }) => followsPart(document.blocking),
  },
  {
    command: "ogrid",
    title: "Mend the corners",
    text: "One block has flat corners on a round wall. Choose O-grid: the pipe's two ends are proposed as open faces. Press Enter.",
    isPassed: ({ document, blockingView }) =>
      document.steps.some((step) => step.do === "ogrid") || blockingView?.inverted.length === 0,
  },
  {
    command: "size",
    title: "Choose a cell size",
    text: "Choose Cell size, type 0.1 and press Enter.",
    isPassed: ({ document: { blocking } }) => (blocking.sizing.size ?? blocking.sizing.cells) !== undefined,
  },
  {
    title: "Check the quality",
    text: "Turn on Heatmap, above the view, and have it show the scaled Jacobian. Yellow cells are the best.",
    isPassed: (state) => worstOnShow(state) !== undefined,
  },
];

export const LESSON_COUNT = LESSONS.length;

function verdictOn(worst: number, { document }: EditorState): Lesson {
  const figure = `Its worst cell has a scaled Jacobian of ${worst.toFixed(2)}, where 1 is best.`;
  if (worst >= GOOD)
    return { title: "That is a good mesh", text: `${figure} Export downloads it, and Ctrl+K finds any command.` };
  const title = "This mesh is poor";
  if (document.steps.at(-1)?.do === "optimise")
    return { title, text: `${figure} Undo back to the single block, and make the O-grid with only the two ends open.` };
  return { title, command: "optimise", text: `${figure} Choose Optimise blocks and press Enter.` };
}

/** What the guide says now, if it is running. It is read from the project, so undo goes back in the guide too. */
export function currentLesson(state: EditorState): Lesson | undefined {
  if (state.guidedProject !== currentEntry(state.history).project) return undefined;
  const index = LESSONS.findIndex(({ isPassed }) => !isPassed(state));
  return index < 0 ? verdictOn(worstOnShow(state) ?? 0, state) : { ...LESSONS[index], number: index + 1 };
}

export const guidedCommand = (state: EditorState): CommandName | undefined => currentLesson(state)?.command;
