import { readBrepText } from "../formats/brepText.ts";
import { readObj } from "../formats/obj.ts";
import { detectPartFormat } from "../formats/partFormat.ts";
import { readProfile } from "../formats/profile.ts";
import { readStepText } from "../formats/stepText.ts";
import { readBinaryStl, readTextStl } from "../formats/stl.ts";
import { refuseFile } from "../formats/text.ts";
import { fromTriangles } from "../kernel/geometry/fromTriangles.ts";
import type { Geometry } from "../kernel/geometry/model.ts";
import { outlineOf, type Outline } from "../kernel/geometry/outline.ts";
import { scale } from "../kernel/numerics/vec3.ts";
import { type Unit, unitFactor } from "../kernel/units.ts";

export interface PartOptions {
  /** Of a file that declares none. */
  readonly unit?: Unit;
  /** The unit wanted; the file's own by default. */
  readonly into?: Unit | null;
  /** The feature angle of a faceted part, in degrees. */
  readonly angle?: number;
}

export interface Part {
  readonly geometry: Geometry;
  readonly brep?: Uint8Array;
  /** Of the geometry. */
  readonly unit: Unit;
  /** What the file says of itself. */
  readonly declaredUnit?: Unit;
  /** Set on the profile of an aerofoil. */
  readonly trailingEdge?: Outline["trailingEdge"];
}

const SOUP_READERS = { "binary-stl": readBinaryStl, "text-stl": readTextStl, obj: readObj };

/** Reads STEP, BREP, STL, OBJ or a profile, which gives a face in z = 0. STL and OBJ do not load the CAD kernel. */
export async function readPart(bytes: Uint8Array, name: string, options: PartOptions = {}): Promise<Part> {
  const part = await readAnyPart(bytes, name, options);
  const { curves, surfaces } = part.geometry;
  if (curves.length + surfaces.length === 0)
    refuseFile(name, "the file holds no surfaces or curves. Export the part again.");
  return part;
}

async function readAnyPart(
  bytes: Uint8Array,
  name: string,
  { unit: given = "m", into, angle }: PartOptions,
): Promise<Part> {
  const format = detectPartFormat(bytes, name);
  if (format === "step") {
    const { text, names, unit: declaredUnit } = readStepText(bytes, name);
    const unit = into ?? declaredUnit ?? given;
    // The kernel takes a file with no unit to be in millimetres.
    const millimetres = unitFactor(unit, declaredUnit ? "mm" : given);
    const { readStep } = await import("../cad/readCad.ts");
    return { ...(await readStep(text, name, millimetres, names)), unit, declaredUnit };
  }
  const unit = into ?? given;
  const factor = unitFactor(given, unit);
  if (format === "brep") {
    const text = readBrepText(bytes, name);
    const { readBrep } = await import("../cad/readCad.ts");
    return { ...(await readBrep(text, name, factor)), unit };
  }
  if (format === "profile") {
    const ring = readProfile(bytes, name).map((point) => scale(point, factor));
    const { strokes, trailingEdge } = outlineOf(ring, angle);
    const { readOutline } = await import("../cad/flat.ts");
    return { ...(await readOutline(strokes, name)), unit, trailingEdge };
  }
  const soup = SOUP_READERS[format](bytes, name);
  const vertices = factor === 1 ? soup.vertices : soup.vertices.map((value) => value * factor);
  return { geometry: fromTriangles({ ...soup, vertices }, angle), unit };
}
