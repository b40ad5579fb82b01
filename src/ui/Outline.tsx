import { COMMANDS, isCommandName } from "../commands/registry.ts";
import type { Step } from "../commands/document.ts";
import { select } from "../editor/viewActions.ts";
import type { Group } from "../kernel/blocking/blocking.ts";
import { sub } from "../kernel/numerics/vec3.ts";
import { type Entity, entities, GEOMETRY_KINDS, PART_KINDS } from "../kernel/refusal.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";
import { CommandIcon } from "./CommandIcon.tsx";
import { Facts, Section } from "./Section.tsx";
import { counted, describePicks, formatCount, formatNumber } from "./words.ts";

export function PartSummary() {
  const { document, geometryView } = useFields("document", "geometryView");
  if (!geometryView) {
    return (
      <Section title="Part">
        <p className="hint">No part is open.</p>
      </Section>
    );
  }
  const { bounds, shapes, volumes } = geometryView;
  // The box is that of the tessellation, so a fourth digit would mislead.
  const size = sub(bounds.max, bounds.min).map((side) => formatNumber(side, 3));
  const [points, curves, surfaces] = shapes.map(({ starts }) => starts.length - 1);
  return (
    <Section title="Part">
      <Facts
        facts={[
          ["File", document.files.at(-1)?.name ?? ""],
          ["Size", `${size.join(" × ")} ${document.unit ?? "m"}`],
          ["Shape", `${counted(volumes.length, "volume")}, ${counted(surfaces, "surface")}`],
          ["Features", `${counted(curves, "curve")}, ${counted(points, "point")}`],
        ]}
      />
    </Section>
  );
}

function membersOf({ dim, members, geometry }: Group): Entity[] {
  return [...entities(PART_KINDS[dim], members), ...entities(GEOMETRY_KINDS[dim], geometry)];
}

export function Groups() {
  const editor = useEditor();
  const { groups } = useFields("document").document.blocking;
  return (
    <Section title="Groups" note={groups.length > 0 ? formatCount(groups.length) : ""}>
      {groups.length === 0 && (
        <p className="hint">Named faces and blocks become the patches and materials of the mesh.</p>
      )}
      <ul className="rows">
        {groups.map((group) => (
          <li key={`${group.dim} ${group.name}`}>
            <button
              type="button"
              title={`Select ${describePicks(membersOf(group))}`}
              onClick={() => select(editor, membersOf(group))}
            >
              <span>{group.name}</span>
              <span className="hint">{group.type}</span>
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** The names and numbers among a step's arguments. */
function detailsOf({ do: _name, step: _id, ...args }: Step): string {
  return Object.entries(args)
    .flatMap(([key, value]) => {
      if (typeof value === "number") return `${key} ${formatNumber(value)}`;
      return typeof value === "string" && (key === "file" || key === "name") ? value : [];
    })
    .join(", ");
}

export function Steps() {
  const { steps } = useFields("document").document;
  return (
    <Section title="Steps" note={steps.length > 0 ? formatCount(steps.length) : ""}>
      {steps.length === 0 && <p className="hint">Each command that you apply is listed here.</p>}
      <ol className="rows">
        {steps.map((step) => (
          <li key={step.step}>
            <CommandIcon name={step.do} />
            <strong>{isCommandName(step.do) ? COMMANDS[step.do].title : step.do}</strong>
            <span className="hint">{detailsOf(step)}</span>
          </li>
        ))}
      </ol>
    </Section>
  );
}
