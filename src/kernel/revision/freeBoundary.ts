/** The boundary that is tied to nothing and lies off the part, such as a far field or a plane of symmetry. */
import { outwardArea } from "../blocking/association/wallFaces.ts";
import type { Blocking } from "../blocking/blocking.ts";
import { targetOf } from "../blocking/fit.ts";
import { readBends, samplePart, writeBends } from "../blocking/shape.ts";
import { rimFaces } from "../blocking/slab.ts";
import { closestPoint } from "../geometry/projector.ts";
import { isFlat } from "../meshing/improve/latticeProblem.ts";
import { diagonalOf } from "../numerics/bounds.ts";
import { movePoint, translation, turnVector } from "../numerics/motion.ts";
import { range } from "../numerics/scalar.ts";
import { add, distance, normalise, pointAt, setPoint, squareTo, sub, ZERO } from "../numerics/vec3.ts";
import type { Landmark } from "../numerics/warp.ts";
import { frameOf } from "../topology/frame.ts";
import { nodesOf, topologyOf } from "../topology/topology.ts";
import type { Comparison } from "./compareParts.ts";

/** Of the part's diagonal: how far a face is from it to be off it, and to be a far field; and how exactly that is held. */
const GAPS = { off: 0.01, far: 0.5, held: 1e-9 };
/** Of its distance from a far field: a part that moves less does so within it, and one that moves more takes it along. */
const WITHIN = 0.3;

export function freeBoundaryOf(blocking: Blocking, { old, landmarks, motion }: Comparison) {
  const topology = topologyOf(blocking);
  const size = diagonalOf(old.vertices);
  const skin = { dim: 2 as const, ids: range(old.surfaces.length) };
  const faces = rimFaces(blocking)
    .filter((face) => !targetOf(blocking, 2, face) && skin.ids.length > 0)
    .map((face) => {
      const net = samplePart(blocking, 2, face, 2);
      const points = range(9).map((i) => pointAt(net, i));
      return { face, samples: points.map((point) => ({ point, gap: closestPoint(old, skin, point).distance })) };
    });
  const far = faces.flatMap(({ samples }) => samples.filter(({ gap }) => gap > GAPS.far * size));
  const room = far.reduce((least, { gap }) => Math.min(least, gap), Infinity);
  const stays =
    far.length > 0 && landmarks.every(({ from }) => distance(from, movePoint(motion, from)) < WITHIN * room);
  const own = stays ? translation(ZERO) : motion;
  const planes = faces
    .filter(({ face, samples }) => samples.some(({ gap }) => gap > GAPS.off * size) && isFlat(blocking, face))
    .map(({ face, samples }) => ({
      face,
      origin: movePoint(own, samples[0].point),
      normal: turnVector(own, normalise(outwardArea(blocking, face))),
    }));
  return {
    /** Holds the far field, which would otherwise grow and turn with the part. */
    landmarks: far.map(
      ({ point }): Landmark => ({ from: point, to: movePoint(own, point), tolerance: GAPS.held * size }),
    ),

    /** Puts flat faces back in their planes. */
    flattened(moved: Blocking): Blocking {
      const draft = { ...moved, points: moved.points.slice(), bends: moved.bends.slice() };
      for (const { face, origin, normal } of planes) {
        for (const node of nodesOf(topology, 2, face))
          setPoint(draft.points, node, add(origin, squareTo(sub(pointAt(draft.points, node), origin), normal)));
        const frame = frameOf(topology, 2, face);
        const bends = readBends(draft, frame);
        for (const i of range(bends.length / 3)) setPoint(bends, i, squareTo(pointAt(bends, i), normal));
        writeBends(draft, frame, bends);
      }
      return draft;
    },
  };
}
