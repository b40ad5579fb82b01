import { cutPlanOf, hasSameCuts } from "../commands/cutPlan.ts";
import type { Document } from "../commands/document.ts";
import { blockCount } from "../kernel/blocking/blocking.ts";
import { distance } from "../kernel/numerics/vec3.ts";
import { unwrap } from "../kernel/refusal.ts";
import type { Watch } from "../worker/backend.ts";
import { firstLookAt } from "./followSample.ts";
import { currentEntry, type History } from "./history/history.ts";
import { type Editor, hasCells, isBlank, sceneBounds, type Views } from "./state.ts";
import { fit } from "./view/camera.ts";
import { ALL_BLOCKS, carryView } from "./view/carryView.ts";
import { NO_FILTERS } from "./view/filterState.ts";
import { keepInView } from "./view/keepInView.ts";
import { familiesOf } from "./view/sheetFamilies.ts";

/** The view is fitted again when an edit makes the scene this many times larger or smaller. */
const REFIT_RATIO = 1.5;

/** Fetches a document's views, and only then puts it in place of the open one. */
export async function show(editor: Editor, watch: Watch, document: Document, history: History): Promise<void> {
  const before = editor.getState();
  const samePart = document.geometry?.model === before.document.geometry?.model;
  let { geometryView, blockingView, storedView, sampleView, cutsView } = before;
  const sameSample = (document.sample ?? null) === (before.document.sample ?? null);
  if (!sameSample) sampleView = unwrap(await editor.backend("interactive", watch, "sampleView", document));
  if (!samePart) {
    geometryView = document.geometry && unwrap(await editor.backend("interactive", watch, "geometryView", document));
  }
  if (document.blocking !== before.document.blocking) {
    const empty = blockCount(document.blocking) === 0;
    // The page needs the topology and its sheets, and has nothing else to do while the worker makes the view.
    if (!empty) setTimeout(() => familiesOf(document.blocking));
    blockingView = empty ? null : unwrap(await editor.backend("interactive", watch, "blockingView", document));
  }
  if (document.mesh?.blob !== before.document.mesh?.blob)
    storedView = document.mesh ? unwrap(await editor.backend("interactive", watch, "storedView", document)) : null;
  if (!cutPlanOf(document)) cutsView = null;
  else if (!hasSameCuts(document, before.document))
    cutsView = unwrap(await editor.backend("disposable", watch, "cutsView", document));
  watch.signal.throwIfAborted();
  const views = { geometryView, blockingView, storedView, sampleView };
  const growth = extentOf(views) / extentOf(before);
  const sameProject = currentEntry(history).project === currentEntry(before.history).project;
  const newScene =
    !sameProject || !samePart || !sameSample || isBlank(before) || growth > REFIT_RATIO || growth < 1 / REFIT_RATIO;
  editor.setState((state) => ({
    ...views,
    ...(!sameSample && firstLookAt(sampleView)),
    camera: keepInView(state.camera, state.size, sceneBounds(before), sceneBounds(views)),
    ...(newScene && { camera: fit(state.camera, sceneBounds(views)), filters: NO_FILTERS }),
    ...(storedView && !before.storedView && { layers: { ...state.layers, mesh: true, heatmap: true } }),
    ...(!hasCells(views) && { layers: { ...state.layers, geometry: true, blocks: true, mesh: false, heatmap: false } }),
    // Once there are blocks, clicks are for them, and the singular lines stay as a guide.
    cutting: {
      ...state.cutting,
      ...(!blockingView !== !before.blockingView && { crosses: !blockingView }),
      placing: !blockingView || (blockingView === before.blockingView && state.cutting.placing),
      offers: [],
      lit: null,
      moving: null,
    },
    cutsView,
    document,
    history,
    revision: state.revision + 1,
    selection: sameProject && samePart && hasSameBlocks(document, before.document) ? state.selection : [],
    ...(newScene ? ALL_BLOCKS : carryView(state, before.document.blocking, document.blocking)),
    ...(!sameProject && { review: null }),
    hiddenSurfaces: sameProject && samePart ? state.hiddenSurfaces : [],
    candidates: [],
    indicated: [],
    form: null,
  }));
}

function extentOf(views: Views): number {
  const { min, max } = sceneBounds(views);
  return distance(min, max);
}

export function hasSameBlocks({ blocking: a }: Document, { blocking: b }: Document): boolean {
  return a.hexes.length === b.hexes.length && a.hexes.every((node, i) => node === b.hexes[i]);
}
