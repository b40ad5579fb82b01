import { range } from "../../kernel/numerics/scalar.ts";
import { cross, norm, normalise, pointAt, scale, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { asUtf8, quoted, refuseFile } from "../bytes/text.ts";
import { Header, headerLines, plain } from "./header.ts";
import { commonUnit } from "./lengthUnits.ts";
import {
  binaryValues,
  byteCountOf,
  countsOf,
  imageOf,
  inflated,
  type Layout,
  type ReadBeside,
  type Scan,
  stepsOf,
  textValues,
} from "./voxelData.ts";

const C_TYPES = new Map([
  ["char", "int8"],
  ["short", "int16"],
  ["int", "int32"],
  ["longlong", "int64"],
  ["float", "float32"],
  ["double", "float64"],
]);

function typeOf(text: string, name: string): Layout["type"] {
  const plain = text
    .toLowerCase()
    .replace(/\s+|_t$/g, "")
    .replace(/^unsigned/, "u")
    .replace(/^signed/, "")
    .replace(/(short|long)int$/, "$1");
  const type = plain.replace(/[^u].*/, (rest) => C_TYPES.get(rest) ?? rest);
  if (!/^(u?int(8|16|32|64)|float(32|64))$/.test(type))
    refuseFile(name, `its type, ${quoted(text)}, is not a kind of number.`);
  return type as Layout["type"];
}

const FIELD = /^([^:]+):(?!=)(.*)$/;
/** All that the format has. Anything else is a "key:=value", which is its writer's own affair. */
const FIELDS = new Set(
  `dimension, type, block size, encoding, endian, content, min, max, old min, old max, data file, line skip, byte skip,
  number, sample units, space, space dimension, space units, space origin, space directions, measurement frame, sizes,
  spacings, thicknesses, axis mins, axis maxs, centers, centerings, labels, units, kinds`
    .split(",")
    .map(plain),
);
const ANATOMICAL_SPACE = /^((right|left)\W(anterior|posterior)\Wsuperior|(ras|las|lps)t?$|scanner\Wxyz)/i;
const SPATIAL_KIND = /^(domain|space|none|\?+)$/i;

const isField = (text: string) => FIELDS.has(plain(FIELD.exec(text)?.[1] ?? ""));
const wordsOf = (text = "") => (text.match(/"[^"]*"|[^\s,"]+/g) ?? []).map((word) => word.replaceAll('"', ""));
const isIdle = (text: string) => text === "" || text.startsWith("#");

/** A blank line ends the header, unless a field follows: then a person put it there. */
function goesOn(bytes: Uint8Array, from: number): boolean {
  for (const { text } of headerLines(bytes, from)) if (!isIdle(text)) return isField(text);
  return false;
}

/** The fields, and where attached data starts. */
function headerOf(bytes: Uint8Array, name: string) {
  const header = new Header(name);
  let [start, afterBlank] = [0, false];
  for (const { text, line, end } of headerLines(bytes)) {
    if (start === 0 && isIdle(text)) continue;
    if (start === 0 && !/^NRRD000\d/i.test(text)) break;
    const isFirst = start === 0;
    start = end;
    if (text === "" && !afterBlank && !goesOn(bytes, end)) break;
    afterBlank = text === "" || (afterBlank && isIdle(text));
    const [, key, value] = FIELD.exec(text) ?? [];
    if (isField(text)) header.set(key, value, line);
    else if (!isFirst && !isIdle(text) && !text.includes(":="))
      refuseFile(name, `${quoted(key ?? text)} is no field of NRRD. Correct it, or put "#" before it.`, line);
    // The names of the files of a list follow it, and this refuses one.
    header.dataFile("data file");
  }
  if (start === 0) refuseFile(name, 'it is named as NRRD, but does not begin with "NRRD000".');
  return { header, start };
}

function valuesOf(stored: Uint8Array, header: Header, layout: Layout, name: string) {
  let data = stored;
  for (let [lines] = header.optionalNumbers(1, "line skip") ?? [0]; lines > 0 && data.includes(10); lines--)
    data = data.subarray(data.indexOf(10) + 1);
  const [skip] = header.optionalNumbers(1, "byte skip") ?? [0];
  const encoding = header.needed("encoding").toLowerCase();
  if (["gzip", "gz"].includes(encoding))
    return binaryValues(inflated(data, layout, name, Math.max(0, skip)), layout, name);
  if (!["raw", "ascii", "text", "txt"].includes(encoding))
    refuseFile(name, `its encoding is ${quoted(encoding)}. Save it as raw, gzip or ascii.`);
  data = data.subarray(skip < 0 ? -byteCountOf(layout, name) : skip);
  return encoding === "raw" ? binaryValues(data, layout, name) : textValues(data, layout.counts, name);
}

