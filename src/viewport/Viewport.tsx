import { type MouseEvent, useEffect, useRef } from "react";
import { type Input, sendInput } from "../editor/tools/input.ts";
import { type Pixel, projector } from "../editor/view/camera.ts";
import { markedPlace } from "../editor/view/litEntities.ts";
import { resize } from "../editor/view/viewActions.ts";
import { ControlNets } from "./ControlNets.tsx";
import { Drawing } from "./Drawing.tsx";
import { useEditor, useEditorState, useFields } from "./editorContext.ts";
import { Manipulators } from "./Manipulators.tsx";

/** For wheels that count in pixels, lines and pages. */
const PIXELS_PER_WHEEL_STEP = [1, 32, 400];

function pixelOf(event: MouseEvent): Pixel {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

function modifiersOf(event: Pick<MouseEvent, "shiftKey" | "ctrlKey" | "metaKey" | "altKey">) {
  return { shift: event.shiftKey, ctrl: event.ctrlKey || event.metaKey, alt: event.altKey };
}

/** Turns DOM events into the editor's inputs. `data-camera` tells tests where things are on screen. */
export function Viewport() {
  const editor = useEditor();
  const element = useRef<HTMLDivElement>(null);
  const { camera, size } = useFields("camera", "size");
  const marked = useEditorState(markedPlace);
  const cursor = useEditorState(({ gesture, candidates }) =>
    gesture.state === "navigating" || "handle" in gesture ? "grabbing" : candidates.length > 0 ? "pointer" : "default",
  );
  const send = (input: Input) => sendInput(editor, input);

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      resize(editor, { width: contentRect.width, height: contentRect.height }),
    );
    const viewport = element.current as HTMLDivElement;
    observer.observe(viewport);
    editor.setState({ reducedMotion: matchMedia("(prefers-reduced-motion)").matches });
    // A pinch on a trackpad would otherwise zoom the page too.
    const keepPage = (event: Event) => event.preventDefault();
    viewport.addEventListener("wheel", keepPage, { passive: false });
    return () => {
      observer.disconnect();
      viewport.removeEventListener("wheel", keepPage);
    };
  }, [editor]);

  const pointer = useRef<Pixel>(null);
  useEffect(() => {
    // A modifier changes what a click takes, although the pointer has not moved.
    function rehover(event: KeyboardEvent) {
      if (!pointer.current || !["Alt", "Shift", "Control", "Meta"].includes(event.key)) return;
      // Alt alone would open the browser's menu.
      if (event.key === "Alt") event.preventDefault();
      sendInput(editor, { type: "move", at: pointer.current, ...modifiersOf(event) });
    }
    const listening = new AbortController();
    for (const name of ["keydown", "keyup"] as const) window.addEventListener(name, rehover, listening);
    return () => listening.abort();
  }, [editor]);

  const place = marked && projector(camera, size)(marked);
  return (
    <div
      ref={element}
      className="viewport"
      role="application"
      aria-label="Viewport"
      tabIndex={0}
      style={{ cursor }}
      data-camera={JSON.stringify(camera)}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        send({
          type: "down",
          at: pixelOf(event),
          primary: event.button === 0,
          middle: event.button === 1,
          ...modifiersOf(event),
        });
      }}
      onPointerMove={(event) => {
        pointer.current = pixelOf(event);
        send({ type: "move", at: pointer.current, ...modifiersOf(event) });
      }}
      onPointerUp={(event) => send({ type: "up", adding: event.shiftKey || event.ctrlKey || event.metaKey })}
      onPointerCancel={() => send({ type: "escape" })}
      onPointerLeave={() => {
        pointer.current = null;
        send({ type: "leave" });
      }}
      onWheel={(event) =>
        send({
          type: "wheel",
          at: pixelOf(event),
          deltaPx: event.deltaY * PIXELS_PER_WHEEL_STEP[event.deltaMode],
          acrossPx: event.deltaX * PIXELS_PER_WHEEL_STEP[event.deltaMode],
          pinch: event.ctrlKey,
        })
      }
      onContextMenu={(event) => event.preventDefault()}
    >
      <Drawing />
      <ControlNets />
      <Manipulators />
      {place && (
        <div
          className="refusal-place"
          role="img"
          aria-label="Where the problem is"
          style={{ left: place[0], top: place[1] }}
        />
      )}
    </div>
  );
}
