import type { Document } from "../../commands/document.ts";
import type { ExportOptions } from "../../commands/export/options.ts";
import type { MeshFormat } from "../../formats/meshFormats.ts";
import { UNITS } from "../../kernel/units.ts";

type Settings = Omit<ExportOptions, "format">;

const CELL_KINDS = [
  { title: "Linear, 8 nodes", order: 1, serendipity: false },
  { title: "Quadratic, 20 nodes", order: 2, serendipity: true },
  { title: "Quadratic, 27 nodes", order: 2, serendipity: false },
  { title: "Cubic, 64 nodes", order: 3, serendipity: false },
  { title: "Quartic, 125 nodes", order: 4, serendipity: false },
];

/** What this document can be asked for in this format. */
function offered({ mesh, blocking }: Document, format: MeshFormat | undefined) {
  const sampled = !mesh && !blocking.smoothing;
  return {
    kinds: CELL_KINDS.filter(({ order }) => order <= (sampled ? (format?.highestOrder ?? 1) : 1)),
    wedge: format?.wedges && blocking.slab !== undefined,
    parts: sampled && format?.loadParts !== undefined,
  };
}

/** Those of the user's choices that apply to this document. */
export function optionsFor(document: Document, format: MeshFormat | undefined, chosen: Settings) {
  const { kinds, wedge, parts } = offered(document, format);
  const kind = kinds.find(({ order, serendipity }) => order === chosen.order && serendipity === chosen.serendipity);
  return {
    unit: chosen.unit ?? format?.unit ?? document.unit ?? "m",
    ascii: format?.only ? format.only === "text" : Boolean(chosen.ascii),
    order: kind?.order,
    serendipity: kind?.serendipity,
    wedge: wedge ? chosen.wedge : undefined,
    parts: parts ? chosen.parts : undefined,
  };
}

interface Props {
  readonly document: Document;
  readonly format: MeshFormat | undefined;
  readonly options: Settings;
  readonly change: (some: Settings) => void;
}

export function ExportFields({ document, format, options, change }: Props) {
  const { kinds, wedge, parts } = offered(document, format);
  const kind = kinds.find(({ order, serendipity }) => order === options.order && serendipity === options.serendipity);
  const optional = (name: "wedge" | "parts", label: string, placeholder: string) => (
    <label className="field">
      <span>{label}</span>
      <input
        type="number"
        min={0}
        step={name === "parts" ? 1 : "any"}
        placeholder={placeholder}
        value={options[name] ?? ""}
        onChange={({ target }) => change({ [name]: target.value === "" ? undefined : target.valueAsNumber })}
      />
    </label>
  );
  return (
    <>
      <label className="field">
        <span>Unit of the coordinates</span>
        <select value={options.unit} onChange={({ target }) => change({ unit: UNITS[target.selectedIndex] })}>
          {UNITS.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      </label>
      {kinds.length > 1 && (
        <label className="field">
          <span>Kind of cell</span>
          <select value={(kind ?? kinds[0]).title} onChange={({ target }) => change(kinds[target.selectedIndex])}>
            {kinds.map(({ title }) => (
              <option key={title}>{title}</option>
            ))}
          </select>
        </label>
      )}
      {wedge && optional("wedge", "Wedge about the x axis, in degrees", "Flat")}
      {parts && optional("parts", "Parts, for a parallel run", "One piece")}
      {format && !format.only && (
        <label className="check">
          <input type="checkbox" checked={options.ascii} onChange={({ target }) => change({ ascii: target.checked })} />
          Write numbers as text
        </label>
      )}
    </>
  );
}
