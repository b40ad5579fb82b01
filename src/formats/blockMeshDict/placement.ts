/** Where a dictionary's coordinates go: through `prescale`, then `transform`, then `scale`. */
import { type Motion, movePoint, rotation, translation } from "../../kernel/numerics/motion.ts";
import { radians } from "../../kernel/numerics/scalar.ts";
import { cross, norm, normalise, scale, squareTo, type Vec3, ZERO } from "../../kernel/numerics/vec3.ts";
import { quoted } from "../bytes/text.ts";
import { type Dictionary, dictionaryOf } from "../openfoam/scopes.ts";
import { refuseAt } from "../openfoam/tokens.ts";
import { optional, required } from "./cursor.ts";
import type { Description } from "./description.ts";
import { checkEntries } from "./keywords.ts";

/** Lengths are multiplied by the factor, and then moved. */
export interface Placed {
  readonly description: Description;
  readonly factor: number;
  readonly motion?: Motion;
}

const ONE: Vec3 = [1, 1, 1];
/** The two axes that may be given, and which axis the first is. The second is the next one round. */
const AXIS_PAIRS = [
  ["e1", "e2", 0],
  ["e2", "e3", 1],
  ["e3", "e1", 2],
  ["axis", "direction", 2],
] as const;

const isEven = ([x, y, z]: Vec3): boolean => x === y && y === z;
const times = (a: Vec3, b: Vec3): Vec3 => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];

/** A scale that differs from axis to axis is applied to the vertices here, and would turn arcs into ellipses. */
export function placed(root: Dictionary, description: Description, used: ReadonlySet<string>): Placed {
  const [before, after] = [scaleOf(root, "prescale") ?? ONE, lastScale(root)];
  const settings = optional(root, "transform")?.dictionary("an origin and a rotation, in braces,");
  const motion = settings && motionOf(settings, used);
  if (motion ? isEven(before) && isEven(after) : isEven(times(before, after)))
    return {
      description,
      factor: before[0] * after[0],
      motion: motion && { ...motion, shift: scale(motion.shift, after[0]) },
    };
  const [curved] = [
    ...description.edges,
    ...description.projected,
    ...description.vertices.filter(({ onto }) => onto.length),
  ];
  if (curved) refuseAt(curved, "curved edges and projections are not supported with a scale that differs by axis.");
  const vertices = description.vertices.map(({ position, ...vertex }) => ({
    ...vertex,
    position: times(after, movePoint(motion ?? translation(ZERO), times(before, position))),
  }));
  return { description: { ...description, vertices }, factor: 1 };
}

/** To blockMesh a scale of 0 or less means none. */
function scaleOf(root: Dictionary, keyword: string): Vec3 | undefined {
  return optional(root, keyword)?.only((value): Vec3 => {
    if (keyword === "units") return scale(ONE, value.unit("length") ?? value.expected("a unit, such as [mm],"));
    const [x, y, z] = value.next?.kind === "list" ? value.vector("three scales") : scale(ONE, value.number("a scale"));
    return [x > 0 ? x : 1, y > 0 ? y : 1, z > 0 ? z : 1];
  });
}

/** Releases differ in which of these they prefer, so they must agree. */
function lastScale(root: Dictionary): Vec3 {
  const [first, ...others] = ["scale", "convertToMeters", "units"].filter((keyword) => root.entries.has(keyword));
  const factors = scaleOf(root, first) ?? ONE;
  const other = others.find((keyword) => scaleOf(root, keyword)?.join() !== factors.join());
  if (other) refuseAt(required(root, other).place, `"${other}" and "${first}" give different scales. Remove one.`);
  return factors;
}

function motionOf(given: Dictionary, used: ReadonlySet<string>): Motion {
  const system = dictionaryOf(given.entries.get("coordinateSystem")) ?? given;
  const axes = AXIS_PAIRS.flatMap(([first, second]) => [first, second]);
  checkEntries(
    system,
    ["type", "name", "note", "origin", "rotation", "coordinateRotation", "angle", "degrees", ...axes],
    used,
  );
  const word = (from: Dictionary, keyword: string) => optional(from, keyword)?.only((value) => value.word("a word"));
  const vector = (from: Dictionary, keyword: string) => required(from, keyword).only((value) => value.vector());
  if ((word(system, "type") ?? "cartesian") !== "cartesian")
    refuseAt(system, "only a cartesian transform is supported.");
  const shift = system.entries.has("origin") ? vector(system, "origin") : ZERO;
  const inner = dictionaryOf(system.entries.get("rotation") ?? system.entries.get("coordinateRotation"));
  const turn = inner ?? system;
  const pair = AXIS_PAIRS.find(([first, second]) => turn.entries.has(first) && turn.entries.has(second));
  const hasAxis = axes.some((keyword) => turn.entries.has(keyword));
  const type = (inner ? word(inner, "type") : word(system, "rotation")) ?? (hasAxis ? "axes" : "none");
  if (type === "none") return translation(shift);
  if (type === "axisAngle") {
    const angle = required(turn, "angle").only((value) => value.number("an angle"));
    const isRadians = /^(false|no|off)$/.test(word(turn, "degrees") ?? "");
    if (norm(vector(turn, "axis")) === 0) refuseAt(turn, "the axis has no length.");
    return { ...rotation(ZERO, vector(turn, "axis"), isRadians ? angle : radians(angle)), shift };
  }
  if (type !== "axes" && type !== "axesRotation")
    refuseAt(turn, `rotations of the type ${quoted(type)} are not supported. Use axes or axisAngle.`);
  if (!pair) refuseAt(turn, "two of e1, e2 and e3 must be given.");
  const first = normalise(vector(turn, pair[0]));
  const second = normalise(squareTo(vector(turn, pair[1]), first));
  const frame = [first, second, cross(first, second)];
  if (norm(frame[2]) < 0.5) refuseAt(turn, `${pair[0]} and ${pair[1]} are in line.`);
  const column = (axis: number) => frame[(axis + 3 - pair[2]) % 3];
  return { columns: [column(0), column(1), column(2)], shift };
}
