import { useState } from "react";
import { typedNumber } from "../../editor/tools/typing.ts";

interface Props {
  readonly label: string;
  readonly unit?: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** Is given any number that is typed, even one beyond the slider's ends. */
  readonly onChange: (value: number) => void;
}

/** A slider with its number beside it. */
export function Slider({ label, unit, value, onChange, ...scale }: Props) {
  const [typed, setTyped] = useState<string | null>(null);
  const decimals = Math.max(0, Math.min(20, 1 - Math.floor(Math.log10(scale.step))));
  return (
    <div className="slider">
      <span>
        {label} {unit && <span className="hint">({unit})</span>}
      </span>
      <input
        type="range"
        aria-label={label}
        {...scale}
        value={value}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <input
        type="text"
        aria-label={label}
        value={typed ?? Number(value.toFixed(decimals))}
        onBlur={() => setTyped(null)}
        onChange={({ target: { value: text } }) => {
          setTyped(text);
          if (Number.isFinite(typedNumber(text))) onChange(typedNumber(text));
        }}
      />
    </div>
  );
}
