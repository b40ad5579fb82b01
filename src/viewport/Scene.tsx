import { ZERO } from "../kernel/numerics/vec3.ts";
import { DualSheets } from "./DualSheets.tsx";
import { Eye } from "./Eye.tsx";
import { GrowingLayers } from "./GrowingLayers.tsx";
import { Highlights } from "./Highlights.tsx";
import { Model } from "./Model.tsx";
import { PreviewLayer } from "./PreviewLayer.tsx";
import { Cells } from "./primitives.tsx";

/** Drawn always, so that the cells' shader is compiled before the first mesh or drag needs it. */
const NO_CELLS = {
  origin: ZERO,
  positions: new Float32Array(),
  values: new Float32Array(),
  indices: new Uint32Array(),
};

/** Draws the store's state. It takes no input: picking and navigation belong to the editor. */
export function Scene() {
  return (
    <>
      <Eye />
      <Cells view={NO_CELLS} heatmap />
      <Model />
      <Highlights />
      <PreviewLayer />
      <GrowingLayers />
      <DualSheets />
    </>
  );
}
