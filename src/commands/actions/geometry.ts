import { isDictionaryName } from "../../formats/blockMeshDict/paths.ts";
import { unzipped } from "../../formats/bytes/gzip.ts";
import { mayBeHexMesh } from "../../formats/hexMesh/marks.ts";
import { sampleFormatOf } from "../../formats/volume/marks.ts";
import { blockCount } from "../../kernel/blocking/blocking.ts";
import { withSlab } from "../../kernel/blocking/slab.ts";
import { refuse } from "../../kernel/refusal.ts";
import { withFiles } from "../blobs/keptFiles.ts";
import type { geometryCommands } from "../catalogue/geometry.ts";
import type { Actions } from "../command.ts";
import { checkFeatureAngle } from "../open/featureAngle.ts";
import { openDictionary, readFileOrCase } from "../open/openDictionary.ts";

export const geometryActions: Actions<Omit<typeof geometryCommands, "replacePart">> = {
  async open(document, { file, unit, angle, sew }, context) {
    checkFeatureAngle(angle);
    context.progress?.(`Reading ${file}`);
    const { name, bytes } = await readFileOrCase(file, context.files);
    const refuseUnused = () => {
      if (angle === undefined && sew === undefined) return;
      refuse(
        "bad-argument",
        `"${sew === undefined ? "angle" : "sew"}" is for a part, and ${file} is none. Leave it out.`,
      );
    };
    if (isDictionaryName(name) || sampleFormatOf(file)) refuseUnused();
    if (isDictionaryName(name))
      return { ...(await openDictionary(document, { name, bytes }, unit, context)), unitAssumed: undefined };
    if (sampleFormatOf(file))
      return (await import("../open/openSample.ts")).openSample(document, bytes, { file, unit }, context);
    const contents = unzipped(bytes, file);
    if (mayBeHexMesh(contents, file)) {
      const { isHexMesh } = await import("../../formats/hexMesh/readHexMesh.ts");
      const { openMesh } = await import("../open/openMesh.ts");
      if (isHexMesh(contents, file)) {
        refuseUnused();
        return openMesh(document, { file, bytes, contents }, unit, context);
      }
    }
    const files = await withFiles(document, [[file, bytes]], file, context.blobs);
    const { openPart } = await import("../open/openPart.ts");
    return { ...(await openPart(document, contents, { file, unit, angle, sew }, context)), files };
  },

  start2D({ blocking, geometry, mesh }, { depth }) {
    if (geometry || mesh || blockCount(blocking) > 0) {
      refuse("not-empty", "A 2D project starts empty, and this one has geometry or blocks. Start a new project first.");
    }
    return { blocking: withSlab(blocking, depth) };
  },
};
