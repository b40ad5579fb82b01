/** Good meshes with one small feature, at any scale, and seeded ways to spoil them. */
import { Session } from "../../src/cli/session.ts";
import type { Document } from "../../src/commands/document.ts";
import { seededRandom } from "../../src/kernel/numerics/random.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { add, addScaled, distance, normalise, pointAt, sub, type Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { centreOf } from "../../src/kernel/blocking/shape.ts";
import { boundaryFaces, edgesOfFace, nodesOf, topologyOf } from "../../src/kernel/topology/topology.ts";

export const SCENES = ["bolt hole", "disc in a 2D field", "sphere in a field", "cube in a field"] as const;
export const DAMAGES = ["deleted block", "dropped association", "filled hole", "moved part", "cut corner"] as const;

type Random = () => number;
const near = (point: Vec3) => ({ near: point });
const between = (random: Random, low: number, high: number) => low * (high / low) ** random();
const oneOf = <T>(random: Random, items: readonly T[]) => items[Math.floor(random() * items.length)];

/** A box that is `ratio` times as wide as the radius of the feature in it, with a frame of blocks round that. */
function sceneOf(name: (typeof SCENES)[number], random: Random, ratio: number) {
  const radius = between(random, 1e-2, 1e2);
  const [width, isThrough] = [ratio * radius, name === "bolt hole" || name === "disc in a 2D field"];
  const depth = isThrough ? radius * between(random, 0.5, 4) : width;
  const across = () => width * (0.4 + 0.2 * random());
  const centre: Vec3 = [across(), across(), isThrough ? depth / 2 : across()];
  const tool = {
    "bolt hole": { kind: "cylinder", origin: [centre[0], centre[1], 0], radius, length: depth },
    "disc in a 2D field": { kind: "cylinder", origin: [centre[0], centre[1], 0], radius },
    "sphere in a field": { kind: "sphere", origin: centre, radius },
    "cube in a field": { origin: sub(centre, [radius, radius, radius]), size: [2 * radius, 2 * radius, 2 * radius] },
  }[name];
  const along = (axis: number, value: number) => [0, 0, 0].with(axis, value);
  const frame = range(isThrough ? 2 : 3).flatMap((axis) =>
    [-2, 2].map((side) => {
      const through = along(axis, centre[axis] + side * radius);
      return { do: "split", edge: { near: through }, through };
    }),
  );
  const ends = name === "bolt hole" ? [0, depth].map((z) => near([centre[0], centre[1], z])) : undefined;
  const framed = [
    ...(name === "disc in a 2D field" ? [{ do: "start2D", depth }] : []),
    { do: "addSolid", size: [width, width, depth] },
    { do: "addSolid", ...tool, combine: "cut" },
    { do: "fitBox" },
    ...frame,
    { do: "ogrid", blocks: near(centre), open: ends, thickness: 0.5 },
    { do: "size", cells: 3000, minimum: 4 },
  ];
  const opened = [{ do: "deleteBlocks", blocks: near(centre) }, { do: "associate" }];
  return { name, radius, centre, isThrough, framed, opened };
}

type Scene = ReturnType<typeof sceneOf>;

/** The steps that spoil the finished mesh. */
function stepsOf(damage: (typeof DAMAGES)[number], { blocking }: Document, scene: Scene, random: Random): object[] {
  const { radius, centre, isThrough } = scene;
  const topology = topologyOf(blocking);
  const isOnFeature = (point: Vec3) =>
    distance(isThrough ? [point[0], point[1], centre[2]] : point, centre) < 1.8 * radius;
  const walls = boundaryFaces(topology).filter((face) =>
    nodesOf(topology, 2, face).every((node) => isOnFeature(pointAt(blocking.points, node))),
  );
  const pick = (dim: 0 | 1 | 2 | 3) => (part: number) => near(centreOf(blocking, dim, part));
  if (damage === "deleted block")
    return [{ do: "deleteBlocks", blocks: pick(3)(oneOf(random, range(topology.hexCount))) }];
  if (damage === "moved part") {
    const way = normalise([random() - 0.5, random() - 0.5, isThrough ? 0 : random() - 0.5]);
    return [
      { do: "dissociate" },
      { do: "transformGeometry", by: addScaled([0, 0, 0], way, radius * between(random, 0.1, 2)) },
    ];
  }
  if (damage === "dropped association") {
    const face = oneOf(random, walls);
    const freed = { do: "dissociate", faces: pick(2)(face) };
    if (scene.name !== "cube in a field")
      return [freed, { do: "shapeEdges", edges: edgesOfFace(topology, face).map(pick(1)) }];
    // A flat face that is set free stays where it was, until it is moved.
    const outwards = sub(centreOf(blocking, 2, face), centre);
    return [
      freed,
      {
        do: "moveNodes",
        nodes: nodesOf(topology, 2, face).map(pick(0)),
        by: addScaled([0, 0, 0], outwards, between(random, 0.05, 0.3)),
      },
    ];
  }
  const corners = range(topology.nodeCount).filter((node) => blocking.anchors[blocking.on[0][node]]?.dim === 0);
  const sharp = corners.filter(
    (node) => isOnFeature(pointAt(blocking.points, node)) === (scene.name === "cube in a field"),
  );
  const node = oneOf(random, sharp);
  const place = pointAt(blocking.points, node);
  const towards = sub(centre, place);
  const by = addScaled([0, 0, 0], isThrough ? [towards[0], towards[1], 0] : towards, between(random, 0.05, 0.3));
  const faces = boundaryFaces(topology).filter((face) => nodesOf(topology, 2, face).includes(node));
  return [
    { do: "dissociate", faces: faces.map(pick(2)) },
    { do: "moveNodes", nodes: near(place), to: add(place, by) },
  ];
}

async function problemsIn(session: Session): Promise<string[]> {
  const { findings } = await session.execute({ do: "review" });
  return findings.filter(({ fault }) => fault).map(({ value }) => String(value));
}

/** What stops the export of a good mesh, which should be nothing, and of the same mesh once it is spoilt. */
export async function trial(seed: number) {
  const random = seededRandom(seed);
  const damage = DAMAGES[seed % DAMAGES.length];
  const name = SCENES[Math.floor(seed / DAMAGES.length) % SCENES.length];
  const ratio = between(random, 12, 2000);
  const scene = sceneOf(name, random, ratio);
  const session = new Session();
  for (const line of scene.framed) await session.execute(line);
  const framed = session.document;
  for (const line of scene.opened) await session.execute(line);
  const before = await problemsIn(session);
  if (damage === "filled hole") session.document = framed;
  const steps =
    damage === "filled hole" ? [{ do: "associate" }].slice(seed % 2) : stepsOf(damage, session.document, scene, random);
  for (const line of steps) await session.execute(line);
  // Inverted cells would give the damage away without any look at the part.
  const after = (await problemsIn(session)).filter((message) => !message.includes("inverted"));
  return { title: `${damage}, ${name}, ${Math.round(ratio / 2)} times its size`, damage, before, after };
}
