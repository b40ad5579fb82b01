/** What the image formats share: the bytes of their voxels, and their place in space. */

import { unzlibSync } from "fflate";
import { cellCountOf, type Image, type Values } from "../../kernel/methods/overlay/sample.ts";
import { determinant, movePoint } from "../../kernel/numerics/motion.ts";
import { norm, scale, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Unit } from "../../kernel/units.ts";
import { MOST_COMPRESSION, unzipped } from "../bytes/gzip.ts";
import { dataViewOf } from "../bytes/numbers.ts";
import { LARGEST_COORDINATE, refuseFile } from "../bytes/text.ts";
import { TextReader } from "../bytes/textReader.ts";
import { formatBytes } from "../output.ts";
import type { VoxelType } from "./marks.ts";

const ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** Once unpacked. */
export const LARGEST_IMAGE = 1e9;
/** Of a voxel's volume over that of a box with its sides. */
const LEAST_SQUARENESS = 0.5;

export interface Layout {
  readonly counts: Vec3;
  /** Voxels of 64-bit integers are read as the nearest floating-point numbers. */
  readonly type: VoxelType | "int64" | "uint64";
  readonly bigEndian: boolean;
}

export interface Scan {
  readonly sample: Image;
  /** What the file says of itself. */
  readonly unit?: Unit;
  /** It lies in an anatomical space, whose lengths are millimetres by custom. */
  readonly isAnatomical: boolean;
}

/** The bytes of a file that another names. */
export type ReadBeside = (name: string) => Promise<Uint8Array>;

const widthOf = ({ type }: Pick<Layout, "type">): number => Number(type.replace(/\D+/, "")) / 8;

/** A picture is one voxel thick, and further axes must have one entry. */
export function countsOf(sizes: readonly number[], name: string): Vec3 {
  if (!sizes.every((size) => Number.isInteger(size) && size > 0))
    refuseFile(name, `its counts of voxels, ${sizes.join(" x ")}, are not all whole and above 0.`);
  if (sizes.length < 2 || sizes.slice(3).some((size) => size > 1))
    refuseFile(
      name,
      `it has ${sizes.join(" x ")} values, and only one value for each voxel of a 2D or 3D image can be read.`,
    );
  return [sizes[0], sizes[1], sizes[2] ?? 1];
}

export function byteCountOf(layout: Omit<Layout, "bigEndian">, name: string): number {
  const size = cellCountOf(layout) * widthOf(layout);
  if (size > LARGEST_IMAGE) refuseTooLarge(name, size);
  return size;
}

export function refuseTooLarge(name: string, size: number): never {
  return refuseFile(
    name,
    `its voxels take ${formatBytes(size)}, and the most is ${formatBytes(LARGEST_IMAGE)}. Crop or coarsen it.`,
  );
}

function refuseCount(name: string, layout: Layout, found: string): never {
  const wanted = `${layout.counts.join(" x ")} voxels of ${layout.type} take ${byteCountOf(layout, name)} bytes`;
  return refuseFile(name, `${wanted}, but the data ${found}. Check the counts and the type, or copy the file again.`);
}

/** From gzip or zlib, into no more room than the header states. `skip` bytes come before the voxels. */
export function inflated(bytes: Uint8Array, layout: Layout, name: string, skip = 0): Uint8Array {
  const size = byteCountOf(layout, name) + skip;
  const tooLong = () => refuseCount(name, layout, "unpacks to more, or is cut off");
  if (size > MOST_COMPRESSION * bytes.length || bytes.length < 8) refuseCount(name, layout, "is too short");
  if (bytes[0] === 0x1f) {
    if (dataViewOf(bytes).getUint32(bytes.length - 4, true) > size) tooLong();
    return unzipped(bytes, name).subarray(skip);
  }
  const damaged = () => refuseFile(name, "its compressed data is cut off or damaged. Copy the file again.");
  let contents: Uint8Array;
  try {
    contents = unzlibSync(bytes, { out: new Uint8Array(size + 1) });
  } catch {
    return damaged();
  }
  if (contents.length > size) tooLong();
  return holdsChecksum(bytes, contents) ? contents.subarray(skip) : damaged();
}

