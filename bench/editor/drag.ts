import { closeForm, fillForm, openForm } from "../../src/editor/form/formActions.ts";
import type { Picked } from "../../src/editor/selection/selection.ts";
import type { Editor } from "../../src/editor/state.ts";
import { layerHandle } from "../../src/editor/tools/handles.ts";
import { sendInput } from "../../src/editor/tools/input.ts";
import { projector } from "../../src/editor/view/camera.ts";
import { select } from "../../src/editor/view/viewActions.ts";
import { nearestParts } from "../../src/kernel/blocking/nearest.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { pointAt, type Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { entities, unwrap } from "../../src/kernel/refusal.ts";
import { type Figure, medianTime } from "../measure.ts";

const STEPS = 41;

/** From a move of the pointer to the buffers of the coarse heatmap. */
export async function timeDrags(editor: Editor): Promise<Figure[]> {
  const { blocking } = editor.getState().document;

  /** Settles when the preview that an action asks for has arrived. */
  async function previewOf(action: () => void): Promise<void> {
    const before = editor.getState().preview;
    action();
    while ([before, null].includes(editor.getState().preview)) await new Promise(setImmediate);
    unwrap(editor.getState().preview?.outcome ?? { ok: true, value: null });
  }

  async function timeDrag(name: string, from: Vec3): Promise<Figure> {
    const { camera, size } = editor.getState();
    const [x, y] = projector(camera, size)(from);
    sendInput(editor, { type: "down", at: [x, y], primary: true });
    let step = 0;
    const move = () => {
      const way = step++ % 2 ? 4 : -4;
      sendInput(editor, { type: "move", at: [x + way, y + way] });
    };
    const measured = await medianTime(() => previewOf(move), STEPS);
    sendInput(editor, { type: "escape" });
    return { name: `Drag step: ${name}`, measured, unit: "ms", atMost: 16 };
  }

  function dragNodes(name: string, nodes: number[]): Promise<Figure> {
    select(editor, entities("node", nodes));
    return timeDrag(name, pointAt(blocking.points, nodes[0]));
  }

  async function dragLayer(name: string, blocks: readonly Picked[] | "all"): Promise<Figure> {
    select(editor, []);
    await previewOf(() => {
      openForm(editor, "ogrid");
      fillForm(editor, { picks: { blocks } });
    });
    const handle = layerHandle(editor.getState());
    if (!handle) throw new Error("The O-grid has no handle.");
    const figure = await timeDrag(name, handle.position);
    closeForm(editor);
    return figure;
  }

  const [onWall, inside] = [1, 0].map((x) => nearestParts(blocking, 0, [x, 0.1, 5], 0)[0].index);
  const heightOf = (node: number) => blocking.points[3 * node + 2];
  const plane = range(blocking.nodeIds.length).filter((node) => Math.abs(heightOf(node) - heightOf(onWall)) < 1e-6);
  const blocks = range(blocking.hexes.length / 8);
  const storey = blocks.filter((block) =>
    blocking.hexes.subarray(8 * block, 8 * block + 8).some((node) => plane.includes(node)),
  );
  return [
    await dragNodes("an inner node", [inside]),
    await dragNodes("a node on the wall", [onWall]),
    await dragNodes(`the ${plane.length} nodes of a cross-section`, plane),
    await dragLayer(`an O-grid in ${storey.length} blocks`, entities("block", storey)),
    await dragLayer("an O-grid in all the blocks", "all"),
  ];
}
