import { projector } from "../editor/view/camera.ts";
import { shownNets } from "../editor/view/controlNets.ts";
import { range } from "../kernel/numerics/scalar.ts";
import { pointAt, type Vec3 } from "../kernel/numerics/vec3.ts";
import { useEditorState, useFields } from "./editorContext.ts";

const HANDLE_PX = 9;

/** The control nets of the selection, drawn over the scene. */
export function ControlNets() {
  const state = useFields("document", "selection", "form", "layers", "gesture", "geometryView", "camera", "size");
  const exploded = useEditorState(({ meshView }) => Boolean(meshView?.exploded));
  if (exploded) return null;
  const { degree } = state.document.blocking;
  const project = projector(state.camera, state.size);
  const path = (lines: Vec3[][]) =>
    lines.map((line) => `M${line.map((point) => project(point).slice(0, 2).join()).join("L")}`).join("");
  return (
    <svg className="control-nets" aria-hidden>
      {shownNets(state).map((net) => (
        <g key={`${net.dim} ${net.part}`}>
          <path d={path(linesOf(net.points, degree + 1))} />
          {net.places.map((place) => {
            const [x, y] = project(pointAt(net.points, place));
            return (
              <rect key={place} x={x - HANDLE_PX / 2} y={y - HANDLE_PX / 2} width={HANDLE_PX} height={HANDLE_PX} />
            );
          })}
        </g>
      ))}
    </svg>
  );
}

/** The rows and columns of a grid of points, which may be a single row. */
function linesOf(points: Float64Array, size: number): Vec3[][] {
  const line = (start: number, stride: number) => range(size).map((i) => pointAt(points, start + i * stride));
  if (points.length === 3 * size) return [line(0, 1)];
  return range(size).flatMap((i) => [line(i * size, 1), line(i, size)]);
}
