/** What extruding, revolving and sweeping share: layers of blocks on a section. */
import { compose, evenSteps, fitting, sampling, transformNet } from "../../numerics/bezier.ts";
import { pointAt, setPoint, type Vec3 } from "../../numerics/vec3.ts";
import { entities, refuse } from "../../refusal.ts";
import { checkBlockCount } from "../addBlocks.ts";
import { type Blocking, blockCount, EMPTY_BLOCKING, FREE, type Group } from "../blocking.ts";
import { joinNewBlocks } from "../contact.ts";
import type { EditContext } from "../edit.ts";
import { deriveId } from "../ids.ts";
import { blendInIfFilling } from "./blendIn.ts";
import { inheritGroups, setPairsAside } from "./inherit.ts";
import { handedness } from "./netMap.ts";
import { addPieces, flipPiece, type Piece } from "./pieces.ts";
import { donorsOfQuad, type Quad, type Section } from "./section.ts";

/** The control points of the line or cubic along which a control point of the section crosses one layer. */
export type Track = (point: Vec3, index: number) => readonly Vec3[];

/** The id of a node's copy after so many layers. */
export type Namer = (node: number, station: number) => number;

export function stationNamer({ blocking, quads }: Section, layers: number, closed: boolean, step: number): Namer {
  checkBlockCount(quads.length * layers);
  return (node, station) => {
    const id = blocking.nodeIds[node];
    if (station === 0 || (closed && station === layers)) return id;
    // The far end keeps its ids when the step is given another number of layers.
    return deriveId(step, id, station === layers ? -1 : station);
  };
}

const conversions = new Map<string, ReturnType<typeof compose>>();

function toDegree(from: number, to: number) {
  const key = `${from} ${to}`;
  const weights = conversions.get(key) ?? compose(fitting(to, 2 * to), sampling(from, evenSteps(2 * to)));
  conversions.set(key, weights);
  return weights;
}

export function trackedNet({ net }: Quad, degree: number, track: Track): Float64Array {
  const size = net.length / 3;
  const tracks = Array.from({ length: size }, (_, i) => track(pointAt(net, i), i));
  const order = tracks[0].length;
  const out = new Float64Array(net.length * order);
  for (let i = 0; i < size; i++) for (let k = 0; k < order; k++) setPoint(out, k * size + i, tracks[i][k]);
  return order === degree + 1 ? out : transformNet(out, [size, toDegree(order - 1, degree)]);
}

export function layerPiece(section: Section, quad: Quad, layer: number, name: Namer, net: Float64Array): Piece {
  const ids = [layer, layer + 1].flatMap((station) => quad.nodes.map((node) => name(node, station)));
  return { ...donorsOfQuad(section, quad), ids, net };
}

/** Adds the pieces to the blocking, or puts them in the place of a slab. They may end on other faces. */
export function grow(
  section: Section,
  pieces: readonly Piece[],
  context: EditContext,
  ends: readonly number[] = [],
): Blocking {
  const { blocking, replaces } = section;
  const faces = new Set([...section.quads.map(({ face }) => face), ...ends]);
  const base = replaces ? emptied(blocking, context) : opened(blocking, faces);
  const { added, donors } = addPieces(base, blocking, rightHanded(section, pieces), context);
  if (!replaces) for (const dim of [0, 1] as const) donors[dim].clear();
  const named = inheritGroups(added, blocking, donors, context.geometry);
  const joined = joinNewBlocks(named, blockCount(base), context, replaces ? entities("face", faces) : base);
  return replaces ? withDepth(joined) : blendInIfFilling(joined, base, context);
}

function rightHanded({ blocking, replaces }: Section, pieces: readonly Piece[]): readonly Piece[] {
  const hands = pieces.map(({ net }) => handedness(net, blocking.degree));
  const where = (hand: number) =>
    entities("face", new Set(pieces.flatMap(({ faces }, i) => (hands[i] === hand && faces ? faces[4] : []))));
  if (hands.includes(0) || (replaces && hands.includes(1) && hands.includes(-1))) {
    refuse(
      "folded-block",
      "The new blocks would be flat or folded. Move the faces across their own plane, and keep them to one side of the axis of any turn.",
      where(hands.includes(0) ? 0 : -1),
    );
  }
  if (!hands.includes(-1)) return pieces;
  if (replaces) return pieces.map((piece) => flipPiece(piece, blocking.degree));
  return refuse("overlap", "That leads into the blocks behind these faces. Go the opposite way.", where(-1));
}

/** The faces are about to be inner ones, which must not count as part of a patch through their surface. */
function opened(blocking: Blocking, faces: ReadonlySet<number>): Blocking {
  const [nodes, edges, tied, blocks] = blocking.on;
  const freed = tied.map((anchor, face) => (faces.has(face) ? FREE : anchor));
  return { ...setPairsAside(blocking, (face) => faces.has(face)), on: [nodes, edges, freed, blocks] };
}

function emptied(slab: Blocking, context: EditContext): Blocking {
  if (slab.on.some((anchors) => anchors.some((anchor) => anchor !== FREE))) {
    context.warn(
      "The blocks keep their shapes but are no longer tied to the 2D geometry. To take the part into 3D with them, use Sweep geometry instead.",
    );
  }
  const { slab: _, ...kept } = setPairsAside(slab, () => true);
  const { sizing, degree, groups } = kept;
  return { ...kept, ...EMPTY_BLOCKING, sizing, degree, groups: groups.map((group) => ({ ...group, members: [] })) };
}

/** Solvers take patches of type `empty` to mean 2D, so these become plain ones, or go if they have no faces left. */
export function withDepth({ slab: _, ...blocking }: Blocking): Blocking {
  const groups = blocking.groups.flatMap((group): Group[] => {
    if (group.type !== "empty") return [group];
    return group.members.length + group.geometry.length > 0 ? [{ ...group, type: "patch" }] : [];
  });
  return { ...blocking, groups };
}
