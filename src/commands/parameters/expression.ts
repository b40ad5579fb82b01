/** The arithmetic that may stand wherever a number does. */
import { type Operation, type Value, workOut } from "../../formats/arithmetic.ts";
import { quoted } from "../../formats/bytes/text.ts";
import { degrees, radians } from "../../kernel/numerics/scalar.ts";
import { refuse } from "../../kernel/refusal.ts";
import { UNITS, type Unit, unitFactor } from "../../kernel/units.ts";
import { noSuch } from "./suggest.ts";

/** A number, or the text of an expression. */
export type Quantity = number | string;

/** What expressions are worked out with. A length that carries a unit is converted to `unit`. */
export interface Scope {
  readonly values: ReadonlyMap<string, number>;
  readonly unit: Unit;
}

const LONGEST = 1000;
/** A result this close to a number of few digits is taken to be it, so that 0.3 / 0.1 is whole. */
const [FEW_DIGITS, ROUNDING] = [12, 1e-14];

/** Angles are in degrees, as in every command. Each takes as many numbers as it declares, but for `LIST_FUNCTIONS`. */
const FUNCTIONS = new Map<string, Operation>([
  ...(["sqrt", "cbrt", "abs", "floor", "ceil", "exp", "log", "log10", "pow", "min", "max", "hypot"] as const).map(
    (name) => [name, Math[name]] as const,
  ),
  ...(["sin", "cos"] as const).map((name) => [name, (x: number) => Math[name](radians(x))] as const),
  ...(["asin", "acos", "atan"] as const).map((name) => [name, (x: number) => degrees(Math[name](x))] as const),
  ["tan", (x) => (Math.abs(x % 180) === 90 ? Number.NaN : Math.tan(radians(x)))],
  ["atan2", (y, x) => degrees(Math.atan2(y, x))],
  ["round", (x) => Math.sign(x) * Math.round(Math.abs(x))],
]);
const LIST_FUNCTIONS = new Set(["min", "max", "hypot"]);

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const LENGTH = String.raw`(${NUMBER})(?:\s*(${UNITS.join("|")})(?![\p{L}\p{N}_]))?`;
const PIECE = new RegExp(String.raw`${LENGTH}|${NAME}|[<>=!]=|&&|\|\||\S`, "gu");
const [IS_NAME, IS_LENGTH] = [NAME, LENGTH].map((pattern) => new RegExp(`^${pattern}$`, "u"));

function rounded(value: number): number {
  const short = Number(value.toPrecision(FEW_DIGITS));
  return Math.abs(short - value) <= ROUNDING * Math.abs(value) ? short : value;
}

export const isName = (text: string): boolean => IS_NAME.test(text);

/** Whether a name already means something in an expression. */
export const isReserved = (name: string): boolean =>
  name === "pi" || FUNCTIONS.has(name) || UNITS.some((unit) => unit === name);

/** The parameters that a quantity names. */
export function namesIn(quantity: Quantity): string[] {
  if (typeof quantity === "number" || quantity.length > LONGEST) return [];
  const pieces: string[] = quantity.match(PIECE) ?? [];
  return pieces.filter((piece, i) => isName(piece) && !isReserved(piece) && pieces[i + 1] !== "(");
}

export const renamedIn = (text: string, from: string, to: string): string =>
  text.replace(PIECE, (piece) => (piece === from ? to : piece));

/** `subject` is what the quantity is for, and starts the message of a refusal. */
export function calculate(quantity: Quantity, { values, unit }: Scope, subject: string): number {
  if (typeof quantity === "number") return quantity;
  const fail = (cause: string) =>
    refuse("bad-expression", `${subject}: ${quoted(quantity.trim())} cannot be worked out: ${cause}.`);
  if (quantity.length > LONGEST) fail(`it has over ${LONGEST} characters`);
  const real = (value: number): Value => ({ value, whole: false });

  function atom(piece: string): Value {
    const [, digits, own = unit] = IS_LENGTH.exec(piece) ?? [];
    if (digits) return real(Number(digits) * unitFactor(own as Unit, unit));
    if (piece === "pi") return real(Math.PI);
    if (FUNCTIONS.has(piece)) fail(`${piece} needs brackets, as in ${piece}(2)`);
    if (!isName(piece)) fail(`${quoted(piece)} was not expected`);
    return real(values.get(piece) ?? fail(noSuch("parameter", piece, [...values.keys()])));
  }

  function functionNamed(name: string) {
    const operation = FUNCTIONS.get(name) ?? fail(noSuch("function", name, [...FUNCTIONS.keys()]));
    return (given: readonly Value[]) => {
      if (given.length !== operation.length && !(LIST_FUNCTIONS.has(name) && given.length > 0))
        fail(`${name} takes ${operation.length === 1 ? "one number" : "two numbers"}`);
      return real(operation(...given.map(({ value }) => rounded(value))));
    };
  }

  const pieces = quantity.match(PIECE) ?? fail("it is empty");
  return rounded(workOut(pieces, { fail, atom, functionNamed, powers: true, strict: true }).value);
}

/**
 * What somebody has typed for one number: that number, or else an expression that has yet to be checked.
 * A comma between digits is a decimal mark, unless it parts the numbers that a function takes.
 */
export function typedQuantity(typed: string, subject: string): Quantity {
  const inFunction: boolean[] = [];
  const text = typed.trim().replace(/([\p{L}_][\p{L}\p{N}_]*)(\s*\()?|[()]|[\d.]+(?:,\d+)?/gu, (piece, name, call) => {
    if (call || piece === "(") inFunction.push(Boolean(call));
    else if (piece === ")") inFunction.pop();
    if (name || inFunction.at(-1) || !/^\d+,/.test(piece)) return piece;
    const decimal = piece.replace(",", ".");
    if (!/^[1-9]\d{0,2},\d{3}$/.test(piece)) return decimal;
    const whole = piece.replace(",", "");
    return refuse(
      "bad-expression",
      `${subject}: ${piece} could mean ${Number(decimal)} or ${whole}. Type one of those.`,
    );
  });
  const value = text === "" ? Number.NaN : Number(text);
  if (Number.isNaN(value)) return text;
  return Number.isFinite(value) ? value : refuse("bad-argument", `${subject}: ${quoted(text)} is not a finite number.`);
}
