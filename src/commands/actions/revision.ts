import { unzipped } from "../../formats/bytes/gzip.ts";
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { refuse } from "../../kernel/refusal.ts";
import { carryAssociations } from "../../kernel/revision/carryTies.ts";
import { type Comparison, compareParts } from "../../kernel/revision/compareParts.ts";
import { differencesOf } from "../../kernel/revision/differences.ts";
import { reviseBlocking } from "../../kernel/revision/reviseBlocking.ts";
import { withFiles } from "../blobs/keptFiles.ts";
import type { geometryCommands } from "../catalogue/geometry.ts";
import type { Actions } from "../command.ts";
import type { Document } from "../document.ts";
import { checkFeatureAngle } from "../open/featureAngle.ts";
import { firstStepOffPart } from "../part/partSteps.ts";
import { readRevision } from "../part/readRevision.ts";
import { withNewNames } from "../part/remapGeometry.ts";
import { tellDifferences, tellMatch, tellQuality, warnOfGroups } from "../reports/revisionReport.ts";

/** Of the surfaces of either part: with fewer matched, one is no revision of the other. */
const LEAST_SHARE = 0.7;
/** The cost of a match that is believed only if the blocks fit it. */
const DOUBTFUL = 0.19;
/** What the surfaces that match may cost, where others do not. */
const MOST_MISFIT = 0.15;

export const revisionActions: Actions<Pick<typeof geometryCommands, "replacePart">> = {
  async replacePart(document, { file, unit, angle, sew, force }, context) {
    checkFeatureAngle(angle);
    checkReplaceable(document);
    context.progress?.(`Reading ${file}`);
    const bytes = await context.files.read(file);
    const contents = unzipped(bytes, file);
    const { part, match } = await readRevision(document, { file, contents, unit, angle, sew }, context);
    const comparison = compareParts(match);
    const refuseUnrelated = (reason: string) => {
      const advice = 'Open it as a new project, or take it all the same with "force".';
      if (!force) refuse("not-a-revision", `${file} does not look like a revision of this part: ${reason}. ${advice}`);
    };
    if (comparison.share < LEAST_SHARE)
      refuseUnrelated(`only ${Math.floor(100 * comparison.share)} % of the surfaces match`);
    if (!match.isWhole && match.misfit > MOST_MISFIT) refuseUnrelated("its surfaces match poorly");
    tellMatch(comparison, context);
    const rated =
      blockCount(document.blocking) > 0
        ? reviseBlocking(document.blocking, comparison, (stage) => context.progress?.(stage))
        : undefined;
    if (rated && rated.before.least > 0 && rated.after.least <= 0 && !match.isWhole && match.cost > DOUBTFUL)
      refuseUnrelated("its surfaces match poorly, and the blocks would fold");
    const blocking = withNames(rated?.after.blocking ?? carryAssociations(document.blocking, comparison), comparison);
    tellDifferences(differencesOf(comparison, document.blocking, blocking), context);
    warnOfGroups(document.blocking.groups, comparison, context);
    if (rated) tellQuality(rated.before, rated.after, context);
    return { ...part, blocking, files: await withFiles(document, [[file, bytes]], file, context.blobs) };
  },
};

function checkReplaceable({ geometry, mesh, blocking, steps }: Document): void {
  if (!geometry) refuse("no-geometry", "There is no part to replace. Open one first.");
  const index = firstStepOffPart(steps, blocking);
  if (index >= 0) {
    refuse(
      "off-part",
      `What step ${index + 1}, ${steps[index].do}, made is not tied to the part, and cannot follow it. Replace the part before that step.`,
    );
  }
  if (mesh)
    refuse("no-blocks", "This mesh has no blocks to carry along. Recover its blocks, and associate them, first.");
}

/** Names make groups, as on opening a part, unless the user has had the chance to remove those. */
function withNames(blocking: Blocking, { old, revised, images }: Comparison): Blocking {
  const known = new Set([...old.surfaces, ...old.volumes].map(({ name }) => name));
  const descents = [[], [], revised.surfaces, revised.volumes].map((all, dim) => {
    const matched = new Set(images[dim].flat());
    return all.map(({ name }, id) => ({ name, fresh: !known.has(name) || !matched.has(id) }));
  });
  return { ...blocking, groups: withNewNames(blocking.groups, descents) };
}
