import { Crosshair } from "lucide-react";
import { useId } from "react";
import { type Field, LENGTH, numberWhenEmpty } from "../../commands/fields.ts";
import { type Form, isPickField, isPlaceField, rivalOf } from "../../editor/form/form.ts";
import { fillForm } from "../../editor/form/formActions.ts";
import { AXES } from "../../viewport/AxisGizmo.tsx";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";
import { chooseFiles } from "../browserFiles.ts";
import { choiceLabel } from "./formWords.ts";
import { GroupList, GroupOptions } from "./GroupControls.tsx";
import { PickControl, PickHint } from "./PickControl.tsx";

interface Props {
  readonly form: Form;
  readonly field: Field;
}

const TRIPLES = new Set(["point", "vector", "counts"]);

export function FieldControl({ form, field }: Props) {
  const id = useId();
  const unit = useEditorState(({ document }) => document.unit ?? (form.texts.unit?.[0] || "m"));
  const { type } = field.control;
  const suffix = field.unit === LENGTH ? unit : field.unit;
  const rival = rivalOf(form, field);
  return (
    <fieldset
      disabled={rival !== undefined}
      className={`field ${TRIPLES.has(type) || type === "triples" ? "wide" : type}-field`}
      title={rival ? `Not together with “${rival.label}”.` : field.help}
      data-argument={field.key}
    >
      <label htmlFor={id}>
        {field.label} {suffix && <span className="hint">({suffix})</span>}
      </label>
      {isPickField(field) ? (
        <PickControl id={id} form={form} field={field} />
      ) : (
        <ValueControl id={id} form={form} field={field} />
      )}
      {isPickField(field) && <PickHint form={form} field={field} />}
    </fieldset>
  );
}

/** Hands the viewport's clicks to a point or a list of points, or back to the form's picks. */
function PlaceButton({ form, field }: Props) {
  const editor = useEditor();
  const active = form.active === field.key;
  if (!isPlaceField(field)) return null;
  return (
    <button
      type="button"
      className="plain place-button"
      aria-label={`Click in the viewport for ${field.label}`}
      title="Click in the viewport; it snaps to nodes and geometry points"
      aria-pressed={active}
      onClick={() => fillForm(editor, { active: active ? (form.fields.find(isPickField)?.key ?? null) : field.key })}
    >
      <Crosshair />
    </button>
  );
}

function ValueControl({ id, form, field }: Props & { id: string }) {
  const editor = useEditor();
  const { key, control, label, required } = field;
  const groups = useEditorState(({ document }) => document.blocking.groups);
  const texts = form.texts[key];
  const implied = numberWhenEmpty(field);
  const put = (text: string, at = 0) =>
    fillForm(editor, { texts: { [key]: AXES.map((_, i) => (i === at ? text : (texts[i] ?? ""))) } });
  const textInput = (at: number) => ({
    type: "text",
    autoComplete: "off",
    value: texts[at] ?? "",
    onChange: (event: { target: HTMLInputElement }) => put(event.target.value, at),
    onFocus: (event: { target: HTMLInputElement }) => event.target.select(),
  });

  if (TRIPLES.has(control.type)) {
    return (
      <div className="row">
        {AXES.map((axis, i) => (
          <span key={axis} className="coordinate" data-axis={axis}>
            <input id={i === 0 ? id : undefined} aria-label={`${label} ${axis}`} {...textInput(i)} />
          </span>
        ))}
        <PlaceButton form={form} field={field} />
      </div>
    );
  }
  // The groups of a mesh without blocks are not the blocking's, so their names are typed.
  if (control.type === "text" && control.group === "existing" && (groups.length > 0 || form.setting.hasBlocks)) {
    return (
      <select id={id} value={texts[0] ?? ""} onChange={(event) => put(event.target.value)}>
        <option value="">{required ? "Choose…" : "Everywhere"}</option>
        <GroupOptions groups={groups} />
      </select>
    );
  }
  if (control.type === "text" && control.group) {
    return (
      <div className="row">
        <input id={id} {...textInput(0)} />
        <GroupList label="Add to a group" groups={groups} chosen={texts[0]} choose={({ name }) => put(name)} />
      </div>
    );
  }
  switch (control.type) {
    case "triples":
      return (
        <div className="row">
          <textarea
            id={id}
            rows={4}
            placeholder={
              isPlaceField(field) ? "Click points, or type x y z on each line" : "Three numbers on each line"
            }
            value={texts[0] ?? ""}
            onChange={(event) => put(event.target.value)}
          />
          <PlaceButton form={form} field={field} />
        </div>
      );
    case "flag":
      return (
        <input
          id={id}
          type="checkbox"
          checked={texts[0] === "true"}
          onChange={(event) => put(String(event.target.checked))}
        />
      );
    case "choice":
      return (
        <select id={id} value={texts[0] ?? ""} onChange={(event) => put(event.target.value)}>
          {field.default === undefined && (
            <option value="">{required ? "Choose…" : (control.none ?? "Automatic")}</option>
          )}
          {control.options.map((option) => (
            <option key={option} value={option}>
              {choiceLabel(option)}
            </option>
          ))}
        </select>
      );
    case "file":
      return (
        <button
          id={id}
          type="button"
          className="plain"
          onClick={() => chooseFiles(false, ([file]) => fillForm(editor, { files: { [key]: file } }))}
        >
          <span>{form.files[key]?.name ?? "Choose…"}</span>
        </button>
      );
    case "ratio":
      return (
        <div className="row">
          <input id={id} placeholder={`${implied ?? "0 to 1"}`} {...textInput(0)} />
          <input
            type="range"
            aria-label={`${label} slider`}
            min={0.01}
            max={0.99}
            step={0.01}
            value={Number(texts[0]) || implied}
            onChange={(event) => put(event.target.value)}
          />
        </div>
      );
    default:
      return <input id={id} placeholder={`${implied ?? (required ? "" : "Optional")}`} {...textInput(0)} />;
  }
}
