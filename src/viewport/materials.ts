/** The scene's materials, as elements whose props are their uniforms. */
import { shaderMaterial } from "@react-three/drei/core/shaderMaterial.js";
import { extend } from "@react-three/fiber";
import { Color, DoubleSide, LinearSRGBColorSpace } from "three";
import { LineMaterial as WideLineMaterial } from "three/addons/lines/LineMaterial.js";
import { TINTS, VIRIDIS } from "./colours.ts";

/** Our shaders work in display colours throughout, so that the heatmap matches its legend. */
export const displayColour = (css: string): Color => new Color().setStyle(css, LinearSRGBColorSpace);

const PLACE = "gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);";
const LIGHT = "abs(dot(normalize(facing), normalize(vec3(-0.3, 0.5, 0.8))))";

/**
 * Everything counts as transparent, so that `renderOrder` alone decides what is drawn over what. Materials are not
 * disposed of, since that would have their shaders compiled again whenever a layer is toggled.
 */
export const LAYERED = { transparent: true, side: DoubleSide, forceSinglePass: true, dispose: null } as const;
export const BEHIND_LINES = { polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 4 } as const;

export const LineMaterial = extend(WideLineMaterial);

/** A vertex whose `tint` is 0 has `colour`, and any other has that entry of the palette, counted from 1. */
export const SurfaceMaterial = extend(
  shaderMaterial(
    { colour: new Color(), palette: TINTS.map(() => new Color()), alpha: 1 as number },
    `uniform vec3 colour, palette[${TINTS.length}]; attribute float tint; varying vec3 facing, paint;
     void main() { paint = tint < 0.5 ? colour : palette[int(tint - 0.5)]; facing = normalMatrix * normal; ${PLACE} }`,
    `uniform float alpha; varying vec3 facing, paint;
     void main() { gl_FragColor = vec4(paint * (0.62 + 0.42 * ${LIGHT}), alpha); }`,
  ),
);

/**
 * A dot's `room` is the distance to its nearest neighbour, or 0 for any amount. Dots shrink as their room on the screen
 * does, and go when they have less than `leastRoom` pixels. Each is drawn a little towards the eye, clear of its faces.
 */
export const DotMaterial = extend(
  shaderMaterial(
    {
      colour: new Color(),
      rim: new Color(),
      alpha: 1 as number,
      size: 1 as number,
      leastRoom: 0 as number,
      height: 1 as number,
      density: 1 as number,
    },
    `uniform float size, leastRoom, height, density; attribute float room; varying float width;
     void main() {
       vec4 seen = modelViewMatrix * vec4(position, 1.0);
       float pixel = 2.0 * (projectionMatrix * seen).w / (height * projectionMatrix[1][1]);
       float roomPx = room > 0.0 ? room / pixel : 1e6;
       width = clamp(0.3 * roomPx, 0.55 * size, size);
       seen.xyz += width * pixel * (projectionMatrix[3][3] == 0.0 ? -normalize(seen.xyz) : vec3(0.0, 0.0, 1.0));
       gl_PointSize = width *= density;
       gl_Position = roomPx < leastRoom ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * seen;
     }`,
    `uniform vec3 colour, rim; uniform float alpha; varying float width;
     void main() {
       float inside = width * (0.5 - length(gl_PointCoord - 0.5));
       gl_FragColor = vec4(mix(rim, colour, smoothstep(1.0, 2.0, inside)), alpha * smoothstep(0.0, 1.0, inside));
     }`,
  ),
);

/** Cell edges are drawn by the faces themselves, and fade where cells get too small to tell apart. */
export const CellMaterial = extend(
  shaderMaterial(
    {
      heatmap: false as boolean,
      ramp: VIRIDIS.map(displayColour),
      inverted: new Color(),
      plain: new Color(),
      exposed: new Color(),
      ink: new Color(),
    },
    `uniform bool heatmap; uniform vec3 ramp[${VIRIDIS.length}], inverted, plain, exposed;
     attribute vec2 value; varying vec3 colour, seen; varying vec2 across;
     void main() {
       int corner = gl_VertexID % 4;
       across = vec2(corner == 1 || corner == 2, corner >= 2);
       float along = clamp(value.x, 0.0, 0.9999) * ${VIRIDIS.length - 1}.0;
       colour = heatmap && value.x < 1.5 ? mix(ramp[int(along)], ramp[int(along) + 1], fract(along)) : plain;
       colour = mix(colour, exposed, value.y * (heatmap ? 0.22 : 1.0));
       if (!(value.x > 0.0)) colour = inverted;
       seen = mat3(modelViewMatrix) * position;
       ${PLACE}
     }`,
    `uniform vec3 ink; varying vec3 colour, seen; varying vec2 across;
     void main() {
       vec3 facing = cross(normalize(dFdx(seen)), normalize(dFdy(seen)));
       vec2 perPixel = max(fwidth(across), 1e-6);
       vec2 edge = 1.0 - smoothstep(0.2, 1.1, min(across, 1.0 - across) / perPixel);
       edge *= 1.0 - smoothstep(0.15, 0.9, perPixel);
       gl_FragColor = vec4(mix(colour * (0.76 + 0.26 * ${LIGHT}), ink, 0.6 * max(edge.x, edge.y)), 1.0);
     }`,
  ),
);
