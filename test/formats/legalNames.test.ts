import { expect, test } from "vitest";
import { legalNames } from "../../src/formats/legalNames.ts";

test("mended names stay apart, and a legal name keeps its place", () => {
  const warnings = [];
  const names = legalNames(
    ["a b", "a_b", "a b_2", "c", "c"],
    (name) => name.replaceAll(" ", "_"),
    (text) => warnings.push(text),
  );
  expect(names).toEqual(["a_b_2", "a_b", "a_b_2_2", "c", "c_2"]);
  expect(warnings).toHaveLength(3);
});
