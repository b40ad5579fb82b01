import { Tag } from "lucide-react";
import { useMemo } from "react";
import { type Form, groupIn, type PickField, withGroup } from "../editor/form.ts";
import { picksInGroup } from "../editor/groupPicks.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";

/** Fills a list of picks from one of the groups that hold its kind. */
export function GroupPicker({ form, field }: { form: Form; field: PickField }) {
  const editor = useEditor();
  const { blocking } = useFields("document").document;
  const { kind } = field.control;
  const groups = useMemo(
    () => blocking.groups.filter((group) => picksInGroup(blocking, group, kind).length > 0),
    [blocking, kind],
  );
  if (groups.length === 0) return null;
  function choose(name: string): void {
    const group = groups.find((other) => other.name === name);
    if (group) editor.setState({ form: withGroup(form, blocking, field, group), candidates: [] });
  }
  return (
    <span className="group-picker" title="Take a group">
      <Tag />
      <select
        aria-label={`Group for ${field.label}`}
        value={groupIn(form, field.key) ?? ""}
        onChange={(event) => choose(event.target.value)}
      >
        <option value="" disabled>
          Take a group
        </option>
        {groups.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </span>
  );
}

export function GroupOptions() {
  const { groups } = useFields("document").document.blocking;
  return groups.map(({ name }) => (
    <option key={name} value={name}>
      {name}
    </option>
  ));
}
