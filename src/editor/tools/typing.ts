/** Numbers that are typed over the viewport, where no field has the focus. */

/** The text after a key, or undefined if the key is no part of a number. */
export function typedWith(text: string, key: string): string | undefined {
  if (key === "Backspace") return text.slice(0, -1);
  return (text === "" ? /^[\d.-]$/ : /^[\d.,;e -]$/).test(key) ? text + key : undefined;
}

/**
 * One comma between digits is a decimal comma, as in `0,3`; so are all of them in `0,3 1,5`. Spaces and semicolons part
 * numbers, and so do the commas of `1,0,-2`, `1, 2` and `0.5,2`. What is not a number comes out as NaN.
 */
export function typedNumbers(text: string): number[] {
  return text
    .split(/[ ;]+/)
    .flatMap((word) => (/^-?\d+,\d+(e-?\d+)?$/.test(word) ? word.replace(",", ".") : word.split(",")))
    .filter((word) => word !== "")
    .map(Number);
}

/** NaN unless the text is just one number. */
export function typedNumber(text: string): number {
  const numbers = typedNumbers(text);
  return numbers.length === 1 ? numbers[0] : Number.NaN;
}
