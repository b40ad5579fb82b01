/** Works out arithmetic, for OpenFOAM dictionaries and for parameters. Nothing but arithmetic can be expressed. */
import { quoted } from "./bytes/text.ts";

/** Whether a number is whole matters in C++, where a whole number divided by another is whole. */
export interface Value {
  readonly value: number;
  readonly whole: boolean;
}

export type Operation = (...values: number[]) => number;

/** What differs between the languages. */
export interface Dialect {
  readonly fail: (cause: string) => never;
  /** The value of a number or a name. */
  readonly atom: (piece: string) => Value;
  readonly functionNamed: (name: string) => (values: readonly Value[]) => Value;
  /** Whether whole numbers stay whole, as in C++. */
  readonly integers?: boolean;
  /** Whether `^` raises to a power. */
  readonly powers?: boolean;
  /** Whether every part that counts must be finite, and not only the result. */
  readonly strict?: boolean;
}

/** From the loosest binding to the tightest. */
const LEVELS: readonly Record<string, Operation>[] = [
  { "||": (a, b) => Number(a !== 0 || b !== 0) },
  { "&&": (a, b) => Number(a !== 0 && b !== 0) },
  { "==": (a, b) => Number(a === b), "!=": (a, b) => Number(a !== b) },
  { "<": (a, b) => +(a < b), ">": (a, b) => +(a > b), "<=": (a, b) => +(a <= b), ">=": (a, b) => +(a >= b) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
];

const DEEPEST = 100;
const NOT_FINITE = "the result is not a finite number";

/** `pieces` are the numbers, names and signs of an expression, in order. */
export function workOut(pieces: readonly string[], dialect: Dialect): Value {
  const { fail, integers = false } = dialect;
  let [at, depth] = [0, 0];
  /** False inside the side of a `? :` that is not taken, which may well divide by zero. */
  let counts = true;
  const accept = (piece: string) => pieces[at] === piece && ++at > 0;
  const expect = (piece: string) => accept(piece) || fail(`"${piece}" is missing`);
  const finite = (result: Value, cause: string) =>
    dialect.strict && counts && !Number.isFinite(result.value) ? fail(cause) : result;

  function choice(): Value {
    const test = binary(0);
    if (!accept("?")) return test;
    const [yes, , no] = [side(Boolean(test.value)), expect(":"), side(!test.value)];
    return { value: (test.value ? yes : no).value, whole: yes.whole && no.whole };
  }

  function side(isTaken: boolean): Value {
    const outer = counts;
    counts &&= isTaken;
    const value = nested(choice);
    counts = outer;
    return value;
  }

  function binary(level: number): Value {
    if (level === LEVELS.length) return nested(power);
    let left = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], pieces[at])) {
      const operation = LEVELS[level][pieces[at++]];
      const right = binary(level + 1);
      const [value, whole] = [operation(left.value, right.value), integers && left.whole && right.whole];
      const cause = right.value === 0 ? "it divides by zero" : NOT_FINITE;
      left = finite({ value: whole ? Math.trunc(value) : value, whole }, cause);
    }
    return left;
  }

  function nested(part: () => Value): Value {
    if (++depth > DEEPEST) fail("it is nested too deeply");
    const value = part();
    depth--;
    return value;
  }

  function power(): Value {
    const base = operand();
    if (!dialect.powers || !accept("^")) return base;
    return finite({ value: base.value ** nested(power).value, whole: false }, NOT_FINITE);
  }

  function operand(): Value {
    const piece = pieces[at++] ?? fail("it ends too soon");
    if (piece === "-" || piece === "+" || piece === "!") {
      const { value, whole } = nested(power);
      return { value: piece === "!" ? Number(!value) : piece === "-" ? -value : value, whole };
    }
    if (piece === "(") {
      const inside = choice();
      expect(")");
      return inside;
    }
    if (!/^[\p{L}_:]/u.test(piece) || !accept("(")) return finite(dialect.atom(piece), NOT_FINITE);
    const call = dialect.functionNamed(piece);
    const values = pieces[at] === ")" ? [] : [choice()];
    while (accept(",")) values.push(choice());
    expect(")");
    return finite(call(values), `${piece}(${values.map(({ value }) => value).join(", ")}) has no value`);
  }

  const result = choice();
  if (at < pieces.length) fail(`${quoted(pieces[at])} was not expected`);
  return Number.isFinite(result.value) ? result : fail(NOT_FINITE);
}
