import { useMemo } from "react";
import { localOrigin, measuredFrom } from "../editor/localOrigin.ts";
import { useEditorState } from "./editorContext.ts";

/** Buffers to draw, measured from an origin that follows the camera. */
export function useNearCamera<T extends Parameters<typeof measuredFrom>[0]>(placed: T): T {
  const origin = useEditorState(({ camera }) => localOrigin(camera, placed.origin));
  return useMemo(() => measuredFrom(placed, origin), [placed, origin]);
}
