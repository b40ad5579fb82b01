import { faultInTyping } from "../../editor/form/formRequest.ts";
import { useFields } from "../../viewport/editorContext.ts";
import type { Figures } from "../../worker/display/previewView.ts";
import { formatCount } from "../words.ts";
import { inFormWords } from "./formWords.ts";

const ROWS: readonly { label: string; title?: string; text: (figures: Figures) => string }[] = [
  { label: "Blocks", text: ({ blocks }) => formatCount(blocks) },
  { label: "Cells", text: ({ cells }) => (cells === null ? "–" : formatCount(cells)) },
  {
    label: "Worst quality",
    title:
      "The least scaled Jacobian of the mesh, or of a coarser one if it is large; 1 is best, and 0 or less is folded",
    text: ({ worst }) => (Number.isFinite(worst) ? worst.toFixed(2) : "–"),
  },
];

/** What Apply would do, or why it would be refused. */
export function PreviewSummary() {
  const { preview, refusal, form, document } = useFields("preview", "refusal", "form", "document");
  const mistyped = form && faultInTyping(form, document);
  const outcome = mistyped ? { ok: false as const, refusal: mistyped } : preview?.outcome;
  if (!outcome) return null;
  if (!outcome.ok) {
    const { code, message } = outcome.refusal;
    if (message === refusal?.message) return null;
    // A form that has only just opened, or is only half filled in, has done nothing wrong.
    return (
      <p className={code === "bad-argument" || form?.untouched ? "hint" : "preview-refusal"}>
        {inFormWords(message, form)}
      </p>
    );
  }
  const { before, after } = outcome.value;
  return (
    <table className="preview-summary" aria-label="Preview">
      <thead>
        <tr>
          <th scope="col">Preview</th>
          <th scope="col">Now</th>
          <th scope="col">After</th>
        </tr>
      </thead>
      <tbody>
        {ROWS.map(({ label, title, text }) => (
          <tr key={label} title={title}>
            <th scope="row">{label}</th>
            <td>{text(before)}</td>
            <td className={title && after.worst <= 0 ? "bad" : undefined}>
              {text(after) === text(before) ? text(after) : <b>{text(after)}</b>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
