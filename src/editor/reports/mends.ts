/** The commands that may mend each kind of problem, the likeliest first. */
import { makesCells } from "../../commands/cells/intent.ts";
import type { Step } from "../../commands/document.ts";
import { type CommandName, isCommandName } from "../../commands/registry.ts";
import { outwardArea } from "../../kernel/blocking/association/wallFaces.ts";
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { nearestParts } from "../../kernel/blocking/nearest.ts";
import { spanOf } from "../../kernel/blocking/slab.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { distance, dot, mean, normalise, pointAt } from "../../kernel/numerics/vec3.ts";
import { type Entity, entities } from "../../kernel/refusal.ts";
import { type Problem, roundUp } from "../../kernel/review/problem.ts";
import { obstacleTo } from "../form/availability.ts";
import type { Form } from "../form/form.ts";
import { partsOf } from "../selection/selection.ts";
import type { EditorState } from "../state.ts";
import { blocksOf } from "../view/visibility.ts";
import { blocksRound } from "../view/visit.ts";
import { currentReview } from "./followReview.ts";

/** What a row of the Problems panel is about. The worst block of a valid mesh is no problem, but is treated as one. */
export type Subject = Problem | (Omit<Problem, "kind"> & { readonly kind: "worst-cell" });

/** A command with some of its form filled in. `active` is a field that is left for the user to pick. */
export interface Mend extends Partial<Pick<Form, "picks" | "texts" | "active">> {
  readonly label: string;
  readonly command: CommandName;
}

type Maybe = Mend | false | undefined;

const mend = (label: string, command: CommandName, picks?: Mend["picks"], more?: Partial<Mend>): Mend => ({
  label,
  command,
  picks,
  ...more,
});

/** The cosine between the normals of two faces that look at each other. */
const FACING = -0.3;

const BLOCK_AGAIN = mend("Block the part", "autoBlock");
const ASSOCIATE_ALL = mend("Associate all", "associate");
const FOLLOW_CURVES = mend("Finer cells on arcs", "size", {}, { texts: { turn: ["15"] } });
const IMPROVE = mend("Improve mesh", "improve");

/** The corners of the one block that is missing between some faces, as its form takes them; otherwise none. */
function cornersOfGap(blocking: Blocking, all: readonly Entity[]): number[] {
  const faces = all.filter(({ kind }) => kind === "face");
  const nodes = partsOf(blocking, all, "node");
  if (nodes.length !== 8 || faces.length < 2 || blocksOf(blocking, faces).length < faces.length) return [];
  // Three faces in a row have eight nodes too, but lie on one side of the blocks.
  const normals = faces.map(({ index }) => normalise(outwardArea(blocking, index)));
  if (!normals.some((one) => normals.some((other) => dot(one, other) < FACING))) return [];
  return blocking.slab === undefined ? nodes : nodes.filter((node) => spanOf(blocking).behind.has(node));
}

/** A missing block also uncovers the surfaces and creases that it lay on, and those problems are listed first. */
function fillGapAt({ kind, place }: Subject, state: EditorState): Maybe {
  const review = currentReview(state);
  if (!place || !review?.ok || (kind !== "lost-surface" && kind !== "lost-crease")) return undefined;
  const { blocking } = state.document;
  const gap = review.value.problems.find((problem) => {
    const nodes = problem.kind === "off-part" ? partsOf(blocking, problem.entities, "node") : [];
    if (nodes.length !== 8) return false;
    const corners = nodes.map((node) => pointAt(blocking.points, node));
    return distance(place, mean(corners)) <= diagonalOf(corners.flat());
  });
  return gap && fillGap(picksOf(gap, state));
}

/** What a problem stands on, as the picks of forms. */
function picksOf({ entities: all, place }: Subject, { document: { blocking }, geometryView }: EditorState) {
  const of = (kind: Entity["kind"]) => all.filter((entity) => entity.kind === kind);
  const surfaces = new Set(of("surface").map(({ index }) => index));
  const solids = geometryView?.volumes ?? [];
  const solidsWhere = (test: "some" | "every") =>
    entities(
      "volume",
      range(solids.length).filter((id) => solids[id][test]((surface) => surfaces.has(surface))),
    );
  return {
    points: of("point"),
    curves: of("curve"),
    surfaces: of("surface"),
    edges: of("edge"),
    faces: of("face"),
    nodes: entities("node", partsOf(blocking, all, "node")),
    blocks: entities("block", blocksOf(blocking, all)),
    gapCorners: entities("node", cornersOfGap(blocking, all)),
    /** Optimising moves no node of a block that is not picked, so it needs the neighbours too. */
    neighbourhood: entities("block", blocksRound(blocking, all)),
    nearestNode: entities(
      "node",
      place
        ? nearestParts(blocking, 0, place, 0)
            .slice(0, 1)
            .map(({ index }) => index)
        : [],
    ),
    /** The solids that have any of its surfaces, and those that have no others. */
    owners: solidsWhere("some"),
    wholeSolids: solidsWhere("every"),
    allSolids: entities("volume", range(solids.length)),
  };
}

type Picks = ReturnType<typeof picksOf>;

const some = ({ length }: readonly unknown[]) => length > 0;
const optimise = ({ neighbourhood }: Picks) => mend("Optimise blocks", "optimise", { blocks: neighbourhood });
const nameFaces = ({ faces }: Picks) => some(faces) && mend("Name the faces", "group", { faces });
const fillGap = ({ gapCorners: nodes }: Picks) => some(nodes) && mend("Add a block", "addBlock", { nodes });
const deleteBlocks = ({ blocks }: Picks) => some(blocks) && mend("Delete blocks", "deleteBlocks", { blocks });
const ungroup = ({ groups = [] }: Subject) =>
  groups.map((name) => mend(`Remove "${name}"`, "ungroup", {}, { texts: { name: [name] } }));

