import { createRoot } from "@react-three/fiber";
import { useEffect, useRef } from "react";
import { OrthographicCamera } from "three";
import { EditorContext, useEditor } from "./editorContext.ts";
import { ErrorBoundary } from "./ErrorBoundary.tsx";
import { Scene } from "./Scene.tsx";

/**
 * Gives the scene a fiber root of its own. Fiber's `<Canvas>` would bundle all of three.js, take pointer events that are
 * the editor's, and resize with every move of a panel.
 */
export default function SceneCanvas({ onLost, onError }: { onLost: () => void; onError: () => void }) {
  const editor = useEditor();
  const element = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = element.current as HTMLCanvasElement;
    const root = createRoot(canvas);
    const scene = (
      <EditorContext value={editor}>
        <ErrorBoundary onError={onError}>
          <Scene />
        </ErrorBoundary>
      </EditorContext>
    );
    const camera = Object.assign(new OrthographicCamera(), { manual: true });
    const size = { ...editor.getState().size, top: 0, left: 0 };
    const listening = new AbortController();
    root
      .configure({ frameloop: "demand", flat: true, camera, size })
      .then(() => listening.signal.aborted || root.render(scene), onError);
    canvas.addEventListener("webglcontextlost", onLost, listening);
    return () => {
      listening.abort();
      root.unmount();
    };
  }, [editor, onLost, onError]);
  return (
    <div className="canvas">
      <canvas ref={element} />
    </div>
  );
}
