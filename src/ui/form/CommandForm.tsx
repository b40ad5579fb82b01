import { useEffect, useRef } from "react";
import { COMMANDS } from "../../commands/registry.ts";
import { startsWithTyping } from "../../editor/form/form.ts";
import { applyForm, closeForm } from "../../editor/form/formActions.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { CommandIcon } from "../CommandIcon.tsx";
import { FormFields } from "./FormFields.tsx";
import { PreviewSummary } from "./PreviewSummary.tsx";

/** The form of any command, made from its fields alone. */
export function CommandForm() {
  const editor = useEditor();
  const { form } = useFields("form");
  const busy = useEditorState(({ task }) => task !== null);
  const element = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const opened = editor.getState().form;
    const first = (selector: string) => element.current?.querySelector<HTMLElement>(selector);
    const pick = opened && startsWithTyping(opened) ? null : first(".pick.empty[aria-pressed=true]");
    (pick ?? first(":is(input, textarea, select:not(.group-picker *)):enabled") ?? first("[type=submit]"))?.focus();
    // A long form may have been scrolled, and the panels that take its place should start at their top.
    const side = element.current?.parentElement;
    return () => side?.scrollTo(0, 0);
  }, [editor]);
  if (!form) return null;
  const { title, summary } = COMMANDS[form.name];
  return (
    <form
      ref={element}
      className="command-form"
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault();
        void applyForm(editor);
      }}
    >
      <h2>
        <CommandIcon name={form.name} />
        {title}
      </h2>
      <p className="hint">{summary}</p>
      <FormFields form={form} />
      <div className="outcome">
        <PreviewSummary />
        <div className="buttons">
          <button type="button" className="plain" title="Escape" onClick={() => closeForm(editor)}>
            Close
          </button>
          <button type="submit" className="primary" title="Enter" disabled={busy}>
            Apply
          </button>
        </div>
      </div>
    </form>
  );
}
