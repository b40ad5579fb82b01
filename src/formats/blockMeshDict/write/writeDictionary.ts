import { motionOf } from "../../../kernel/blocking/joints/twins.ts";
import type { BlockSide, MeshSource } from "../../../kernel/meshing/source.ts";
import { pushTo } from "../../../kernel/numerics/lists.ts";
import { movePoint } from "../../../kernel/numerics/motion.ts";
import { cheapest } from "../../../kernel/numerics/scalar.ts";
import { distance, formatPoint, mean, type Vec3 } from "../../../kernel/numerics/vec3.ts";
import { refuse } from "../../../kernel/refusal.ts";
import { HEX_FACES } from "../../../kernel/topology/hexahedron.ts";
import { patchEntries } from "../../openfoam/boundary.ts";
import { foamFile } from "../../openfoam/foamFile.ts";
import { wordsFor } from "../../openfoam/words.ts";
import { leaveOutSets, type MeshWriter, type WriteOptions, warnOfUnnamed } from "../../output.ts";
import { GRADING_ORDER } from "../grading.ts";
import { PLACES_IN_CASE } from "../paths.ts";
import { keyOf } from "../shapes.ts";
import { cutBlocks, type Hex, type Pieces } from "./pieces.ts";
import { type Plan, planBlocks } from "./plan.ts";
import type { Sphere } from "./sides.ts";

const numberText = (value: number) => String(Number(value.toPrecision(15)));
const pointText = (point: Vec3) => `(${point.map(numberText).join(" ")})`;
const hasArea = (face: readonly number[]) => new Set(face).size > 2;
const indent = (lines: readonly string[]) => lines.map((line) => `    ${line}`);
const list = (keyword: string, lines: readonly string[]) => [keyword, "(", ...indent(lines), ");"];
const braced = (keyword: string, lines: readonly string[]) => [keyword, "{", ...indent(lines), "}"];

/** Coordinates stay in the project's unit, and `scale` converts them. */
export const writeBlockMeshDict: MeshWriter = (mesh, options) => {
  const structure =
    mesh.structure ??
    refuse("no-blocks", "A blockMeshDict describes blocks, and this mesh has none. Recover its blocks first.");
  const sides = structure.sides();
  const plan = planBlocks(mesh, structure, sides);
  const pieces = cutBlocks(structure, plan);
  if (pieces.hexes.length > mesh.blocks.length)
    options.warn(
      `blockMesh fills a face from its edges, so to follow the curved walls ${mesh.blocks.length} blocks are written as ${pieces.hexes.length}.`,
    );
  warnOfUnnamed(mesh, options.warn);
  leaveOutSets(mesh.sets, options);
  const zones = wordsFor(mesh.materials, options.warn);
  const zoneOf = ({ block }: Hex) =>
    zones[mesh.materials.findIndex(({ number }) => number === mesh.blocks[block].material)];
  const { geometry, faces } = projections(pieces, plan);
  const sections = [
    [`scale ${numberText(options.scale)};`],
    ...(faces.length > 0 ? [braced("geometry", geometry)] : []),
    list(
      "vertices",
      pieces.vertices.map((point, i) => `${pointText(point)} // ${i}`),
    ),
    list(
      "blocks",
      pieces.hexes.map((hex) => hexText(hex, zoneOf(hex))),
    ),
    list("edges", pieces.edges.flatMap(edgeLines)),
    ...(faces.length > 0 ? [list("faces", faces)] : []),
    ...axisSections(pieces),
    list("boundary", boundaryLines(mesh, pieces, sides, options)),
  ];
  const text = sections.map((lines) => `${lines.join("\n")}\n`).join("\n");
  return { files: [foamFile({ path: PLACES_IN_CASE[0], class: "dictionary", ascii: true }, [text])] };
};

function hexText({ vertices, counts, gradings }: Hex, zone: string | undefined): string {
  const simple = gradings.every((grading, edge) => grading === gradings[edge & ~3]);
  const listed = (simple ? [0, 4, 8] : GRADING_ORDER).map((edge) => gradings[edge]);
  const grading = `${simple ? "simple" : "edge"}Grading (${listed.join(" ")})`;
  return `hex (${vertices.join(" ")}) ${zone ? `${zone} ` : ""}(${counts.join(" ")}) ${grading}`;
}