function mendCells(picks: Picks): Maybe[] {
  return [
    optimise(picks),
    mend("O-grid", "ogrid", { blocks: picks.blocks }),
    mend("Move a node", "moveNodes", { nodes: picks.nearestNode }),
  ];
}

const OF_BLOCKS: Record<Subject["kind"], (picks: Picks, subject: Subject) => Maybe[]> = {
  "worst-cell": mendCells,
  "inverted-cells": mendCells,
  "stale-mesh": () => [BLOCK_AGAIN],
  overlap: (picks) => [
    deleteBlocks(picks),
    some(picks.blocks) && mend("Move blocks", "moveBlocks", { blocks: picks.blocks }),
  ],
  "not-joined": (picks, { sides, groups }) =>
    sides
      ? [
          mend("Glue", "glue", { from: sides[0], to: sides[1] }),
          mend("Make an interface", "addInterface", { faces: sides[0], others: sides[1] }),
        ]
      : [some(picks.nodes) && (groups ? mend("Move nodes", "moveNodes", { nodes: picks.nodes }) : optimise(picks))],
  "lost-body": ({ wholeSolids }) => [
    some(wholeSolids) && mend("Block this solid", "blockPiece", { volume: wholeSolids.slice(0, 1) }),
    BLOCK_AGAIN,
  ],
  "lost-surface": ({ surfaces, owners }, { stops, tolerance }) =>
    tolerance === undefined
      ? [stops ? mend("Block one piece", "blockPiece", { volume: owners.slice(0, 1) }) : FOLLOW_CURVES]
      : [ASSOCIATE_ALL, mend("Tie faces to it", "associate", { surfaces }, { active: "faces" }), BLOCK_AGAIN],
  "off-part": (picks) => [
    fillGap(picks),
    mend("Associate the faces", "associate", { faces: picks.faces }),
    ASSOCIATE_ALL,
    nameFaces(picks),
  ],
  "lost-crease": ({ curves, points, nearestNode }, { tolerance }) =>
    some(points)
      ? [mend("Tie a node to it", "associate", { nodes: nearestNode, points })]
      : [tolerance === undefined && FOLLOW_CURVES, mend("Tie edges to it", "associate", { curves })],
  "wrong-topology": (picks) => [
    fillGap(picks),
    nameFaces(picks),
    deleteBlocks(picks),
    !some(picks.faces) && BLOCK_AGAIN,
  ],
  "wrong-volume": () => [FOLLOW_CURVES, ASSOCIATE_ALL],
  "periodic-mismatch": (_, { sides }) => [
    sides && mend("Pair them again", "periodic", { faces: sides[0], twins: sides[1] }),
  ],
  "wrong-spacing": ({ edges }) => [
    mend("Grade again", "grade", { edge: edges.slice(0, 1) }),
    mend("Change the count", "intervals", { edge: edges.slice(0, 1) }),
  ],
  "empty-group": () => [],
  "format-drops": () => [],
};

/** A step's numbers, flags and words. Its picks may be of a part that has since changed. */
function settingsOf({ do: _, step: __, stages: ___, ...given }: Step): Form["texts"] {
  const plain = Object.entries(given).filter(([, value]) => typeof value !== "object");
  return Object.fromEntries(plain.map(([key, value]) => [key, [String(value)]]));
}

/** A mesh without blocks can only be improved, or made again as it was made before. */
function mendsOfMesh({ kind, groups }: Subject, { document }: EditorState): Maybe[] {
  if (groups) return [];
  const step = document.steps.findLast(makesCells);
  const again = step && isCommandName(step.do) && mend("Mesh again", step.do, {}, { texts: settingsOf(step) });
  return kind === "inverted-cells" || kind === "worst-cell" || !again ? [IMPROVE, again] : [again];
}

/** Changes to the part, which suit blocks and meshes alike. */
function mendsOfPart(
  { kind, stops }: Subject,
  { surfaces, curves, points, owners, wholeSolids, allSolids }: Picks,
): Maybe[] {
  if (kind === "overlap") return [some(surfaces) && mend("Unite the solids", "combine", { volumes: allSolids })];
  if (kind === "not-joined")
    return [some(owners) && mend("Move a solid", "transformGeometry", { volumes: owners.slice(-1) })];
  if (kind === "lost-body")
    return [stops && some(wholeSolids) && mend("Delete the solid", "deleteGeometry", { volumes: wholeSolids })];
  if (kind === "lost-crease") return [mend("Ignore it", "markFeatures", { ignore: curves, ignorePoints: points })];
  return [];
}

/** `state` must hold the document that was reviewed. */
export function mendsFor(subject: Subject, state: EditorState): Mend[] {
  const picks = picksOf(subject, state);
  const { kind, stops, tolerance, groups = [] } = subject;
  const within = stops && tolerance && tolerance < Infinity ? String(roundUp(tolerance)) : undefined;
  const mends: Maybe[] = [
    fillGapAt(subject, state),
    ...(state.document.mesh ? mendsOfMesh(subject, state) : OF_BLOCKS[kind](picks, subject)),
    ...mendsOfPart(subject, picks),
    kind === "empty-group" && mend("Give it members", "group", {}, { texts: { name: groups } }),
    ...ungroup(subject),
    within !== undefined && mend(`Accept within ${within}`, "markFeatures", {}, { texts: { tolerance: [within] } }),
  ];
  return mends.flatMap((one) => (one && !obstacleTo(one.command, state) ? one : []));
}
