import { type Editor, projectName } from "../../editor/state.ts";
import { perform } from "../../editor/tasks.ts";
import { MEASURES, unitOf } from "../../kernel/quality/measures.ts";
import { refuse, unwrap } from "../../kernel/refusal.ts";
import { themeColour } from "../../viewport/theme.ts";
import { snapshots } from "../../viewport/snapshot.ts";
import type { QualitySummary } from "../../worker/views.ts";
import { download } from "../browserFiles.ts";
import { rampOf, ticksOf } from "./figures.ts";
import { reportHtml } from "./reportHtml.ts";

const LEGEND_PX = { margin: 16, width: 240, bar: 10, line: 18 };

/** The scene as it is on screen, with the heatmap's legend in a strip below it. */
async function pictureOf(editor: Editor): Promise<HTMLCanvasElement | undefined> {
  const scene = await snapshots.get(editor)?.();
  if (!scene) return undefined;
  const { meshView, layers, size, document: open } = editor.getState();
  const quality = layers.heatmap ? meshView?.quality : undefined;
  const density = scene.width / size.width;
  const strip = quality ? 2 * LEGEND_PX.line + LEGEND_PX.bar + LEGEND_PX.margin : 0;
  const picture = document.createElement("canvas");
  [picture.width, picture.height] = [scene.width, scene.height + density * strip];
  const pen = picture.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = themeColour("--panel");
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.drawImage(scene, 0, 0);
  pen.setTransform(density, 0, 0, density, density * LEGEND_PX.margin, scene.height);
  if (quality) drawLegend(pen, quality, open.unit ?? "m");
  return picture;
}

function drawLegend(pen: CanvasRenderingContext2D, quality: QualitySummary, lengthUnit: string): void {
  const { width, bar, line } = LEGEND_PX;
  const gradient = pen.createLinearGradient(0, 0, width, 0);
  const ramp = rampOf(quality.measure);
  for (const [i, colour] of ramp.entries()) gradient.addColorStop(i / (ramp.length - 1), colour);
  pen.fillStyle = gradient;
  pen.fillRect(0, line, width, bar);
  pen.fillStyle = themeColour("--text");
  pen.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  pen.textBaseline = "middle";
  const measure = MEASURES[quality.measure];
  const unit = unitOf(measure, lengthUnit);
  pen.fillText(unit ? `${measure.title} (${unit})` : measure.title, 0, line / 2);
  const ticks = ticksOf(quality);
  for (const [i, tick] of ticks.entries()) {
    pen.textAlign = i === 0 ? "left" : i === ticks.length - 1 ? "right" : "center";
    pen.fillText(tick, (width * i) / (ticks.length - 1), 1.5 * line + bar);
  }
}

export function savePicture(editor: Editor): Promise<void> {
  return perform(editor, "Save PNG", async () => {
    const picture = await pictureOf(editor);
    const data = picture && (await new Promise<Blob | null>((resolve) => picture.toBlob(resolve)));
    if (!data) refuse("no-picture", "There is no 3D view to save. Open a part or add a box first.");
    download({ name: `${projectName(editor.getState())}.png`, data });
  });
}

export function saveReport(editor: Editor): Promise<void> {
  return perform(editor, "Quality report", async (watch) => {
    const state = editor.getState();
    const report = unwrap(await editor.backend("disposable", watch, "meshReport", state.document));
    const name = projectName(state);
    const html = reportHtml(name, state.document.unit ?? "m", report, (await pictureOf(editor))?.toDataURL());
    download({ name: `${name}-quality.html`, data: new Blob([html], { type: "text/html" }) });
  });
}
