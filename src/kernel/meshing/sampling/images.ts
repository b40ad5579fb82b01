/**
 * The two sides of a periodic pair are projected on to different surfaces, which may differ by their facets or the
 * tolerance of the CAD. So the second side's nodes are made the images of the first's, wherever they are nearly so.
 */
import type { Blocking } from "../../blocking/blocking.ts";
import { periodicTwins } from "../../blocking/joints/twins.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { type Motion, movePoint } from "../../numerics/motion.ts";
import { distance, gap, pickPoints, pointAt, setPoint, type Vec3 } from "../../numerics/vec3.ts";
import { type Frame, frameOf, twinFrame } from "../../topology/frame.ts";
import { topologyOf } from "../../topology/topology.ts";

/** Of the pitch, or of the side's diagonal if that is less. Sides that are farther apart stay on their own geometry. */
const REACH = 0.01;

/** A face and its image, with matching axes. */
export interface Image {
  readonly source: Frame;
  readonly image: Frame;
  readonly motion: Motion;
  readonly reach: number;
}

/** By the second side's faces, in the order of the pairs. Free faces need none, since their shapes are kept alike. */
export function imagesOf(blocking: Blocking): Map<number, Image> {
  const images = new Map<number, Image>();
  if (blocking.anchors.length === 0) return images;
  const topology = topologyOf(blocking);
  for (const { motion, faces, nodes } of periodicTwins(blocking)) {
    const pitch = [...nodes].reduce((most, [node, twin]) => Math.max(most, gap(blocking.points, node, twin)), 0);
    const reach = REACH * Math.min(pitch, diagonalOf(pickPoints(blocking.points, [...nodes.keys()])));
    for (const face of faces) {
      const source = frameOf(topology, 2, face);
      const image = twinFrame(topology, source, nodes);
      images.set(image[4], { source, image, motion, reach });
    }
  }
  return images;
}

/** Moves one of some points on to the image of its twin. */
export function copyImage({ motion, reach }: Image, twin: Vec3, points: Float64Array, index: number): void {
  const place = movePoint(motion, twin);
  if (distance(place, pointAt(points, index)) <= reach) setPoint(points, index, place);
}
