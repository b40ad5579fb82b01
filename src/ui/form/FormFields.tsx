import { useState } from "react";
import type { Field } from "../../commands/fields.ts";
import { COMMANDS } from "../../commands/registry.ts";
import { type Form, isFilled } from "../../editor/form/form.ts";
import { FieldControl } from "./FieldControl.tsx";

/** The rarer fields are folded away, unless the form opens with one of them filled. */
export function FormFields({ form }: { form: Form }) {
  const rare = form.fields.filter(({ key }) => COMMANDS[form.name].form.rare?.includes(key));
  const [open] = useState(() => rare.some((field) => isFilled(form, field)));
  const controls = (fields: readonly Field[]) =>
    fields.map((field) => <FieldControl key={field.key} form={form} field={field} />);
  return (
    <>
      {controls(form.fields.filter((field) => !rare.includes(field)))}
      {rare.length > 0 && (
        <details className="rare-fields" open={open}>
          <summary>More options</summary>
          <div>{controls(rare)}</div>
        </details>
      )}
    </>
  );
}
