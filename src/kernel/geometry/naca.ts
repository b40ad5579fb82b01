import { range } from "../numerics/scalar.ts";
import type { Vec3 } from "../numerics/vec3.ts";
import { refuse } from "../refusal.ts";
import type { Stroke } from "./outline.ts";

/** Along each side, closer together at the nose and the tail. */
const STEPS = 100;

/** Half the thickness, for a thickness of 1 (Jacobs, Ward and Pinkerton, 1933). The last term is changed to close the tail. */
const halfThickness = (x: number, sharp: boolean): number =>
  5 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - (sharp ? 0.1036 : 0.1015) * x ** 4);

/** A four-digit section of unit chord, with its nose at the origin. `place` moves each point. */
export function nacaStrokes(digits: string, sharp: boolean, place: (point: Vec3) => Vec3): Stroke[] {
  const code = /^(?:naca)?[ -]?(\d)(\d)(\d\d)$/i.exec(digits.trim());
  if (!code) refuse("bad-argument", `${JSON.stringify(digits)} is not a NACA four-digit section, such as "2412".`);
  const [camber, crest, thickness] = [Number(code[1]) / 100, Number(code[2]) / 10, Number(code[3]) / 100];
  if (thickness === 0)
    refuse("bad-argument", `NACA ${digits} has no thickness. Its last two digits must be 01 or more.`);
  if (camber > 0 && crest === 0) refuse("bad-argument", `NACA ${digits} has camber, so its second digit cannot be 0.`);
  const points = range(2 * STEPS + 1).map((i) => {
    const x = (1 - Math.cos((Math.PI * Math.abs(i - STEPS)) / STEPS)) / 2;
    const reach = x < crest ? crest : 1 - crest;
    const slope = Math.atan((2 * camber * (crest - x)) / reach ** 2);
    const half = Math.sign(STEPS - i) * thickness * halfThickness(x, sharp);
    return place([x - half * Math.sin(slope), camber * (1 - ((x - crest) / reach) ** 2) + half * Math.cos(slope), 0]);
  });
  if (sharp) return [{ points: points.with(-1, points[0]), split: STEPS }];
  return [{ points, split: STEPS }, { points: [points[2 * STEPS], points[0]] }];
}
