import type { MaterialVolume, Overlay } from "../../kernel/methods/overlay/meshOverlay.ts";
import { formatNumber } from "../../kernel/numerics/scalar.ts";
import { refuse } from "../../kernel/refusal.ts";
import type { Context } from "../command.ts";
import { firstFew } from "./wording.ts";

/** Of a material's volume. */
const LARGEST_ERROR = 0.1;
const MOST_NAMED = 12;
const MOST_LISTED = 100;

export function tellVolumes({ volumes, discrepancy }: Overlay, { tell }: Context): void {
  const percent = (share: number) => `${Number((100 * share).toFixed(2))} %`;
  const figure = (volume: number) => Number(volume.toPrecision(6));
  if (discrepancy)
    tell({
      label: "Discrepancy",
      value: `${percent(discrepancy[0])} before correction, ${percent(discrepancy[1])} after`,
    });
  for (const { name, inSample, inMesh } of volumes) {
    const error = inSample > 0 ? ` (${inMesh > inSample ? "+" : ""}${percent(inMesh / inSample - 1)})` : "";
    tell({ label: `Volume of ${name}`, value: `${figure(inSample)} given, ${figure(inMesh)} meshed${error}` });
  }
  const names = (list: readonly MaterialVolume[]) => list.map(({ name }) => name).join(", ");
  const { lost, off } = lossesOf(volumes);
  if (lost.length > 0) tell({ label: "Left out", value: names(lost) });
  if (off.length > 0) tell({ label: `Off by over ${percent(LARGEST_ERROR)}`, value: names(off) });
}

function lossesOf(volumes: readonly MaterialVolume[]) {
  return {
    lost: volumes.filter(({ cells }) => cells === 0),
    off: volumes.filter(
      ({ cells, inSample, inMesh }) => cells > 0 && Math.abs(inMesh - inSample) > LARGEST_ERROR * inSample,
    ),
  };
}

/** Tells whether the argument "mayLose" lists a material's number. */
export function materialsIn(list = ""): (number: number) => boolean {
  if (list === "all") return () => true;
  const words = list.match(/[^\s,]+/g) ?? [];
  if (!words.every((word) => /^\d+$/.test(word)))
    refuse("bad-argument", '"mayLose" takes the numbers of materials, such as "4,7", or "all".');
  const numbers = new Set(words.map(Number));
  return (number) => numbers.has(number);
}

/** Refuses a mesh that has lost a material, or much of one. */
export function checkVolumes(volumes: readonly MaterialVolume[], mayLose: (number: number) => boolean): void {
  const { lost, off } = lossesOf(volumes);
  const unasked = (list: readonly MaterialVolume[]) =>
    list.filter(({ number }) => !mayLose(number)).map(({ name }) => name);
  const kinds: [names: string[], what: string][] = [
    [unasked(lost.filter(({ inSample }) => inSample > 0)), "Too thin or small for these cells, and lost"],
    [unasked(lost.filter(({ inSample }) => inSample === 0)), "Covered by earlier materials, or missed by the grid"],
    [unasked(off), `Off in volume by over ${formatNumber(100 * LARGEST_ERROR)} %`],
  ];
  const causes = kinds.flatMap(([names, what]) => (names.length > 0 ? `${what}: ${firstFew(names, MOST_NAMED)}.` : []));
  if (causes.length === 0) return;
  const numbers = [...lost, ...off].map(({ number }) => number).sort((a, b) => a - b);
  const list = numbers.length > MOST_LISTED ? "all" : numbers.join(",");
  refuse(
    "materials-lost",
    `${causes.join(" ")} Give a smaller size or "specks":1, or accept this with "mayLose":"${list}" (--may-lose ${list}).`,
  );
}
