import { degrees, radians } from "../../kernel/numerics/scalar.ts";
import { type Operation, type Value, workOut } from "../arithmetic.ts";
import { numberIn, quoted } from "../bytes/text.ts";
import { type Place, refuseAt } from "./tokens.ts";

const PLAIN = "sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log log10 sqrt cbrt pow hypot";
const FUNCTIONS = new Map<string, Operation>([
  ...`${PLAIN} floor ceil min max abs`.split(" ").map((name) => [name, Math[name as "max"]] as const),
  ...["label", "int", "trunc"].map((name) => [name, Math.trunc] as const),
  ...["scalar", "double", "float"].map((name) => [name, (x: number) => x] as const),
  ["round", (x) => Math.sign(x) * Math.round(Math.abs(x))],
  ["mag", Math.abs],
  ["fabs", Math.abs],
  ["sqr", (x) => x * x],
  ["magSqr", (x) => x * x],
  ["pow3", (x) => x ** 3],
  ["pow4", (x) => x ** 4],
  ["sign", (x) => (x < 0 ? -1 : 1)],
  ["fmod", (x, y) => x % y],
  ["degToRad", (x = 1) => radians(x)],
  ["radToDeg", (x = 1) => degrees(x)],
  ["pi", () => Math.PI],
]);
const CASTS = new Set(["label", "int"]);
const KEEP_WHOLE = new Set(["min", "max", "abs", "mag"]);
const CONSTANTS = new Map(
  Object.entries({ pi: Math.PI, M_PI: Math.PI, twoPi: 2 * Math.PI, piByTwo: Math.PI / 2, true: 1, false: 0 }),
);

const PIECE =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|\$(?:<\w+>)?(?:\{[^}]*\}|[!/][\w/]*|[\w:.]+)|(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?|[\w:]*\w|[<>=!]=|&&|\|\||\S/gi;
const MOST_ARGUMENTS = 3;

/** Works out the arithmetic of `#eval` or, with `integers`, of `#calc`, which is C++. */
export function evaluate(text: string, place: Place, macro: (name: string) => Value, integers: boolean): Value {
  const pieces = (text.match(PIECE) ?? []).filter((piece) => !/^\/[/*]/.test(piece));
  const fail = (cause: string) => refuseAt(place, `${quoted(text.trim())} cannot be worked out: ${cause}.`);
  const unknown = (piece: string) =>
    fail(`${quoted(piece)} is not arithmetic that is known here, and code is never run`);
  const unqualified = (piece: string) => piece.replace(/^.*::/, "");

  function atom(piece: string): Value {
    if (piece[0] === "$") return variable(piece);
    if (/^\.?\d/.test(piece)) return { value: numberIn(piece), whole: /^\d+$/.test(piece) };
    return { value: CONSTANTS.get(unqualified(piece)) ?? unknown(piece), whole: false };
  }

  /** A type, as in `$<scalar>a`, decides whether it is whole, however its value was written. */
  function variable(piece: string): Value {
    const { value, whole } = macro(piece.replace(/^\$(<\w+>)?\{?|\}$/g, ""));
    const [, type] = /^\$<(\w+)>/.exec(piece) ?? [];
    if (!type) return { value, whole };
    if (CASTS.has(type) && !Number.isInteger(value)) fail(`${quoted(piece)} is ${value}, which is not whole`);
    return { value, whole: CASTS.has(type) };
  }

  function functionNamed(piece: string) {
    const name = unqualified(piece);
    const operation = FUNCTIONS.get(name) ?? unknown(piece);
    return (values: readonly Value[]): Value => {
      if (values.length > MOST_ARGUMENTS) fail(`${quoted(piece)} is given too many numbers`);
      const whole = CASTS.has(name) || (KEEP_WHOLE.has(name) && values.every((value) => value.whole));
      return { value: operation(...values.map(({ value }) => value)), whole };
    };
  }

  return workOut(pieces, { fail, atom, functionNamed, integers });
}
