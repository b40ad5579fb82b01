import { useEffect, useMemo, useRef, useState } from "react";
import { toolOf } from "../../editor/tools/tool.ts";
import type { Pixel } from "../../editor/view/camera.ts";
import { probeAt } from "../../editor/view/probe.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { MEASURES, unitOf } from "../../kernel/quality/measures.ts";
import { useEditorState, useFields } from "../../viewport/editorContext.ts";
import { formatCount } from "../words.ts";
import { figureOf } from "./figures.ts";

const pathOf = (points: Vec3[]) => `M${points.map(([x, y]) => `${x},${y}`).join("L")}`;

/** Lies over the viewport. It reads out the cell under the pointer, except where a drag or a cut has a readout of its own. */
export function Probe() {
  const { meshView, camera, size, document } = useFields("meshView", "camera", "size", "document");
  const resting = useEditorState((state) => state.gesture.state === "idle" && toolOf(state).name !== "split");
  const overlay = useRef<HTMLDivElement>(null);
  const [pointer, setPointer] = useState<Pixel | null>(null);
  useEffect(() => followPointer(overlay.current as HTMLElement, setPointer), []);
  const probe = useMemo(
    () => meshView && pointer && resting && probeAt(meshView, camera, size, pointer),
    [meshView, pointer, resting, camera, size],
  );
  const measure = meshView?.quality.measure ?? "scaledJacobian";
  const unit = unitOf(MEASURES[measure], document.unit ?? "m") ?? "";
  return (
    <div ref={overlay} className="probe">
      <svg aria-hidden>{probe && <path d={`${pathOf(probe.outline)}Z`} />}</svg>
      {probe && pointer && (
        <div
          role="tooltip"
          style={{
            left: pointer[0],
            top: pointer[1],
            translate: [size.width, size.height]
              .map((extent, i) => (pointer[i] > 0.6 * extent ? "calc(-100% - 14px)" : "14px"))
              .join(" "),
          }}
        >
          {MEASURES[measure].title}{" "}
          <b>{Number.isNaN(probe.value) ? "does not apply" : `${figureOf(measure, probe.value)} ${unit}`}</b>
          <p className="hint">
            Cell {probe.cell}, block {formatCount(probe.block + 1)}
          </p>
        </div>
      )}
    </div>
  );
}

function followPointer(overlay: HTMLElement, setPointer: (pixel: Pixel | null) => void): () => void {
  const listening = new AbortController();
  const stage = overlay.parentElement as HTMLElement;
  function move({ target, clientX, clientY }: PointerEvent): void {
    const { left, top } = overlay.getBoundingClientRect();
    setPointer(target instanceof Element && target.closest(".viewport") ? [clientX - left, clientY - top] : null);
  }
  stage.addEventListener("pointermove", move, { signal: listening.signal });
  stage.addEventListener("pointerleave", () => setPointer(null), { signal: listening.signal });
  return () => listening.abort();
}
