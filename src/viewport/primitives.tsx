/** Surfaces, lines, dots and cells. Each is one draw call, or two with a pass for what is hidden, however many entities it has. */
import { extend, useThree } from "@react-three/fiber";
import { useEffect, useMemo } from "react";
import { Mesh, Points, type WebGLRenderer } from "three";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { pitchOf } from "../editor/view/localOrigin.ts";
import type { Vec3 } from "../kernel/numerics/vec3.ts";
import type { CellFaces, Shapes } from "../worker/views.ts";
import { cellGeometry, geometryOf, lineGeometry } from "./buffers.ts";
import { TINTS } from "./colours.ts";
import { useEditorState } from "./editorContext.ts";
import {
  BEHIND_LINES,
  CellMaterial,
  DotMaterial,
  displayColour,
  LAYERED,
  LineMaterial,
  SurfaceMaterial,
} from "./materials.ts";
import { useTheme } from "./theme.ts";
import { useLocalOrigin, useNearCamera } from "./useNearCamera.ts";

extend({ Mesh, Points });
const Segments = extend(LineSegments2);

/** Later ones are drawn over earlier ones. */
export const ORDER = {
  ghost: 0,
  solid: 2,
  tint: 4,
  curves: 5,
  edges: 7,
  highlight: 10,
  preview: 17.5,
  nodes: 20,
} as const;

const HIDDEN_LINE_OPACITY = 0.3;

interface Drawn {
  readonly shapes: Shapes;
  /** The entities to draw; all of them by default. */
  readonly only?: readonly number[];
  /** The name of a CSS variable. */
  readonly colour: string;
  readonly order: number;
}

function useDisposal<T extends { dispose(): void }>(resource: T): T {
  useEffect(() => () => resource.dispose(), [resource]);
  return resource;
}

/** The props that every object has. */
function placed(origin: Vec3, renderOrder: number, visible: boolean) {
  return { position: [...origin] as const, renderOrder, visible, frustumCulled: false };
}

function useShaderColours(...variables: string[]) {
  const { colourOf } = useTheme();
  const joined = variables.map(colourOf).join("|");
  return useMemo(() => joined.split("|").map(displayColour), [joined]);
}

interface SurfaceProps extends Drawn {
  readonly opacity: number;
  /** It then shows only its nearest layer, and hides or dims the lines behind it. Any other hides nothing. */
  readonly solid?: boolean;
  /** For each entity, an entry of `TINTS` from 1, or 0 for `colour`. */
  readonly tints?: ArrayLike<number>;
  /** How far the tints stand out from `colour`, from 0 to 1. */
  readonly vividness?: number;
}

export function Surfaces(props: SurfaceProps) {
  const { shapes: given, only, colour, order, opacity, solid = false, tints, vividness = 1 } = props;
  const shapes = useNearCamera(given);
  const geometry = useDisposal(useMemo(() => geometryOf(shapes, only, tints), [shapes, only, tints]));
  const [plain] = useShaderColours(colour);
  const full = useShaderColours(...TINTS);
  const palette = useMemo(() => full.map((tint) => plain.clone().lerp(tint, vividness)), [full, plain, vividness]);
  const look = { ...LAYERED, ...BEHIND_LINES, colour: plain, palette, alpha: opacity };
  const any = only?.length !== 0;
  return (
    <>
      {solid && opacity < 1 && (
        <mesh geometry={geometry} {...placed(shapes.origin, order, any)}>
          <SurfaceMaterial {...look} colorWrite={false} />
        </mesh>
      )}
      <mesh geometry={geometry} {...placed(shapes.origin, order + 1, any)}>
        <SurfaceMaterial {...look} depthTest={solid} depthWrite={solid && opacity === 1} />
      </mesh>
    </>
  );
}

/** Where they are hidden, lines are drawn at `hiddenOpacity`. */
export function Lines(props: Drawn & { widthPx: number; hiddenOpacity?: number }) {
  const { shapes, only, colour, order, widthPx, hiddenOpacity = HIDDEN_LINE_OPACITY } = props;
  const origin = useLocalOrigin(shapes.origin);
  const pitch = useEditorState(({ camera }) => pitchOf(camera));
  const geometry = useDisposal(useMemo(() => lineGeometry(shapes, only, origin, pitch), [shapes, only, origin, pitch]));
  const look = { ...LAYERED, color: useTheme().colourOf(colour), linewidth: widthPx, depthWrite: false };
  const any = only?.length !== 0;
  return (
    <>
      {hiddenOpacity > 0 && (
        <Segments geometry={geometry} {...placed(origin, order, any)}>
          {/* A dashed line has no round caps, which would overlap and show as beads where it is translucent. */}
          <LineMaterial {...look} opacity={hiddenOpacity} depthTest={false} dashed gapSize={0} />
        </Segments>
      )}
      <Segments geometry={geometry} {...placed(origin, order + 1, any)}>
        <LineMaterial {...look} />
      </Segments>
    </>
  );
}

interface DotProps extends Drawn {
  readonly sizePx: number;
  /** Where they are hidden, dots are drawn at this opacity. */
  readonly hiddenOpacity?: number;
  /** For each entity, the distance to its nearest neighbour; one with less than `leastRoomPx` of it is not drawn. */
  readonly rooms?: ArrayLike<number>;
  readonly leastRoomPx?: number;
}

export function Dots({
  shapes: given,
  only,
  colour,
  order,
  sizePx,
  hiddenOpacity = 1,
  rooms,
  leastRoomPx = 0,
}: DotProps) {
  const shapes = useNearCamera(given);
  const geometry = useDisposal(useMemo(() => geometryOf(shapes, only, rooms), [shapes, only, rooms]));
  const [paint, rim] = useShaderColours(colour, "--node-rim");
  const screen = {
    height: useEditorState(({ size }) => size.height),
    density: useThree(({ viewport }) => viewport.dpr),
  };
  const look = { ...LAYERED, ...screen, colour: paint, rim, size: sizePx, leastRoom: leastRoomPx, depthWrite: false };
  const any = only?.length !== 0;
  return (
    <>
      {hiddenOpacity > 0 && (
        <points geometry={geometry} {...placed(shapes.origin, order, any)}>
          <DotMaterial {...look} alpha={hiddenOpacity} depthTest={false} />
        </points>
      )}
      {hiddenOpacity < 1 && (
        <points geometry={geometry} {...placed(shapes.origin, order + 0.5, any)}>
          <DotMaterial {...look} />
        </points>
      )}
    </>
  );
}

const IN_FRONT = { onBeforeRender: (renderer: WebGLRenderer) => renderer.clearDepth() };

/** Cells that are `inFront` are drawn over the model, even from inside it. */
export function Cells({ view: given, heatmap, inFront }: { view: CellFaces; heatmap: boolean; inFront?: boolean }) {
  const view = useNearCamera(given);
  const geometry = useDisposal(useMemo(() => cellGeometry(view), [view]));
  const [inverted, plain, exposed, ink] = useShaderColours("--inverted", "--cell", "--cell-exposed", "--cell-edge");
  return (
    <mesh
      geometry={geometry}
      {...placed(view.origin, inFront ? ORDER.preview : ORDER.solid, true)}
      {...(inFront && IN_FRONT)}
    >
      <CellMaterial {...LAYERED} {...BEHIND_LINES} {...{ heatmap, inverted, plain, exposed, ink }} />
    </mesh>
  );
}
