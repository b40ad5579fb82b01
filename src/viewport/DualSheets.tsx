import { Fragment } from "react";
import type { SheetView } from "../worker/views.ts";
import { FIELD_LINES, REGION_MARKS } from "./colours.ts";
import { useFields } from "./editorContext.ts";
import { Dots, Lines, ORDER, Surfaces } from "./primitives.tsx";

const FAULTS = [2];

/** The frame field and its singular lines; and while sheets are being placed, those and their regions. */
export function DualSheets() {
  const { cutsView: view, cutting, meshView } = useFields("cutsView", "cutting", "meshView");
  if (!view || meshView) return null;
  const { placing, lit } = cutting;
  return (
    <>
      {cutting.crosses && (
        <Lines shapes={view.crosses} colour="--part-curve" order={ORDER.curves} widthPx={1} hiddenOpacity={0} />
      )}
      {FIELD_LINES.map(({ colour, only }) => (
        <Lines
          key={colour}
          shapes={view.lines}
          only={only}
          colour={colour}
          order={ORDER.edges + 2}
          widthPx={4}
          hiddenOpacity={0.8}
        />
      ))}
      <Dots shapes={view.marks} only={FAULTS} colour="--on-point" order={ORDER.nodes} sizePx={13} />
      {placing &&
        REGION_MARKS.map(({ colour, only }) => (
          <Fragment key={colour}>
            <Surfaces shapes={view.regions} only={only} colour={colour} order={ORDER.tint} opacity={0.2} />
            <Dots shapes={view.marks} only={only} colour={colour} order={ORDER.nodes} sizePx={11} />
          </Fragment>
        ))}
      {placing &&
        view.sheets.map((sheet, i) => <Sheet key={String(i)} sheet={sheet} colour="--on-curve" opacity={0.05} />)}
      {lit && <Sheet sheet={lit} colour="--preview" opacity={0.45} />}
    </>
  );
}

function Sheet({ sheet, colour, opacity }: { sheet: SheetView; colour: string; opacity: number }) {
  if (!sheet.ok) return null;
  return (
    <>
      <Surfaces shapes={sheet.value.surface} colour={colour} order={ORDER.tint} opacity={opacity} />
      <Lines shapes={sheet.value.rim} colour={colour} order={ORDER.edges} widthPx={2.5} />
    </>
  );
}
