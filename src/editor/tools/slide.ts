import type { Anchor } from "../../kernel/geometry/model.ts";
import { cheapest } from "../../kernel/numerics/scalar.ts";
import { add, distance, lerp, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { GeometryView, Shapes } from "../../worker/views.ts";
import { OPTIONS } from "../options.ts";
import { hitsAt } from "../selection/hitTest.ts";
import { type Pixel, projector } from "../view/camera.ts";
import { exactPoint } from "../view/localOrigin.ts";
import { closestOnLine, flat, flattener, type Screen } from "./screen.ts";

/**
 * Where a node that slides on a curve or surface must go to be seen at a pixel, or on a curve as near to it as can be.
 * Of several such places, it is the nearest to where the node was. Undefined when the pixel is off the surface.
 */
export function slideTo(
  screen: Screen,
  part: GeometryView,
  anchor: Anchor,
  from: Vec3,
  pixel: Pixel,
): Vec3 | undefined {
  const places =
    anchor.dim === 1
      ? onCurves(screen, part.shapes[1], anchor.ids, pixel)
      : hitsAt(part.shapes[2], projector(screen.camera, screen.size), pixel, true)
          .filter(({ index }) => anchor.ids.includes(index))
          .map(({ point }) => point);
  return cheapest(places, (place) => distance(place, from));
}

function onCurves(screen: Screen, shapes: Shapes, curves: readonly number[], pixel: Pixel): Vec3[] {
  const onScreen = flattener(screen);
  const { weightOf: weight } = projector(screen.camera, screen.size);
  const nearest = curves.flatMap((curve) => {
    const ends = Array.from(shapes.indices.subarray(shapes.starts[curve], shapes.starts[curve + 1]), (vertex) =>
      add(shapes.origin, exactPoint(shapes, vertex)),
    );
    return Array.from({ length: ends.length / 2 }, (_, i) => {
      const [a, b] = [ends[2 * i], ends[2 * i + 1]];
      const { at, gap } = closestOnLine([onScreen(a), onScreen(b)], flat(pixel));
      return { gap, place: lerp(a, b, (at * weight(a)) / (at * weight(a) + (1 - at) * weight(b))) };
    });
  });
  const least = cheapest(nearest, ({ gap }) => gap)?.gap ?? 0;
  return nearest.filter(({ gap }) => gap <= least + OPTIONS.slideTiePx).map(({ place }) => place);
}