/** The older way to place an image: a spacing, or the two ends, of each axis. Entries may be "nan". */
function axisRanges(header: Header, counts: Vec3, axes: number) {
  const perAxis = (key: string) => {
    const text = header.text(key) ?? "nan ".repeat(axes);
    const numbers = header.numbers(key, axes, text.replace(/nan/gi, "0"));
    return wordsOf(text).map((word, axis) => (/nan/i.test(word) ? undefined : numbers[axis]));
  };
  const [spacings, mins, maxs] = ["spacings", "axis mins", "axis maxs"].map(perAxis);
  const centrings = wordsOf(header.text("centers") ?? header.text("centerings"));
  return range(Math.min(3, axes)).map((axis) => {
    const isNode = /^node$/i.test(centrings[axis] ?? "");
    const [min, max, steps] = [mins[axis], maxs[axis], counts[axis] - Number(isNode)];
    const spacing = spacings[axis] ?? (min === undefined || max === undefined || steps === 0 ? 1 : (max - min) / steps);
    const start = min ?? (max === undefined ? undefined : max - steps * spacing);
    return { spacing, first: start === undefined ? 0 : start + (isNode ? 0 : spacing / 2) };
  });
}

function placeOf(header: Header, counts: Vec3, axes: number, name: string) {
  const spatial = Math.min(3, axes);
  const given = (header.text("space directions") ?? "").replace(/none/gi, "");
  const width = given ? given.split(")")[0].split(",").length : spatial;
  const units = wordsOf(header.text("space units") ?? header.text("units")).slice(0, Math.min(3, width));
  const { unit, factors } = commonUnit(units, name);
  const inSpace = (list: readonly number[]) =>
    pointAt(
      factors.map((factor, c) => factor * (list[c] ?? 0)),
      0,
    );
  const ranges = axisRanges(header, counts, axes);
  const origin = inSpace(header.optionalNumbers(width, "space origin") ?? ranges.map(({ first }) => first));
  if (!given) return { unit, origin, steps: stepsOf(ranges.map(({ spacing }, axis) => spacing * factors[axis])) };
  const directions = header.numbers("space directions", width * spatial, given);
  const steps = range(spatial).map((axis) => inSpace(directions.slice(width * axis, width * axis + width)));
  // A picture's thickness is along its normal, which is z unless it stands in space.
  if (spatial < 3) steps.push(scale(width < 3 ? [0, 0, 1] : normalise(cross(steps[0], steps[1])), norm(steps[0])));
  return { unit, origin, steps };
}

export async function readNrrd(saved: Uint8Array, name: string, beside: ReadBeside): Promise<Scan> {
  const bytes = asUtf8(saved);
  const { header, start } = headerOf(bytes, name);
  const [axes] = header.numbers("dimension", 1);
  const counts = countsOf(header.numbers("sizes", axes), name);
  const kind = wordsOf(header.text("kinds")).find((word, axis) => counts[axis] > 1 && !SPATIAL_KIND.test(word));
  if (kind) refuseFile(name, `one of its axes is of the kind ${quoted(kind)}, and is no length. Save one channel.`);
  const type = typeOf(header.needed("type"), name);
  const endian = header.text("endian")?.toLowerCase() ?? "little";
  if (endian !== "little" && endian !== "big")
    refuseFile(name, `"endian" is ${quoted(endian)}, but must be little or big.`);
  const layout = { counts, type, bigEndian: endian === "big" };
  const file = header.dataFile("data file");
  const values = valuesOf(file === undefined ? bytes.subarray(start) : await beside(file), header, layout, name);
  const { steps, origin, unit } = placeOf(header, counts, axes, name);
  const isAnatomical = ANATOMICAL_SPACE.test(header.text("space") ?? "");
  return { sample: imageOf(counts, values, steps, origin, name), unit, isAnatomical };
}
