/** A small shaded picture of a blocking, with its hidden lines removed. It is drawn here to spare the page's thread. */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { samplePart } from "../../kernel/blocking/shape.ts";
import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { clamp, range } from "../../kernel/numerics/scalar.ts";
import { cross, dot, normalise, pointAt, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { boundaryFaces, hexOfSide, topologyOf } from "../../kernel/topology/topology.ts";
import { gridTriangles } from "./shapes.ts";

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row from the top. The background is clear. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
}

const [WIDTH, HEIGHT, MARGIN] = [320, 240, 8];
const QUAD_BUDGET = 10_000;
/** Towards the eye, as in the viewport's oblique view. */
const OBLIQUE = normalise([0.44, -0.77, 0.46]);
/** Towards the light, with x to the right, y down and z out of the picture. */
const LIGHT = normalise([-0.35, -0.55, 0.75]);
/** Middle tones, which suit both themes. */
const COLOURS = { block: [178, 203, 236], marked: [255, 110, 150], edge: [32, 44, 62] };

/** `marked` blocks are pink. */
export function pictureOf(blocking: Blocking, marked: readonly number[]): Picture {
  const topology = topologyOf(blocking);
  const faces = boundaryFaces(topology);
  const steps = clamp(Math.floor(Math.sqrt(QUAD_BUDGET / faces.length)), 2, 8);
  const samples = faces.flatMap((face) => Array.from(samplePart(blocking, 2, face, steps)));
  const points = toPixels(samples, blocking.slab !== undefined);
  const raster = new Raster();
  const triangles = gridTriangles(steps);
  for (const i of faces.keys()) {
    const corner = (at: number) => pointAt(points, i * (steps + 1) ** 2 + triangles[at]);
    for (let at = 0; at < triangles.length; at += 3) raster.fill(corner(at), corner(at + 1), corner(at + 2), i);
  }
  const pink = new Set(marked);
  const colours = faces.map((face) =>
    pink.has(hexOfSide(topology.faceSides[2 * face])) ? COLOURS.marked : COLOURS.block,
  );
  const pixels = new Uint8ClampedArray(4 * WIDTH * HEIGHT);
  const { owners, shades } = raster;
  for (let at = 0; at < WIDTH * (HEIGHT - 1); at++) {
    // A block's edge is where the face on show changes.
    if (owners[at] !== owners[at + 1] || owners[at] !== owners[at + WIDTH]) pixels.set([...COLOURS.edge, 255], 4 * at);
    else if (owners[at] >= 0) pixels.set([...colours[owners[at]].map((part) => part * shades[at]), 255], 4 * at);
  }
  return { width: WIDTH, height: HEIGHT, pixels };
}

/** Turns points to the view and scales them to fill the picture. The third coordinate grows towards the eye. */
function toPixels(points: readonly number[], isFlat: boolean): number[] {
  const out: Vec3 = isFlat ? [0, 0, 1] : OBLIQUE;
  const right: Vec3 = isFlat ? [1, 0, 0] : normalise(cross([0, 0, 1], out));
  const axes = [right, cross(right, out), out];
  const turned = range(points.length / 3).flatMap((i) => axes.map((axis) => dot(axis, pointAt(points, i))));
  const { min, max } = boundsOf(turned);
  const zoom = Math.min((WIDTH - 2 * MARGIN) / (max[0] - min[0]), (HEIGHT - 2 * MARGIN) / (max[1] - min[1]));
  const middle = [WIDTH / 2, HEIGHT / 2, 0];
  return turned.map((value, i) => middle[i % 3] + zoom * (value - (min[i % 3] + max[i % 3]) / 2));
}

/** A depth buffer that keeps, for each pixel, the nearest face and how brightly it is lit. */
class Raster {
  readonly owners = new Int32Array(WIDTH * HEIGHT).fill(-1);
  readonly shades = new Float32Array(WIDTH * HEIGHT);
  private readonly depths = new Float32Array(WIDTH * HEIGHT).fill(-Infinity);

  fill(a: Vec3, b: Vec3, c: Vec3, owner: number): void {
    const [ab, ac] = [sub(b, a), sub(c, a)];
    const normal = cross(ab, ac);
    const area = normal[2];
    if (area === 0) return;
    const shade = 0.62 + 0.38 * Math.max(0, Math.sign(area) * dot(normalise(normal), LIGHT));
    const { min, max } = boundsOf([...a, ...b, ...c]);
    for (let y = Math.ceil(min[1]); y <= max[1]; y++) {
      for (let x = Math.ceil(min[0]); x <= max[0]; x++) {
        const u = ((x - a[0]) * ac[1] - (y - a[1]) * ac[0]) / area;
        const v = ((y - a[1]) * ab[0] - (x - a[0]) * ab[1]) / area;
        const depth = a[2] + u * ab[2] + v * ac[2];
        const at = y * WIDTH + x;
        if (Math.min(u, v, 1 - u - v) < -1e-9 || depth <= this.depths[at]) continue;
        this.depths[at] = depth;
        this.owners[at] = owner;
        this.shades[at] = shade;
      }
    }
  }
}
