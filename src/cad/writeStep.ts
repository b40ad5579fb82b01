import type { TopoDS_Shape } from "replicad-opencascadejs";
import { scoped } from "./handles.ts";
import type { Kernel } from "./kernel.ts";

/** A shape in millimetres as STEP, with no date or machine in it. `faceNames` go to the faces in their order. */
export function writeStep(oc: Kernel, shape: TopoDS_Shape, title: string, faceNames: readonly string[] = []): string {
  const path = "/written.step";
  scoped((keep) => {
    const writer = keep(new oc.STEPControl_Writer());
    writer.Transfer(shape, "STEPControl_AsIs", true, keep(new oc.Message_ProgressRange()));
    writer.Write(path);
  });
  const text = new TextDecoder().decode(oc.FS.readFile(path) as Uint8Array);
  oc.FS.unlink(path);
  const literal = (words = "") => `'${words.replaceAll("'", "''")}'`;
  let face = 0;
  return text
    .replace(/FILE_NAME\([^;]*;/, () => `FILE_NAME(${literal(title)},'',(''),(''),'Open CASCADE','Hexwright','');`)
    .replace(/'Open CASCADE STEP translator[^']*'/g, () => literal(title))
    .replace(/ADVANCED_FACE\(''/g, () => `ADVANCED_FACE(${literal(faceNames[face++])}`);
}
