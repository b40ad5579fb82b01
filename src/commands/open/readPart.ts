import { refuseFile } from "../../formats/bytes/text.ts";
import { readBrepText } from "../../formats/part/brepText.ts";
import { readIgesText } from "../../formats/part/igesText.ts";
import { readObj } from "../../formats/part/obj.ts";
import { readOff } from "../../formats/part/off.ts";
import { detectPartFormat } from "../../formats/part/partFormat.ts";
import { readPly } from "../../formats/part/ply.ts";
import { readProfile } from "../../formats/part/profile.ts";
import { readStepText } from "../../formats/part/stepText.ts";
import { readBinaryStl, readTextStl } from "../../formats/part/stl.ts";
import { findBareFace } from "../../kernel/geometry/defects.ts";
import { fromTriangles, type Soup } from "../../kernel/geometry/fromTriangles.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { outlineOf } from "../../kernel/geometry/outline.ts";
import { stitch } from "../../kernel/geometry/stitch.ts";
import { formatPoint, scale } from "../../kernel/numerics/vec3.ts";
import { type Unit, unitFactor } from "../../kernel/units.ts";

export interface PartOptions {
  /** Of a file that declares none. */
  readonly unit?: Unit;
  /** The unit wanted; the file's own by default. */
  readonly into?: Unit | null;
  /** The feature angle of a faceted part, in degrees. */
  readonly angle?: number;
  /** The widest gap between loose faces to close, in the unit wanted. */
  readonly sew?: number;
}

export interface Part {
  readonly geometry: Geometry;
  readonly brep?: Uint8Array;
  /** Of the geometry. */
  readonly unit: Unit;
  /** What the file says of itself. */
  readonly declaredUnit?: Unit;
  /** Set on the profile of an aerofoil: the kind that each of its elements has. */
  readonly trailingEdge?: string;
}

const SOUP_READERS = { "binary-stl": readBinaryStl, "text-stl": readTextStl, obj: readObj, ply: readPly, off: readOff };

/** Reads CAD, triangles or a profile, which gives a face in z = 0. Triangles do not load the CAD kernel. */
export async function readPart(bytes: Uint8Array, name: string, options: PartOptions = {}): Promise<Part> {
  const part = await readAnyPart(bytes, name, options);
  const { curves, surfaces } = part.geometry;
  if (curves.length + surfaces.length === 0)
    refuseFile(name, "the file holds no surfaces or curves. Export the part again.");
  const bare = findBareFace(part.geometry);
  if (bare)
    refuseFile(
      name,
      `the face near ${formatPoint(bare)} is damaged, and cannot be triangulated. Mend it, or export the part as STL.`,
    );
  return part;
}

async function readAnyPart(
  bytes: Uint8Array,
  name: string,
  { unit: given = "m", into, angle, sew }: PartOptions,
): Promise<Part> {
  const format = detectPartFormat(bytes, name);
  if (format === "step") {
    const { text, names, unit: declaredUnit } = readStepText(bytes, name);
    const unit = into ?? declaredUnit ?? given;
    // The kernel takes a file with no unit to be in millimetres.
    const millimetres = unitFactor(unit, declaredUnit ? "mm" : given);
    const { readStep } = await import("../../cad/readCad.ts");
    return { ...(await readStep(text, name, millimetres, names, sew)), unit, declaredUnit };
  }
  if (format === "iges") {
    const { text, unit: declaredUnit } = readIgesText(bytes, name);
    const unit = into ?? declaredUnit;
    const { readIges } = await import("../../cad/readIges.ts");
    const facets = scaled(await readIges(text, name), unitFactor("mm", unit));
    return { geometry: fromTriangles(stitch(facets, sew), angle), unit, declaredUnit };
  }
  const unit = into ?? given;
  const factor = unitFactor(given, unit);
  if (format === "brep") {
    const text = readBrepText(bytes, name);
    const { readBrep } = await import("../../cad/readCad.ts");
    return { ...(await readBrep(text, name, factor, sew)), unit };
  }
  if (format === "profile") {
    const rings = readProfile(bytes, name).map((ring) => ring.map((point) => scale(point, factor)));
    const outlines = rings.map((ring) => outlineOf(ring, angle));
    const trailingEdge = outlines.flatMap((outline) => outline.trailingEdge ?? []).join(", ") || undefined;
    const { readOutlines } = await import("../../cad/flat.ts");
    return { ...(await readOutlines(outlines, name)), unit, trailingEdge };
  }
  const soup = scaled(SOUP_READERS[format](bytes, name), factor);
  const sewn =
    sew === undefined
      ? soup
      : stitch({ ...soup, labels: soup.labels ?? new Int32Array(soup.triangles.length / 3) }, sew);
  return { geometry: fromTriangles({ ...soup, ...sewn }, angle), unit };
}

function scaled<T extends Soup>(soup: T, factor: number): T {
  return factor === 1 ? soup : { ...soup, vertices: soup.vertices.map((value) => value * factor) };
}
