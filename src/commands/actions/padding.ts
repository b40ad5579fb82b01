import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { insertLayer } from "../../kernel/blocking/sheets/insertSheet.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { entities, refuse } from "../../kernel/refusal.ts";
import type { Selection } from "../../kernel/steps/padding/antColony.ts";
import { layerOfBlocks, refuseNoSheet, sheetsOfBlocks } from "../../kernel/steps/padding/blockLayers.ts";
import { forcedOfBlocks, forcedOfCells } from "../../kernel/steps/padding/forcedFaces.ts";
import { layerFor, sheetsFor } from "../../kernel/steps/padding/layerFor.ts";
import { padCells } from "../../kernel/steps/padding/padCells.ts";
import { orientFaces } from "../../kernel/topology/lining.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";
import { thicknessOf } from "../arguments.ts";
import { loadMesh, storeMesh } from "../blobs/meshBlobs.ts";
import type { paddingCommands } from "../catalogue/padding.ts";
import type { Actions, Context } from "../command.ts";
import { needBlocks } from "../needs.ts";
import { howMany } from "../reports/wording.ts";

export const paddingActions: Actions<typeof paddingCommands> = {
  async pad(document, args, context) {
    const { blobs, geometry, tell, warn } = context;
    const { blocking } = document;
    const mesh = await loadMesh(document, blobs);
    if (mesh && args.depth) refuse("bad-argument", `A mesh without blocks takes "thickness", not "depth".`);
    const forced = mesh ? forcedOfCells(mesh) : seedsOf(blocking, geometry, args.faces);
    if (forced.length === 0) {
      warn("No corner on the boundary is flat, so nothing was padded.");
      return {};
    }
    const topology = topologyOf(mesh ?? blocking);
    const faces = mesh
      ? ((await layerFor(topology, forced, { lambda: args.lambda })) ??
        sheetsFor(topology, forced)[0]?.faces ??
        refuseNoSheet())
      : await layerOfBlocks(blocking, forced, args.lambda, context);
    tell({ label: "Faces that needed a layer", value: forced.length });
    tell({ label: "Faces padded", value: faces.length });
    const [lined, thickness] = [orientFaces(topology, faces), thicknessOf(args)];
    if (!mesh) return { blocking: insertLayer(blocking, lined, thickness, context) };
    const padded = { ...padCells(mesh, lined, thickness.ratio, geometry), dropped: mesh.dropped };
    return { mesh: await storeMesh(padded, document.geometry, blobs) };
  },

  suggestSheets({ blocking }, { faces, candidate }, context) {
    const seeds = seedsOf(blocking, context.geometry, faces);
    const sheets = found(blocking, seeds, context);
    const lit = candidate ? chosen(sheets, candidate).faces : seeds;
    context.tell({ label: "Faces lit", value: lit.length, entities: entities("face", lit) });
    list(sheets, undefined, context);
    return {};
  },

  completeSheet({ blocking }, args, context) {
    const topology = topologyOf(blocking);
    const sheets = found(blocking, seedsOf(blocking, context.geometry, args.faces), context);
    const sheet = chosen(sheets, args.candidate);
    list(sheets, sheet, context);
    return { blocking: insertLayer(blocking, orientFaces(topology, sheet.faces), thicknessOf(args), context) };
  },
};

function seedsOf(blocking: Blocking, geometry: Geometry, given?: readonly number[]): readonly number[] {
  needBlocks(blocking, "pad");
  return given ?? forcedOfBlocks(blocking, geometry);
}

function found(blocking: Blocking, seeds: readonly number[], context: Context): Selection[] {
  if (seeds.length === 0) refuse("no-faces", "No block has a flat corner on the part. Pick the faces to start from.");
  return sheetsOfBlocks(blocking, seeds, context);
}

function chosen(sheets: readonly Selection[], candidate: number): Selection {
  return (
    sheets[candidate - 1] ?? refuse("bad-argument", `"candidate" can be at most ${sheets.length} for these faces.`)
  );
}

function list(sheets: readonly Selection[], taken: Selection | undefined, { tell }: Context): void {
  for (const [i, sheet] of sheets.entries()) {
    const { faces, turns } = sheet;
    const value = `${howMany(faces.length, "new block")}, ${howMany(turns, "turn")}`;
    tell({ label: `Candidate ${i + 1}${sheet === taken ? ", taken" : ""}`, value });
  }
}
