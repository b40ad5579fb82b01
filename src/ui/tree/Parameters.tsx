import { Plus, Trash2 } from "lucide-react";
import { type SubmitEvent, useRef, useState } from "react";
import type { Parameter } from "../../commands/document.ts";
import { usersOf } from "../../commands/parameters/change.ts";
import { scopeOf } from "../../commands/parameters/table.ts";
import { firstFew } from "../../commands/reports/wording.ts";
import { titleOf } from "../../editor/history/recipe.ts";
import {
  addParameter,
  parametricOf,
  removeParameter,
  renameParameter,
  setParameter,
} from "../../editor/parameterActions.ts";
import { unlessRefused } from "../../kernel/refusal.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { Entry } from "../controls/Entry.tsx";
import { IconButton } from "../controls/IconButton.tsx";
import { Section } from "../controls/Section.tsx";
import { type RowProps, VirtualList } from "../controls/VirtualList.tsx";
import { formatCount, formatNumber } from "../words.ts";

const COLUMNS = ["Name", "Expression", "Value"];
const MOST_LISTED = 12;

export function Parameters() {
  const { parameters = [], unit } = useEditorState(({ document }) => ({
    parameters: document.parameters,
    unit: document.unit,
  }));
  const isRevising = useEditorState(({ form }) => form?.revises !== undefined);
  const [chosen, setChosen] = useState(0);
  const values = unlessRefused(() => scopeOf({ parameters, unit }).values);
  return (
    <Section title="Parameters" note={parameters.length > 0 ? formatCount(parameters.length) : ""}>
      <fieldset className="parameters" aria-label="Named values" disabled={isRevising}>
        <VirtualList
          label="Parameters"
          className="parameter-table"
          count={parameters.length}
          rowHeightPx={28}
          columns={COLUMNS}
          row={(i, props) => (
            <Row
              {...props}
              parameter={parameters[i]}
              result={values?.get(parameters[i].name)}
              onFocus={() => setChosen(i)}
              onPointerEnter={() => setChosen(i)}
            />
          )}
        />
        <NewParameter />
      </fieldset>
      {isRevising ? (
        <p className="hint">Close the step that is being edited to change these.</p>
      ) : parameters.length > 0 ? (
        <Users name={parameters[Math.min(chosen, parameters.length - 1)].name} />
      ) : (
        <p className="hint">Name a value here, and use it in any number field, as in bore/2.</p>
      )}
    </Section>
  );
}

function Row({ parameter: { name, value }, result, ...props }: RowProps & { parameter: Parameter; result?: number }) {
  const editor = useEditor();
  const written = String(value);
  return (
    <div {...props}>
      <span role="cell">
        <Entry label={`Name of ${name}`} title={name} value={name} enter={(to) => renameParameter(editor, name, to)} />
      </span>
      <span role="cell">
        <Entry
          label={`Expression of ${name}`}
          title={written}
          value={written}
          enter={(text) => setParameter(editor, name, text)}
        />
      </span>
      <span role="cell" className="row">
        <span className="figures" title={result?.toString()}>
          {result !== undefined && formatNumber(result, 5)}
        </span>
        <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => removeParameter(editor, name)} />
      </span>
    </div>
  );
}

function NewParameter() {
  const editor = useEditor();
  const [[name, value], setTexts] = useState(["", ""]);
  const first = useRef<HTMLInputElement>(null);
  const input = { type: "text", autoComplete: "off", spellCheck: false };

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (editor.getState().task || !(await addParameter(editor, name.trim(), value))) return;
    setTexts(["", ""]);
    first.current?.focus();
  }

  return (
    <form onSubmit={add}>
      <input
        {...input}
        ref={first}
        aria-label="New parameter"
        placeholder="Name"
        value={name}
        onChange={({ target }) => setTexts([target.value, value])}
      />
      <input
        {...input}
        aria-label="Its expression"
        placeholder="Value"
        value={value}
        onChange={({ target }) => setTexts([name, target.value])}
      />
      <button type="submit" className="plain" aria-label="Add parameter" disabled={name.trim() === ""}>
        <Plus /> Add
      </button>
    </form>
  );
}

function Users({ name }: { name: string }) {
  const project = parametricOf(useFields("document", "history"));
  const { parameters, steps } = usersOf(project, name);
  const users = [...parameters, ...steps.map((i) => `step ${i + 1} (${titleOf(project.steps[i])})`)];
  return (
    <p className="hint parameter-users">
      <strong>{name}</strong> {users.length > 0 ? `is used by ${firstFew(users, MOST_LISTED)}.` : "is not used yet."}
    </p>
  );
}