/** Adler's, which fflate does not check. Some writers leave bytes after it. */
function holdsChecksum(packed: Uint8Array, contents: Uint8Array): boolean {
  let [low, high] = [1, 0];
  for (let i = 0; i < contents.length; i++) {
    low += contents[i];
    if (low >= 65521) low -= 65521;
    high += low;
    if (high >= 65521) high -= 65521;
  }
  const view = dataViewOf(packed);
  for (let at = packed.length - 4; at >= 0; at--) if (view.getUint32(at) === high * 65536 + low) return true;
  return false;
}

export function binaryValues(bytes: Uint8Array, layout: Layout, name: string): Values {
  const [size, width] = [byteCountOf(layout, name), widthOf(layout)];
  // An editor may have ended the file with a line break.
  const rest = bytes.subarray(size);
  if (bytes.length < size || rest.length > 2 || rest.some((byte) => byte !== 10 && byte !== 13))
    refuseCount(name, layout, `has ${bytes.length}`);
  const own = new Uint8Array(bytes.subarray(0, size));
  for (let at = 0; layout.bigEndian && width > 1 && at < size; at += width)
    for (let a = at, b = at + width - 1; a < b; a++, b--) [own[a], own[b]] = [own[b], own[a]];
  if (layout.type === "int64") return Float64Array.from(new BigInt64Array(own.buffer), Number);
  if (layout.type === "uint64") return Float64Array.from(new BigUint64Array(own.buffer), Number);
  return new ARRAYS[layout.type](own.buffer);
}

export function textValues(bytes: Uint8Array, counts: Vec3, name: string): Values {
  const [reader, count] = [new TextReader(bytes, name), cellCountOf({ counts })];
  const values = new Float64Array(Math.min(count, bytes.length));
  let found = 0;
  while (reader.seekWord()) values[found++] = reader.number();
  if (found !== count) refuseFile(name, `${counts.join(" x ")} voxels need ${count} values, but there are ${found}.`);
  return values;
}

/** The values that stored ones stand for. A slope of 0 means that none was set. */
export function rescaled(stored: Values, slope: number, intercept: number): Values {
  const isScaled = Number.isFinite(slope + intercept) && slope !== 0 && (slope !== 1 || intercept !== 0);
  return isScaled ? new Float32Array(stored.length).map((_, i) => slope * stored[i] + intercept) : stored;
}

/** `steps` lead from a voxel to the next along each axis, and `origin` is the centre of the first. `values` is taken over. */
export function imageOf(counts: Vec3, values: Values, steps: readonly Vec3[], origin: Vec3, name: string): Image {
  const frame = { columns: [steps[0], steps[1], steps[2]] as const, shift: origin };
  const volume = determinant(frame);
  const isFinite = [...steps, origin].flat().every((x) => Math.abs(x) <= LARGEST_COORDINATE);
  if (!isFinite || !(Math.abs(volume) > LEAST_SQUARENESS * norm(steps[0]) * norm(steps[1]) * norm(steps[2])))
    refuseFile(name, "its spacing and directions give the voxels no volume, or slant them too far. Check its header.");
  if (volume > 0)
    return { kind: "image", counts, values, frame: { ...frame, shift: movePoint(frame, [-0.5, -0.5, -0.5]) } };
  // Reading each row backwards makes the axes right-handed, and moves nothing.
  for (let at = 0; at < values.length; at += counts[0]) values.subarray(at, at + counts[0]).reverse();
  const shift = movePoint(frame, [counts[0] - 0.5, -0.5, -0.5]);
  return { kind: "image", counts, values, frame: { columns: [scale(steps[0], -1), steps[1], steps[2]], shift } };
}

/** Steps from one number for each axis, and unit directions that are listed axis by axis. A picture's third step is its first's length. */
export function stepsOf(spacings: readonly number[], directions?: readonly number[]): Vec3[] {
  const axes = Math.min(3, spacings.length);
  return [0, 1, 2].map((axis) => {
    const along = (c: number) =>
      directions && axis < axes && c < axes ? directions[spacings.length * axis + c] : Number(c === axis);
    return scale([along(0), along(1), along(2)], axis < axes ? spacings[axis] : Math.abs(spacings[0]));
  });
}
