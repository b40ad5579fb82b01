import { degrees, radians } from "../../kernel/numerics/scalar.ts";
import { numberIn, quoted } from "../bytes/text.ts";
import { type Place, refuseAt } from "./tokens.ts";

/** `#calc` is C++, in which a whole number divided by another is whole. */
export interface Value {
  readonly value: number;
  readonly whole: boolean;
}

type Operation = (...values: number[]) => number;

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

/** From the loosest binding to the tightest. */
const LEVELS: readonly Record<string, Operation>[] = [
  { "||": (a, b) => Number(a !== 0 || b !== 0) },
  { "&&": (a, b) => Number(a !== 0 && b !== 0) },
  { "==": (a, b) => Number(a === b), "!=": (a, b) => Number(a !== b) },
  { "<": (a, b) => +(a < b), ">": (a, b) => +(a > b), "<=": (a, b) => +(a <= b), ">=": (a, b) => +(a >= b) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
];

const PIECE =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|\$(?:<\w+>)?(?:\{[^}]*\}|[!/][\w/]*|[\w:.]+)|(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?|[\w:]*\w|[<>=!]=|&&|\|\||\S/gi;
const DEEPEST = 100;

/** Works out the arithmetic of `#eval` or, with `integers`, of `#calc`. Nothing but arithmetic can be expressed. */
export function evaluate(text: string, place: Place, macro: (name: string) => Value, integers: boolean): Value {
  const pieces = (text.match(PIECE) ?? []).filter((piece) => !/^\/[/*]/.test(piece));
  let [at, depth] = [0, 0];
  const fail = (cause: string) => refuseAt(place, `${quoted(text.trim())} cannot be worked out: ${cause}.`);
  const accept = (piece: string) => pieces[at] === piece && ++at > 0;
  const expect = (piece: string) => accept(piece) || fail(`"${piece}" is missing`);

  function choice(): Value {
    const test = binary(0);
    if (!accept("?")) return test;
    const [yes, , no] = [nested(choice), expect(":"), nested(choice)];
    return { value: (test.value ? yes : no).value, whole: yes.whole && no.whole };
  }

  function binary(level: number): Value {
    if (level === LEVELS.length) return nested(operand);
    let left = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], pieces[at])) {
      const operation = LEVELS[level][pieces[at++]];
      const right = binary(level + 1);
      const [value, whole] = [operation(left.value, right.value), integers && left.whole && right.whole];
      left = { value: whole ? Math.trunc(value) : value, whole };
    }
    return left;
  }

  function nested(part: () => Value): Value {
    if (++depth > DEEPEST) fail("it is nested too deeply");
    const value = part();
    depth--;
    return value;
  }

  function operand(): Value {
    const piece = pieces[at++] ?? fail("it ends too soon");
    if (piece === "-" || piece === "+" || piece === "!") {
      const { value, whole } = nested(operand);
      return { value: piece === "!" ? Number(!value) : piece === "-" ? -value : value, whole };
    }
    if (piece === "(") {
      const inside = choice();
      expect(")");
      return inside;
    }
    if (piece[0] === "$") return variable(piece);
    if (/^\.?\d/.test(piece)) return { value: numberIn(piece), whole: /^\d+$/.test(piece) };
    const name = piece.replace(/^.*::/, "");
    const unknown = () => fail(`${quoted(piece)} is not arithmetic that is known here, and code is never run`);
    return accept("(")
      ? call(name, FUNCTIONS.get(name) ?? unknown())
      : { value: CONSTANTS.get(name) ?? unknown(), whole: false };
  }

  /** A type, as in `$<scalar>a`, decides whether it is whole, however its value was written. */
  function variable(piece: string): Value {
    const { value, whole } = macro(piece.replace(/^\$(<\w+>)?\{?|\}$/g, ""));
    const [, type] = /^\$<(\w+)>/.exec(piece) ?? [];
    if (!type) return { value, whole };
    if (CASTS.has(type) && !Number.isInteger(value)) fail(`${quoted(piece)} is ${value}, which is not whole`);
    return { value, whole: CASTS.has(type) };
  }

  function call(name: string, operation: Operation): Value {
    const values = pieces[at] === ")" ? [] : [choice()];
    while (values.length < 3 && accept(",")) values.push(choice());
    expect(")");
    const whole = CASTS.has(name) || (KEEP_WHOLE.has(name) && values.every((value) => value.whole));
    return { value: operation(...values.map(({ value }) => value)), whole };
  }

  const result = choice();
  if (at < pieces.length) fail(`${quoted(pieces[at])} was not expected`);
  return Number.isFinite(result.value) ? result : fail("the result is not a finite number");
}
