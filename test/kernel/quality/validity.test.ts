import { expect, test } from "vitest";
import { evenSteps, sampling, transformNet } from "../../../src/kernel/numerics/bezier.ts";
import { seededRandom } from "../../../src/kernel/numerics/random.ts";
import { range } from "../../../src/kernel/numerics/scalar.ts";
import { cross, dot, pointAt, scale, sub } from "../../../src/kernel/numerics/vec3.ts";
import { validityOf } from "../../../src/kernel/quality/validity.ts";
import { jacobianCoefficients } from "../../../src/kernel/quality/validityPolynomial.ts";

function netOf(degree, map) {
  const steps = evenSteps(degree);
  return Float64Array.from(steps.flatMap((w) => steps.flatMap((v) => steps.flatMap((u) => map(u, v, w)))));
}

/** By central differences, at every combination of the parameters. */
function sampledJacobians(net, degree, parameters) {
  const step = 1e-5;
  const shifted = (axis, by) =>
    transformNet(
      net,
      range(3).map((a) =>
        sampling(
          degree,
          parameters.map((t) => t + (a === axis ? by : 0)),
        ),
      ),
    );
  const pairs = range(3).map((axis) => [shifted(axis, step), shifted(axis, -step)]);
  return range(parameters.length ** 3).map((i) => {
    const [u, v, w] = pairs.map(([a, b]) => scale(sub(pointAt(a, i), pointAt(b, i)), 0.5 / step));
    return dot(u, cross(v, w));
  });
}

test.each([1, 2, 3, 4])("verdicts at degree %i agree with dense sampling", (degree) => {
  const random = seededRandom(degree);
  const seen = new Set();
  for (const trial of range(40)) {
    const net = netOf(degree, (...point) => point.map((x) => x + ((random() - 0.5) * trial) / (25 * degree)));
    const verdict = validityOf(net, degree);
    seen.add(verdict);
    expect(verdict).toBe(Math.min(...sampledJacobians(net, degree, evenSteps(12))) > 0 ? "valid" : "inverted");
    const spread = Float64Array.from([...jacobianCoefficients(net, degree)].flatMap((value) => [value, 0, 0]));
    const [value] = transformNet(
      spread,
      range(3).map(() => sampling(3 * degree - 1, [0.3])),
    );
    expect(value).toBeCloseTo(sampledJacobians(net, degree, [0.3])[0], 6);
  }
  expect(seen.size).toBe(2);
});

test.each([1e-9, 1, 1e9])("a wedge is undecided, a mirrored box inverted and a thin one valid at size %d", (size) => {
  const verdict = (map) =>
    validityOf(
      netOf(2, (u, v, w) => scale(map(u, v, w), size)),
      2,
    );
  expect(verdict((u, v, w) => [u, u * v, w])).toBe("undecided");
  expect(verdict((u, v, w) => [v, u, w])).toBe("inverted");
  expect(verdict((u, v, w) => [u, v, 1e-8 * w + u * u])).toBe("valid");
});
