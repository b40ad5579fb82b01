import { PICK_MODES } from "../../src/editor/selection/selection.ts";
import type { Editor } from "../../src/editor/state.ts";
import { sendInput } from "../../src/editor/tools/input.ts";
import { projector } from "../../src/editor/view/camera.ts";
import { setLens, setMode } from "../../src/editor/view/viewActions.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import type { Figure } from "../measure.ts";

const MOVES = 400;

/** The pointer winds along the pipe. Each figure is the 95th percentile, in the slower of the two projections. */
export function timeHover(editor: Editor): Figure[] {
  const figures = (["solid", "seeThrough"] as const).flatMap((faces) =>
    [...PICK_MODES, "loop" as const].map((mode) => {
      editor.setState({ faces });
      setMode(editor, mode);
      const slowest = (["perspective", "orthographic"] as const).map((lens) => {
        setLens(editor, lens);
        const project = projector(editor.getState().camera, editor.getState().size);
        const times = range(MOVES).map((move) => {
          const [x, y] = project([Math.sin(move / 9), 0, (10 * move) / MOVES]);
          const start = performance.now();
          sendInput(editor, { type: "move", at: [x, y] });
          return performance.now() - start;
        });
        return times.toSorted((a, b) => a - b)[0.95 * MOVES];
      });
      const name = `Hover over ${mode}s, ${faces === "solid" ? "solid" : "see-through"}`;
      return { name, measured: Math.max(...slowest), unit: "ms", atMost: 4 };
    }),
  );
  editor.setState({ faces: "automatic" });
  return figures;
}
