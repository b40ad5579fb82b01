import { lazy, Suspense, useCallback, useRef, useState } from "react";
import { ErrorBoundary } from "./ErrorBoundary.tsx";

const SceneCanvas = lazy(() => import("./SceneCanvas.tsx"));

/** A context that is lost again this soon is not replaced unasked, since the scene itself may be the cause. */
const RELAPSE_MS = 2000;

/**
 * Keeps a canvas alive. The scene holds nothing that the store does not, so a lost WebGL context is mended by a new
 * canvas. When drawing fails altogether, the rest of the editor, and so Save, goes on working.
 */
export function Drawing() {
  const [canvases, setCanvases] = useState(0);
  const [failed, setFailed] = useState(false);
  const lostAt = useRef(-Infinity);
  const fail = useCallback(() => setFailed(true), []);
  const replace = useCallback(() => {
    if (performance.now() - lostAt.current < RELAPSE_MS) return setFailed(true);
    lostAt.current = performance.now();
    setCanvases((count) => count + 1);
  }, []);
  if (failed)
    return (
      <p className="drawing-failure" onPointerDown={(event) => event.stopPropagation()}>
        The 3D view could not be drawn. It needs WebGL 2, which the browser may lack or have turned off. You can still
        save and export.{" "}
        <button type="button" className="link" onClick={() => setFailed(false)}>
          Try again
        </button>
      </p>
    );
  return (
    <ErrorBoundary onError={fail}>
      <Suspense>
        <SceneCanvas key={canvases} onLost={replace} onError={fail} />
      </Suspense>
    </ErrorBoundary>
  );
}
