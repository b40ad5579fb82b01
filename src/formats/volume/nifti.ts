import { range } from "../../kernel/numerics/scalar.ts";
import { addScaled, cross, pointAt, scale, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { MOST_COMPRESSION, unzipped } from "../bytes/gzip.ts";
import { dataViewOf } from "../bytes/numbers.ts";
import { refuseFile } from "../bytes/text.ts";
import {
  binaryValues,
  countsOf,
  imageOf,
  LARGEST_IMAGE,
  type Layout,
  refuseTooLarge,
  rescaled,
  type Scan,
  stepsOf,
} from "./voxelData.ts";

/** Where the fields lie in the two versions of the header, by its length. */
// biome-ignore format: one version to a line
const HEADERS = new Map([
  [348, { wide: false, dim: 40, type: 70, spacing: 76, offset: 108, slope: 112, units: 123, qform: 252, sform: 254, quaternion: 256, rows: 280 }],
  [540, { wide: true, dim: 16, type: 12, spacing: 104, offset: 168, slope: 176, units: 500, qform: 344, sform: 348, quaternion: 352, rows: 400 }],
]);

// biome-ignore format: by their codes
const TYPES = new Map<number, Layout["type"]>([
  [2, "uint8"], [4, "int16"], [8, "int32"], [16, "float32"], [64, "float64"],
  [256, "int8"], [512, "uint16"], [768, "uint32"], [1024, "int64"], [1280, "uint64"],
]);

const UNITS_BY_CODE = [undefined, "m", "mm", "um"] as const;

/** NIfTI-1 or NIfTI-2 in one file, gzipped or not. */
export function readNifti(file: Uint8Array, name: string): Scan {
  const stated = file[0] === 0x1f && file.length > 8 ? dataViewOf(file).getUint32(file.length - 4, true) : 0;
  if (stated > LARGEST_IMAGE && stated < MOST_COMPRESSION * file.length) refuseTooLarge(name, stated);
  const bytes = unzipped(file, name);
  const view = dataViewOf(bytes);
  const lengthIn = (isLittle: boolean) => (bytes.length < 4 ? 0 : view.getInt32(0, isLittle));
  const little = HEADERS.has(lengthIn(true));
  const at = HEADERS.get(lengthIn(little));
  if (!at || bytes.length < lengthIn(little)) refuseFile(name, "it is named as NIfTI, but has no whole NIfTI header.");
  const reals = (from: number, count: number) =>
    range(count).map((i) => (at.wide ? view.getFloat64(from + 8 * i, little) : view.getFloat32(from + 4 * i, little)));
  const code = (from: number) => (at.wide ? view.getInt32(from, little) : view.getInt16(from, little));
  const [axes, ...sizes] = range(8).map((i) =>
    at.wide ? Number(view.getBigInt64(at.dim + 8 * i, little)) : code(at.dim + 2 * i),
  );
  const counts = countsOf(sizes.slice(0, axes), name);
  const type =
    TYPES.get(view.getInt16(at.type, little)) ??
    refuseFile(name, "its voxels are colours or complex numbers. Save one channel.");
  const offset = at.wide ? Number(view.getBigInt64(at.offset, little)) : reals(at.offset, 1)[0];
  const stored = binaryValues(
    bytes.subarray(Math.max(offset, lengthIn(little) + 4)),
    { counts, type, bigEndian: !little },
    name,
  );
  const [slope, intercept] = reals(at.slope, 2);
  const values = rescaled(stored, slope, intercept);

  const [hand, ...spacings] = reals(at.spacing, 4).map((spacing) => spacing || 1);
  let [steps, origin]: [Vec3[], Vec3] = [stepsOf(spacings), [0, 0, 0]];
  if (code(at.sform) > 0) {
    const rows = reals(at.rows, 12);
    const columns = range(4).map((c): Vec3 => [rows[c], rows[4 + c], rows[8 + c]]);
    [steps, origin] = [columns.slice(0, 3), columns[3]];
  } else if (code(at.qform) > 0) {
    const numbers = reals(at.quaternion, 6);
    steps = steps.map((step, axis) => turned(pointAt(numbers, 0), scale(step, axis === 2 ? Math.sign(hand) : 1)));
    origin = pointAt(numbers, 1);
  }
  const unit = UNITS_BY_CODE[(at.wide ? code(at.units) : bytes[at.units]) & 7];
  return {
    sample: imageOf(counts, values, steps, origin, name),
    unit,
    isAnatomical: code(at.sform) > 0 || code(at.qform) > 0,
  };
}

/** By the unit quaternion whose vector part this is. */
function turned(part: Vec3, vector: Vec3): Vec3 {
  const scalar = Math.sqrt(Math.max(0, 1 - part[0] ** 2 - part[1] ** 2 - part[2] ** 2));
  const once = cross(part, vector);
  return addScaled(addScaled(vector, once, 2 * scalar), cross(part, once), 2);
}
