import { autoBlock } from "../../kernel/auto/autoBlock.ts";
import { gluePieces } from "../../kernel/auto/gluePieces.ts";
import { METHOD_NAMES } from "../../kernel/auto/methodNames.ts";
import { blocksOfPiece, pieceOf, withOwners } from "../../kernel/auto/pieces.ts";
import { addBody } from "../../kernel/auto/solids.ts";
import { deleteBlocks } from "../../kernel/blocking/mergeNodes.ts";
import { entities, refuse } from "../../kernel/refusal.ts";
import type { pieceCommands } from "../catalogue/preparing.ts";
import { withTolerance } from "../cells/keepMesh.ts";
import type { Actions } from "../command.ts";
import { geometryId } from "../naming.ts";
import { describeAttempt, refuseAttempt } from "../reports/autoReport.ts";
import { describeProblems, stopping, warningsOf } from "../reports/problemReport.ts";

/** The share of a cut's area that must face one way for a plane to stand for it. */
const FLAT_ENOUGH = 0.7;

export const pieceActions: Actions<typeof pieceCommands> = {
  blockPiece(document, { volume, method, imprint, tolerance, force }, context) {
    const { progress = () => {} } = context;
    const blocking = withTolerance(withOwners(document.blocking, context.geometry), tolerance);
    const piece = pieceOf(context.geometry, blocking, volume, imprint);
    const methods = method === "auto" ? METHOD_NAMES : [method];
    const { attempts, reasons } = autoBlock(piece.start, methods, { ...context, geometry: piece.geometry, progress });
    const culprits = entities("volume", [volume]);
    if (attempts.length === 0)
      refuse("no-blocking", ["No blocking of this piece was found.", ...reasons].join(" "), culprits);
    const [best] = attempts;
    if (!best.assessment.passes) {
      const problems = stopping(best.assessment.problems);
      const why = problems.length > 0 ? ` ${describeProblems(problems)}` : "";
      const failure = `The best blocking of this piece falls short: ${describeAttempt(best)}.${why}`;
      if (!force) refuseAttempt(`${failure} Cut it again.`, best, problems, piece.geometry, culprits);
      context.warn(failure);
    }
    for (const warning of warningsOf(best.assessment.problems)) context.warn(warning);
    context.tell({ label: "Piece", value: describeAttempt(best) });
    const old = blocksOfPiece(blocking, volume);
    const others = old.length > 0 ? deleteBlocks(blocking, old, context) : blocking;
    return { blocking: addBody(others, piece, best.blocking, context) };
  },

  async suggestCut({ blocking }, { surfaces, shared = [] }, { geometry, tell, warn }) {
    const volume = geometry.volumes.findIndex((solid) =>
      [...surfaces, ...shared].every((id) => solid.surfaces.includes(id)),
    );
    if (volume < 0 || surfaces.length === 0)
      refuse("bad-argument", "Pick surfaces of one solid.", entities("surface", surfaces));
    const { cutOffLump } = await import("../../kernel/auto/cutOffLump.ts");
    const { origin, normal, flatness } = cutOffLump(pieceOf(geometry, blocking, volume, false), surfaces, shared);
    if (flatness < FLAT_ENOUGH)
      warn("The cheapest cut is far from flat. Try cutting along an extended surface instead.");
    const values = { volumes: [geometryId(3, volume)], origin, normal };
    tell({ label: "Origin", value: origin });
    tell({ label: "Normal", value: normal, offer: { label: "Cut", command: "cutSolid", values } });
    return {};
  },

  gluePieces(document, { tie }, context) {
    const { blocking, glued, tied, missed } = gluePieces(withOwners(document.blocking, context.geometry), tie, context);
    const open = entities("surface", missed);
    const gaps = `Blocks are missing on one side or both of ${missed.map((id) => geometryId(2, id)).join(", ")}`;
    const advice = "Block each piece, and associate its faces there.";
    if (glued.length + tied.length === 0 && missed.length > 0) refuse("nothing-to-glue", `${gaps}. ${advice}`, open);
    if (glued.length + tied.length === 0)
      refuse("nothing-to-glue", "No two pieces have blocks that lie apart on a shared face. Block the pieces first.");
    context.tell({ label: "Surfaces glued", value: glued.length, entities: entities("surface", glued) });
    if (tied.length > 0)
      context.tell({ label: "Surfaces tied", value: tied.length, entities: entities("surface", tied) });
    if (missed.length > 0) {
      context.warn(`${gaps}, so nothing was joined there. ${advice}`);
      context.tell({ label: "Surfaces not joined", value: missed.length, entities: open });
    }
    return { blocking };
  },
};
