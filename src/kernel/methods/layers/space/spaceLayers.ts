/** Advancing layers round a 3D body: chooses what was not asked for, and runs the stages in order. */
import { featuresFor } from "../../../blocking/association/featuresFor.ts";
import type { Blocking } from "../../../blocking/blocking.ts";
import type { EditContext } from "../../../blocking/edit.ts";

import { bisect, formatNumber, range } from "../../../numerics/scalar.ts";
import { refuse } from "../../../refusal.ts";
import type { LayerOptions } from "../options.ts";
import type { LayerSketch } from "../sketch.ts";
import { wallHeights } from "../wallHeights.ts";
import { advance, type Stage } from "./advance.ts";
import { type Body, bodyOf, enclosingSurfaces } from "./body.ts";
import { extentOf, gapTo, givenSurface, makeFarField, streamOf } from "./farField.ts";
import { distanceFrom, unsigned } from "./fields.ts";
import { cornersOfFaces, givenFront } from "./givenFront.ts";
import { meridianOf } from "./meridian.ts";
import { mirrorOf, pinWall } from "./mirror.ts";
import { revolvedFront } from "./revolvedFront.ts";
import { sketchOf } from "./sketchOf.ts";
import { Spacer } from "./spacing.ts";
import { toBlocking } from "./toBlocking.ts";
import { onBody, type WallFront } from "./wallFront.ts";
import { wrappedFront } from "./wrappedFront.ts";

/** In lengths of the body. */
const SECOND_LAYER = 0.12;
const WALL_CELL = 0.03;

const SMALLEST_CELL = 1e-4;
/** Of one layer's thickness to that of the one before, when their number is not given. */
const LAYER_RATIO = 3;

function wallFrontOf(before: Blocking, body: Body, { front, frontQuads }: LayerOptions): WallFront {
  if (front) return givenFront(cornersOfFaces(before, front), body);
  if (frontQuads) return givenFront(frontQuads, body);
  const meridian = meridianOf(body);
  return meridian ? onBody(revolvedFront(body, meridian), body) : wrappedFront(body);
}

/** The surfaces that fronts are to lie on, innermost first. */
function targetsOf(body: Body, options: LayerOptions) {
  const target = (name: string, ids?: readonly number[]) => {
    const field = ids ? givenSurface(body, ids, streamOf(options.angle)) : makeFarField(body, options);
    return { field, ids, ...gapTo(body, field, name) };
  };
  return [...(options.fit ? [target("surface to fit", options.fit)] : []), target("far field", options.outer)];
}

type Target = ReturnType<typeof targetsOf>[number];

/** Shares the layers after the first among the targets, and lets them thicken outwards. */
function stagesOf({ size }: Body, targets: readonly Target[], layers?: number): Stage[] {
  if (layers !== undefined && layers <= targets.length)
    refuse("bad-argument", `There must be at least ${targets.length + 1} layers.`);
  const spans = targets.map(({ gap }, i) => (gap - (targets[i - 1]?.gap ?? 0)) / (SECOND_LAYER * size));
  const counts = spans.map((span) =>
    Math.max(3, Math.ceil(Math.log(1 + (LAYER_RATIO - 1) * Math.max(0, span)) / Math.log(LAYER_RATIO))),
  );
  if (layers !== undefined) {
    const inner = targets.length > 1 ? Math.min(counts[0], Math.ceil((layers - 1) / 2)) : 0;
    counts[0] = inner;
    counts[targets.length - 1] = layers - 1 - inner;
  }
  return targets.map(({ field }, i) => {
    const reached = (ratio: number) => range(counts[i]).reduce((sum, power) => sum + ratio ** power, 0);
    return { outer: field, layers: counts[i], ratio: bisect((ratio) => reached(ratio) - spans[i], 1, 100) };
  });
}

/** Lines turn into the stream only when asked to, by an angle or by distances: it costs the cells some squareness. */
function wakeOf(body: Body, { angle, wakeFrom, wakeTo }: LayerOptions) {
  if (angle === 0 && wakeFrom === undefined && wakeTo === undefined) return undefined;
  const stream = streamOf(angle);
  const from = wakeFrom ?? Math.min(0, (wakeTo ?? body.size) - body.size);
  const tail = extentOf(body, stream)[1];
  return { stream, from: tail + from, to: tail + (wakeTo ?? from + body.size) };
}

/** Replaces the blocks of a 3D blocking. */
export function spaceLayers(
  before: Blocking,
  asked: LayerOptions,
  context: EditContext & { sketch?: (layer: LayerSketch) => void },
) {
  const { geometry, sketch } = context;
  const features = featuresFor(before, geometry);
  const enclosing = asked.outer ? undefined : enclosingSurfaces(geometry, asked);
  const whole = bodyOf(geometry, features, { ...asked, outer: asked.outer ?? enclosing });
  const mirror = asked.half ? mirrorOf(whole) : undefined;
  const body = { ...whole, mirror };
  const options = { ...asked, outer: asked.outer ?? (asked.farField || asked.distance ? undefined : enclosing) };
  const usual = WALL_CELL * body.size;
  if ((options.size ?? usual) < SMALLEST_CELL * body.size)
    refuse("too-many-cells", `Give a "size" of at least ${formatNumber(SMALLEST_CELL * body.size)}.`);
  const targets = targetsOf(body, options);
  const { thickness, first } = wallHeights(body.size, targets[0], options);
  const stages = stagesOf(body, targets, options.layers);
  const ends = stages.map((_, i) => stages.slice(0, i + 1).reduce((sum, stage) => sum + stage.layers, 1));
  const wall = pinWall(wallFrontOf(before, body, options), body);
  const layers = advance(wall, {
    wall: unsigned(distanceFrom(geometry, body.anchor, body.side)),
    thickness,
    stages,
    patterns: options.patterns,
    wake: wakeOf(body, options),
    mirror,
    grown:
      sketch &&
      ((layer, number) =>
        sketch({ layer: number, layers: ends[ends.length - 1], ...sketchOf(layer, number === 1, body) })),
  });
  const ties = targets.flatMap(({ ids }, i) => (ids ? { front: ends[i], ids } : []));
  const built = toBlocking(before, { body, wall, layers, ties }, context);
  const spacer = new Spacer(built, {
    first,
    growth: options.growth,
    thickness,
    usual,
    reach: targets[targets.length - 1].gap,
  });
  const blocking = spacer.spaced(options.cells ? spacer.sizeFor(options.cells) : (options.size ?? usual));
  return { blocking, layers: layers.length, thickness, first };
}
