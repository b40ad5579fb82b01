import { range } from "../../kernel/numerics/scalar.ts";
import { pointAt, scale } from "../../kernel/numerics/vec3.ts";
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
  rescaled,
  type Scan,
  stepsOf,
  textValues,
} from "./voxelData.ts";

const TYPES = new Map<string, Layout["type"]>([
  ["MET_CHAR", "int8"],
  ["MET_UCHAR", "uint8"],
  ["MET_SHORT", "int16"],
  ["MET_USHORT", "uint16"],
  ["MET_INT", "int32"],
  ["MET_UINT", "uint32"],
  ["MET_LONG", "int32"],
  ["MET_ULONG", "uint32"],
  ["MET_LONG_LONG", "int64"],
  ["MET_ULONG_LONG", "uint64"],
  ["MET_FLOAT", "float32"],
  ["MET_DOUBLE", "float64"],
]);

const SPACING = ["ElementSpacing", "ElementSize"];
const DIRECTIONS = ["TransformMatrix", "Rotation", "Orientation"];
const ORIGIN = ["Offset", "Origin", "Position", "ImagePosition"];
/** The fields that bear on the voxels. A writer may add any others, as ITK does with a scanner's tags. */
const FIELDS = [
  ...SPACING,
  ...DIRECTIONS,
  ...ORIGIN,
  ...`ObjectType NDims DimSize HeaderSize BinaryData BinaryDataByteOrderMSB ElementByteOrderMSB CompressedData
  CenterOfRotation DistanceUnits AnatomicalOrientation ElementNumberOfChannels ElementToIntensityFunctionSlope
  ElementToIntensityFunctionOffset ElementType ElementDataFile`.split(/\s+/),
];

/** Whether two names are the same once a letter at most is dropped from each, as after one slip in typing. */
function areAlike(a: string, b: string): boolean {
  const shortened = (word: string) => range(word.length + 1).map((i) => word.slice(0, i) + word.slice(i + 1));
  return Math.abs(a.length - b.length) < 2 && shortened(a).some((word) => shortened(b).includes(word));
}

/** The name of the data file is the last field, and attached data follows it. */
function headerOf(bytes: Uint8Array, name: string) {
  const header = new Header(name);
  let start = 0;
  for (const { text, line, end } of headerLines(bytes)) {
    const [, key = "", mark, value] = /^([a-z][a-z\s]*)([=:]?)(.*)$/i.exec(text) ?? [];
    const field = FIELDS.find((own) => areAlike(plain(own), plain(key)));
    if (!field) continue;
    if (!mark || !FIELDS.some((own) => plain(own) === plain(key)))
      refuseFile(name, `${quoted(text)} is no field of MetaImage. Write it as "${field} = ...", or delete it.`, line);
    if (start > 0) refuseFile(name, `"${field}" comes after "ElementDataFile", which must be last. Move it up.`, line);
    header.set(key, value, line);
    if (header.dataFile("ElementDataFile") !== undefined) start = end;
    if (header.dataFile("ElementDataFile")?.toUpperCase() === "LOCAL") break;
  }
  const file = header.dataFile("ElementDataFile");
  if (file === undefined) refuseFile(name, 'it is named as MetaImage, but its header has no "ElementDataFile".');
  return { header, file, start };
}

function placeOf(header: Header, axes: number, name: string) {
  const { unit, factors } = commonUnit([header.text("DistanceUnits") ?? ""], name);
  // Where both are given, the size is a slice's thickness, which need not be the spacing.
  const spacings = header.optionalNumbers(axes, SPACING[0]) ?? header.optionalNumbers(axes, SPACING[1]);
  const directions = header.optionalNumbers(axes * axes, ...DIRECTIONS);
  const isTurned = directions?.some((entry, i) => entry !== Number(i % (axes + 1) === 0));
  if (isTurned && header.optionalNumbers(axes, "CenterOfRotation")?.some((x) => x !== 0))
    refuseFile(name, 'it is turned about a "CenterOfRotation", which programs read differently. Set that to 0.');
  const steps = stepsOf(spacings ?? range(axes).map(() => 1), directions);
  const origin = pointAt([...(header.optionalNumbers(axes, ...ORIGIN) ?? [0, 0]), 0], 0);
  return { unit, steps: steps.map((step) => scale(step, factors[0])), origin: scale(origin, factors[0]) };
}

export async function readMetaImage(saved: Uint8Array, name: string, beside: ReadBeside): Promise<Scan> {
  const bytes = asUtf8(saved);
  const { header, file, start } = headerOf(bytes, name);
  const isOn = (key: string) => {
    const text = header.text(key) ?? "False";
    if (!/^[tf01]/i.test(text)) refuseFile(name, `"${key}" is ${quoted(text)}, but must be True or False.`);
    return /^[t1]/i.test(text);
  };
  const object = header.text("ObjectType") ?? "Image";
  if (object.toLowerCase() !== "image") refuseFile(name, `it holds a ${quoted(object)}, and no image.`);
  const [axes] = header.numbers("NDims", 1);
  const counts = countsOf(header.numbers("DimSize", axes), name);
  if ((header.optionalNumbers(1, "ElementNumberOfChannels")?.[0] ?? 1) !== 1)
    refuseFile(name, "it has several channels. Save one of them.");
  const typeName = header.needed("ElementType");
  const type =
    TYPES.get(typeName.toUpperCase()) ?? refuseFile(name, `its type, ${quoted(typeName)}, is not a kind of number.`);
  const layout = { counts, type, bigEndian: isOn("BinaryDataByteOrderMSB") || isOn("ElementByteOrderMSB") };
  const whole = file.toUpperCase() === "LOCAL" ? bytes.subarray(start) : await beside(file);
  const [skip] = header.optionalNumbers(1, "HeaderSize") ?? [0];
  const data = whole.subarray(skip < 0 ? -byteCountOf(layout, name) : skip);
  const isText = header.text("BinaryData") !== undefined && !isOn("BinaryData");
  const values = isText
    ? textValues(data, counts, name)
    : binaryValues(isOn("CompressedData") ? inflated(data, layout, name) : data, layout, name);
  const [slope] = header.optionalNumbers(1, "ElementToIntensityFunctionSlope") ?? [1];
  const [intercept] = header.optionalNumbers(1, "ElementToIntensityFunctionOffset") ?? [0];
  const { unit, steps, origin } = placeOf(header, axes, name);
  const isAnatomical = /^[RLAPSI]{2,3}$/i.test(header.text("AnatomicalOrientation") ?? "");
  return { sample: imageOf(counts, rescaled(values, slope, intercept), steps, origin, name), unit, isAnatomical };
}
