import { motionOf } from "../blocking/joints/twins.ts";
import type { PeriodicPair } from "../meshing/sourceItems.ts";
import { BoxTree, boxesAround } from "../numerics/boxTree.ts";
import { movePoint } from "../numerics/motion.ts";
import { formatNumber, range } from "../numerics/scalar.ts";
import { distance, formatPoint, pointAt } from "../numerics/vec3.ts";
import type { Boundary } from "./boundary.ts";
import type { Problem } from "./problem.ts";

/** Of a face's longer side. OpenFOAM allows the two sides of a pair as much. */
const MATCH = 1e-4;

/** The motion of a periodic pair must take every node of one side on to a node of the other. */
export function reviewPairs(boundary: Boundary, pairs: readonly PeriodicPair[]): Problem[] {
  const { points, source } = boundary;
  return pairs.flatMap((pair): Problem[] => {
    const [from, to] = [pair.from, pair.to].map((patch) =>
      range(boundary.count).filter((quad) => source.patchOf[quad] === patch),
    );
    const targets = [...new Set(to.flatMap((quad) => boundary.nodesOf(quad)))];
    const tree = new BoxTree(boxesAround(points, targets, 1));
    const motion = motionOf(pair);
    let worst = { share: MATCH, gap: 0, node: -1, quad: -1 };
    for (const quad of from) {
      for (const node of boundary.nodesOf(quad)) {
        const image = movePoint(motion, pointAt(points, node));
        const seeker = {
          reach: Infinity,
          visit: (item: number) =>
            void (seeker.reach = Math.min(seeker.reach, distance(image, pointAt(points, targets[item])) ** 2)),
        };
        tree.search(...image, seeker);
        const gap = Math.sqrt(seeker.reach);
        if (gap > worst.share * boundary.longest[quad])
          worst = { share: gap / boundary.longest[quad], gap, node, quad };
      }
    }
    if (worst.node < 0) return [];
    const place = pointAt(points, worst.node);
    const facesOf = (patch: number) =>
      boundary.entitiesOf(range(boundary.count).filter((quad) => source.patchOf[quad] === patch));
    const names = [pair.from, pair.to].map((patch) => `"${source.patches[patch].name}"`).join(" and ");
    return [
      {
        kind: "periodic-mismatch",
        stops: true,
        message: `The periodic sides ${names} do not match: the node at ${formatPoint(place)} misses its partner by ${formatNumber(worst.gap)}.`,
        remedy: "Pair them again, with the motion that the part has.",
        place,
        entities: boundary.entitiesOf([worst.quad]),
        sides: [facesOf(pair.from), facesOf(pair.to)],
      },
    ];
  });
}
