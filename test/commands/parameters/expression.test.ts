import { expect, test } from "vitest";
import { calculate, renamedIn, typedQuantity } from "../../../src/commands/parameters/expression.ts";
import { scopeOf } from "../../../src/commands/parameters/table.ts";
import { range } from "../../../src/kernel/numerics/scalar.ts";

const scope = (values: [string, number | string][]) =>
  scopeOf({ unit: "mm", parameters: values.map(([name, value]) => ({ name, value })) });

const PIPE = scope([
  ["wall", "bore / 10"],
  ["bore", 40],
  ["third", "1/3"],
  ["Länge", "0.5 m"],
  ["none", 0],
]);

test.each([
  ["bore/2 + wall", 24],
  ["1 - 2 - 3", -4],
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2^-1", 0.5],
  ["0.3/0.1", 3],
  ["floor(0.3/0.1)", 3],
  ["third * 3", 1],
  ["third", 1 / 3],
  ["bore * sin(30)", 20],
  ["atan2(1, 1)", 45],
  ["max(1, 2, 3, bore)", 40],
  ["2in + 1e1 um", 50.81],
  ["Länge", 500],
  ["none > 0 ? 1/none : 7", 7],
])("%s is %d", (text, value) => expect(calculate(text, PIPE, "Size")).toBe(value));

test.each([
  ["boer/2", 'there is no parameter "boer" (did you mean "bore"?)'],
  ["constructor", 'there is no parameter "constructor" (the parameters are wall, bore,'],
  ["__proto__", 'there is no parameter "__proto__"'],
  ['constructor("return 1")()', 'there is no function "constructor"'],
  ["bore.constructor", '"." was not expected'],
  ["sqr(2)", 'did you mean "sqrt"?'],
  ["bore/none", "it divides by zero"],
  ["min(1/none, 2)", "it divides by zero"],
  ["sqrt(-1)", "sqrt(-1) has no value"],
  ["sqrt(1, 2)", "sqrt takes one number"],
  ["9^9^9", "not a finite number"],
  ["2 bore", '"bore" was not expected'],
  ["(bore", '")" is missing'],
  [" ", "it is empty"],
  [`${"(".repeat(400)}1${")".repeat(400)}`, "it is nested too deeply"],
  [`${"-".repeat(900)}1`, "it is nested too deeply"],
  [`${"2^".repeat(400)}1`, "it is nested too deeply"],
  ["1+".repeat(1e6), "it has over 1000 characters"],
])("bad expression %# is refused with its cause", (text, cause) => {
  expect(() => calculate(text, PIPE, "Size")).toThrow(cause);
  expect(() => calculate(text, PIPE, "Size")).toThrow(/^Size: .{0,200}$/);
});

test("a table is refused for a cycle, a repeated name or a name that cannot be one", () => {
  const table = (text: string) => () => scope(text.split(";").map((row) => row.split("=") as [string, string]));
  expect(table("a=b;b=c+1;c=a")).toThrow("Parameter a depends on itself, through b, c.");
  expect(table("a=2*a")).toThrow("Parameter a depends on itself.");
  expect(table("a=1;a=2")).toThrow('There is already a parameter "a".');
  expect(table("2a=1")).toThrow("cannot name a parameter");
  expect(table("mm=1")).toThrow("it is a function, a constant or a unit");
  expect(table("constructor=2;__proto__=constructor^2")().values.get("__proto__")).toBe(4);
});

test("each parameter of a long chain is worked out once", () => {
  const chain = range(1000).map((i): [string, string] => [`a${i}`, i < 999 ? `a${i + 1} + a${i + 1}` : "1"]);
  expect(scope(chain).values.get("a0")).toBe(2 ** 999);
  expect(() => scope([...chain, ["b", 1]])).toThrow("a project may have 1000");
});

test("a typed comma is a decimal mark, but not between the numbers of a function", () => {
  const typed = ["0,5", "-1,5e-3", "0,125", "bore*0,5", "max(1,5)", "max(a1,(0,5))"];
  expect(typed.map((text) => typedQuantity(text, "Size"))).toEqual([
    0.5,
    -0.0015,
    0.125,
    "bore*0.5",
    "max(1,5)",
    "max(a1,(0.5))",
  ]);
  expect(() => typedQuantity("1,250", "Cells")).toThrow("Cells: 1,250 could mean 1.25 or 1250.");
});

test("renaming leaves longer names and exponents alone", () => {
  expect(renamedIn("e + 1e3 * e2 - (e)", "e", "gap")).toBe("gap + 1e3 * e2 - (gap)");
});
