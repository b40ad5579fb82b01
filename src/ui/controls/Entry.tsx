import { type InputHTMLAttributes, useState } from "react";

interface Props extends Pick<InputHTMLAttributes<HTMLInputElement>, "placeholder" | "title" | "disabled"> {
  readonly label: string;
  readonly value: string;
  /** Tells whether the text was taken. If not, it stays to be corrected. */
  readonly enter: (text: string) => Promise<boolean | undefined>;
}

/** A field whose text counts once Enter is pressed or it is left. Escape drops what was typed. */
export function Entry({ label, value, enter, ...input }: Props) {
  const [draft, setDraft] = useState<{ text: string; over: string; state: "typed" | "sent" | "refused" } | null>(null);
  // After an undo, say, the text would hide a value that it was not typed over.
  const typed = draft?.over === value ? draft : null;

  async function finish(): Promise<void> {
    if (!typed || typed.text === value) return setDraft(null);
    const sent = { ...typed, state: "sent" } as const;
    setDraft(sent);
    const isTaken = await enter(typed.text.trim());
    setDraft((now) => (now !== sent ? now : isTaken ? null : { ...sent, state: "refused" }));
  }

  return (
    <input
      {...input}
      type="text"
      autoComplete="off"
      spellCheck={false}
      aria-label={label}
      aria-invalid={typed?.state === "refused"}
      value={typed?.text ?? value}
      onChange={({ target }) => setDraft({ text: target.value, over: value, state: "typed" })}
      onBlur={() => (typed?.state === "refused" ? setDraft(null) : typed?.state === "typed" && finish())}
      onKeyDown={(event) => {
        if (event.key === "Enter" && typed?.state !== "sent") void finish();
        if (event.key === "Enter" || (event.key === "Escape" && typed)) event.preventDefault();
        if (event.key === "Escape") setDraft(null);
      }}
    />
  );
}
