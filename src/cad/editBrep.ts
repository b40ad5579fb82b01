import { findBareFace } from "../kernel/geometry/defects.ts";
import { NO_GEOMETRY } from "../kernel/geometry/model.ts";
import { refuse } from "../kernel/refusal.ts";
import { compoundOf, entitiesOf } from "./entities.ts";
import { isKernelError, scoped } from "./handles.ts";
import { loadKernel } from "./kernel.ts";
import { CadModel, type Descent } from "./model.ts";
import type { CadPart } from "./readCad.ts";
import { toGeometry } from "./toGeometry.ts";

/** With no `brep`, the model is empty. */
export interface CadSource extends Partial<CadPart> {
  readonly slab?: number;
}

export interface EditedPart extends CadPart {
  readonly slab: number | undefined;
  /** For each dimension, of each entity. */
  readonly descents: readonly (readonly Descent[])[];
}

/** Lends `work` the model. Nothing of the kernel's outlives the call, and its failures become refusals. */
export async function withModel<T>(source: CadSource, work: (model: CadModel) => T): Promise<T> {
  const oc = await loadKernel();
  const { brep, geometry = NO_GEOMETRY, slab } = source;
  try {
    return scoped((keep) => {
      const cad = { oc, keep };
      const shape = brep ? keep(oc.BRepToolsWrapper.Read(new TextDecoder().decode(brep))) : compoundOf(cad, []);
      return work(new CadModel(cad, shape, geometry, slab));
    });
  } catch (error) {
    if (isKernelError(error)) refuseFailure();
    throw error;
  }
}

export function refuseFailure(): never {
  return refuse(
    "cad-failed",
    "The CAD kernel could not make this shape. Check that it does not cross itself, and that no faces only just touch.",
  );
}

export function editBrep(source: CadSource, edit: (model: CadModel) => void): Promise<EditedPart> {
  return withModel(source, (model) => {
    edit(model);
    const { oc, slab } = model;
    const shape = compoundOf(model, model.pieces);
    const brep = new TextEncoder().encode(oc.BRepToolsWrapper.Write(shape));
    const descents = entitiesOf(model, shape).map((parts) => parts.map((part) => model.descentOf(part)));
    const geometry =
      model.pieces.length > 0 ? toGeometry(oc, shape, (part) => model.descentOf(part).name) : NO_GEOMETRY;
    if (findBareFace(geometry)) refuseFailure();
    return { brep, geometry, descents, slab };
  });
}