function edgeLines({ ends, curve }: Pieces["edges"][number]): string[] {
  if (!curve) return [];
  const [start, points] = [`${curve.kind} ${ends.join(" ")}`, curve.points.map(pointText)];
  return curve.kind === "arc" ? [`${start} ${points[0]}`] : [start, "(", ...indent(points), ")"];
}

/** Each face of a piece that lies on a side of its block, wound outwards. */
function facesOf({ hexes }: Pieces): { side: number; vertices: number[] }[] {
  return hexes.flatMap(({ sides, vertices }) =>
    sides.flatMap((side, face) =>
      side < 0 ? [] : { side, vertices: HEX_FACES[face].map((corner) => vertices[corner]) },
    ),
  );
}

/** A patch for the faces of no area on an axis. blockMesh joins those in pairs, and cannot close a third. */
function axisSections(pieces: Pieces): string[][] {
  const fans = new Map<string, number[]>();
  for (const { vertices } of facesOf(pieces)) if (!hasArea(vertices)) pushTo(fans, keyOf(vertices), vertices[0]);
  const odd = [...fans.values()].find(({ length }) => length > 1 && length % 2 === 1);
  if (odd) {
    const place = pieces.vertices[odd[0]];
    const message = `blockMesh cannot collapse an odd number of blocks on one axis, and ${odd.length} meet at ${formatPoint(place)}. Split one, or write a case.`;
    refuse("odd-fan", message, [], place);
  }
  return fans.size > 0 ? [braced("defaultPatch", ["name collapsedFaces;", "type empty;"])] : [];
}

function projections(pieces: Pieces, { spheres }: Plan): { geometry: string[]; faces: string[] } {
  const distinct: Sphere[] = [];
  const faces = new Map<string, string>();
  for (const { side, vertices } of facesOf(pieces)) {
    const sphere = spheres.get(side);
    if (!sphere) continue;
    const alike = ({ centre, radius }: Sphere) =>
      distance(centre, sphere.centre) + Math.abs(radius - sphere.radius) < 1e-6 * radius;
    const number = distinct.findIndex(alike) + 1 || distinct.push(sphere);
    faces.set(keyOf(vertices), `project (${vertices.join(" ")}) sphere${number}`);
  }
  // These spellings are the ones that both lines of OpenFOAM read.
  const geometry = distinct.flatMap(({ centre, radius }, i) =>
    braced(`sphere${i + 1}`, [
      "type searchableSphere;",
      `centre ${pointText(centre)};`,
      `radius ${numberText(radius)};`,
    ]),
  );
  return { geometry, faces: [...faces.values()] };
}

function boundaryLines(mesh: MeshSource, pieces: Pieces, sides: readonly BlockSide[], options: WriteOptions): string[] {
  const faces = mesh.patches.map((): number[][] => []);
  // To blockMesh, a face of no area is an inner face if two blocks round an axis have it, so none is listed.
  for (const { side, vertices } of facesOf(pieces))
    if (hasArea(vertices)) faces[sides[side].patch ?? -1]?.push(vertices);
  const centreOf = (face: readonly number[]) => mean(face.map((vertex) => pieces.vertices[vertex]));
  // The two sides of a cyclic pair must list their faces in the same order.
  for (const pair of mesh.periodic) {
    const twins = faces[pair.to].map((face) => ({ face, centre: centreOf(face) }));
    faces[pair.to] = faces[pair.from].map((face) => {
      const image = movePoint(motionOf(pair), centreOf(face));
      return cheapest(twins, ({ centre }) => distance(centre, image))?.face ?? face;
    });
  }
  const words = wordsFor(mesh.patches, options.warn);
  return words.flatMap((word, patch) =>
    braced(word, [
      ...patchEntries(mesh, patch, words, options).map((entry) => `${entry};`),
      ...list(
        "faces",
        faces[patch].map((face) => `(${face.join(" ")})`),
      ),
    ]),
  );
}
