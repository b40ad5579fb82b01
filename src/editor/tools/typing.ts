/** Numbers that are typed over the viewport, where no field has the focus. */
import { typedQuantity } from "../../commands/parameters/expression.ts";
import { Refused } from "../../kernel/refusal.ts";

/** The text after a key, or undefined if the key is no part of a number. */
export function typedWith(text: string, key: string): string | undefined {
  if (key === "Backspace") return text.slice(0, -1);
  return (text === "" ? /^[\d.-]$/ : /^[\d.,;e -]$/).test(key) ? text + key : undefined;
}

/**
 * Spaces and semicolons part numbers, and so do the commas of `1,0,-2`, `1, 2` and `0.5,2`. Any other comma is read as in
 * a field, where `0,3` is 0.3. What a field would not take as a number comes out as NaN.
 */
export function typedNumbers(text: string): number[] {
  const words = text.split(/,? +|;/).flatMap((word) => (/,.*[,.]|\..*,|,-/.test(word) ? word.split(",") : word));
  return words.filter((word) => word !== "").map(numberIn);
}

function numberIn(word: string): number {
  try {
    return Number(typedQuantity(word, ""));
  } catch (error) {
    if (error instanceof Refused) return Number.NaN;
    throw error;
  }
}

/** NaN unless the text is just one number. */
export function typedNumber(text: string): number {
  const numbers = typedNumbers(text);
  return numbers.length === 1 ? numbers[0] : Number.NaN;
}
