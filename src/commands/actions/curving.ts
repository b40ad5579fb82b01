import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { checkBlocks } from "../../kernel/blocking/curving/checkBlocks.ts";
import { moveControlPoint, shapeEdges } from "../../kernel/blocking/curving/controlPoints.ts";
import { curveCloser, curveWithin, measured } from "../../kernel/blocking/curving/curve.ts";
import { withDegree } from "../../kernel/blocking/curving/degree.ts";
import { leaveNormally } from "../../kernel/blocking/curving/edgeTangents.ts";
import { MAX_DEGREE } from "../../kernel/blocking/validate.ts";
import { invertedBlocks } from "../../kernel/meshing/invertedBlocks.ts";
import { SampledBlocks } from "../../kernel/meshing/sampledBlocks.ts";
import { combineVerdicts, verdictOnBlock } from "../../kernel/meshing/verdict.ts";
import { formatNumber, range } from "../../kernel/numerics/scalar.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne, exactlyOne } from "../arguments.ts";
import type { curvingCommands } from "../catalogue/curving.ts";
import type { Actions } from "../command.ts";
import { faultFinding } from "../finding.ts";
import { needBlocks } from "../needs.ts";

const HIGHEST_TRIED = 6;

export const curvingActions: Actions<typeof curvingCommands> = {
  curveBlocks({ blocking: before, unit }, { degree, tolerance, normalTo, keepInner }, { geometry, tell, warn }) {
    needBlocks(before, "curve");
    if (degree !== undefined && degree > MAX_DEGREE)
      refuse(
        "bad-argument",
        `The degree can be at most ${MAX_DEGREE}. Split the blocks to follow the geometry more closely.`,
      );
    let curved =
      tolerance === undefined
        ? curveCloser(before, geometry, degree ?? before.degree, keepInner)
        : curveWithin(before, geometry, tolerance, degree ?? Math.max(HIGHEST_TRIED, before.degree), keepInner);
    const spoilt = (blocking: Blocking) => invertedBlocks(blocking, geometry, range(blockCount(blocking))).length;
    if (curved.blocking.degree >= before.degree && spoilt(curved.blocking) > 0 && spoilt(before) === 0) {
      warn(
        "Fitting the shapes again would invert cells, so they keep their form. Add an O-grid there, or split the blocks.",
      );
      curved = measured(withDegree(before, curved.blocking.degree), geometry);
    }
    let { blocking } = curved;
    if (normalTo?.length) {
      if (blocking.degree < 3) refuse("bad-argument", "Edges need degree 3 or more to leave a wall at right angles.");
      blocking = leaveNormally(blocking, geometry, normalTo);
    }
    if (curved.gap > (tolerance ?? Infinity))
      warn(
        `No degree meets the tolerance; the best leaves a gap of ${formatNumber(curved.gap)}. Split the blocks there.`,
      );
    tell({ label: "Degree", value: blocking.degree });
    tell({ label: "Largest gap", value: curved.gap, unit: unit ?? undefined, entities: curved.worst });
    return { blocking };
  },

  shapeEdges({ blocking }, args, { geometry }) {
    atMostOne(args, "through", "centre");
    if (args.through && args.edges.length > 1)
      refuse("bad-argument", "Only one edge can pass through a point. Shape the edges one at a time.");
    return { blocking: shapeEdges(blocking, geometry, args.edges, args) };
  },

  moveControlPoint({ blocking }, args, { geometry }) {
    const dim = exactlyOne(args, "ofEdge", "ofFace") === "ofEdge" ? 1 : 2;
    const part = args.ofEdge ?? args.ofFace ?? 0;
    return { blocking: moveControlPoint(blocking, geometry, dim, part, args.near ?? args.to, args.to) };
  },

  async checkBlocks(document, _, context) {
    const [{ blocking }, { geometry, tell }] = [document, context];
    needBlocks(blocking, "check");
    const shapes = checkBlocks(blocking);
    // Cells are spaced by laws and put on the geometry, which the proof of a shape knows nothing of.
    const mesh = new SampledBlocks(blocking, geometry);
    const verdicts = mesh.boxes.map(({ block }) => verdictOnBlock(mesh, block));
    const folded = new Set(shapes.inverted);
    const isInverted = (block: number) => folded.has(block) || verdicts[block].inverted > 0;
    const sound = (blocks: readonly number[]) => blocks.filter((block) => !isInverted(block));
    tell({ label: "Proven valid", value: sound(shapes.valid).length });
    tell(faultFinding("Inverted", "block", range(verdicts.length).filter(isInverted)));
    tell(faultFinding("Undecided", "block", sound(shapes.undecided)));
    const { inverted, place } = combineVerdicts(verdicts);
    if (inverted > 0) {
      tell({ label: "Inverted cells", value: inverted });
      tell({ label: "Worst cell at", value: place });
    }
    await (await import("./review.ts")).tellWhatStops(document, context, combineVerdicts(verdicts));
    return {};
  },
};
