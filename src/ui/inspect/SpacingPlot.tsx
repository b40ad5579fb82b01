import { useEffect, useState } from "react";
import { fetchSpacing } from "../../editor/sheetRows.ts";
import { formatPoint } from "../../kernel/numerics/vec3.ts";
import { useEditor, useFields } from "../../viewport/editorContext.ts";
import type { SpacingView } from "../../worker/views.ts";
import { formatCount } from "../words.ts";
import { shortNumber } from "./figures.ts";

const PLOT = { left: 52, right: 256, top: 8, bottom: 66 };
/** Cells that differ by more than this factor are plotted on a logarithmic scale. */
const LINEAR_UP_TO = 30;

export function SpacingPlot({ edge }: { edge: number }) {
  const editor = useEditor();
  const { document } = useFields("document");
  const [spacing, setSpacing] = useState<SpacingView | null>(null);
  useEffect(() => {
    let wanted = true;
    void fetchSpacing(editor, edge, () => wanted).then((fetched) => wanted && setSpacing(fetched));
    return () => {
      wanted = false;
    };
  }, [editor, document, edge]);
  if (!spacing) return null;
  const { samples, from, to, warning } = spacing;
  const ends = [
    ["First cell", samples[0], from],
    ["Last cell", samples[samples.length - 1], to],
  ] as const;
  return (
    <div className="spacing">
      <Plot spacing={spacing} />
      <table aria-label="Spacing along the edge">
        <thead>
          <tr>
            <th>Length ({document.unit ?? "m"})</th>
            <th className="requested">Requested</th>
            <th className="achieved">Achieved</th>
          </tr>
        </thead>
        <tbody>
          {ends.map(([name, { requested, achieved }, place]) => (
            <tr key={name} title={`At ${formatPoint(place)}`}>
              <th scope="row">{name}</th>
              <td>{shortNumber(requested)}</td>
              <td>{shortNumber(achieved)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        The first cell is at {formatPoint(from)}.{document.blocking.smoothing && " These are before smoothing."}
      </p>
      {warning && <p className="notice warning">{warning}</p>}
    </div>
  );
}

function Plot({ spacing: { samples, cells } }: { spacing: SpacingView }) {
  const sizes = samples.flatMap(({ requested, achieved }) => [requested, achieved]);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const logarithmic = least > 0 && most > LINEAR_UP_TO * least;
  const share = (size: number) => (logarithmic ? Math.log(size / least) / Math.log(most / least) : size / (most || 1));
  const x = (cell: number) => PLOT.left + ((PLOT.right - PLOT.left) * (cell + 0.5)) / cells;
  const y = (size: number) => PLOT.bottom - (PLOT.bottom - PLOT.top) * share(size);
  const asked = samples.map(({ cell, requested }) => `${x(cell)},${y(requested)}`);
  return (
    <svg viewBox="0 0 260 84" role="img" aria-label="The length of each cell along the edge">
      <path className="axes" d={`M${PLOT.left},${PLOT.top - 4}V${PLOT.bottom}H${PLOT.right}`} />
      {[most, logarithmic ? least : 0].map((size, i) => (
        <text key={i} x={PLOT.left - 5} y={y(size) + 4} textAnchor="end">
          {shortNumber(size)}
        </text>
      ))}
      <text x={PLOT.left} y={80}>
        Cell 1
      </text>
      <text x={(PLOT.left + PLOT.right) / 2} y={80} textAnchor="middle">
        {logarithmic && "logarithmic"}
      </text>
      <text x={PLOT.right} y={80} textAnchor="end">
        {formatCount(cells)}
      </text>
      <polyline className="requested" points={asked.join(" ")} />
      {samples.map(({ cell, achieved }) => (
        <circle key={cell} className="achieved" cx={x(cell)} cy={y(achieved)} r={samples.length > 40 ? 1.2 : 2.2} />
      ))}
    </svg>
  );
}
