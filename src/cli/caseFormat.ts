import { join } from "node:path";
import type { MeshFormatId } from "../formats/meshFormats.ts";
import { headOf } from "./existingCase.ts";

/** The OpenFOAM Foundation's releases have had no `cyclicAMI` and no `sampleMode` since this one. */
const FIRST_APART = 11;

/** Whether a case's `controlDict` names the Foundation's modular solvers, or has the banner of one of those releases. */
function isFoundationCase(folder: string): boolean {
  const text = headOf(join(folder, "system", "controlDict"));
  const entries = text.replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  if (/^\s*(application\s+foam(Multi)?Run\s*;|regionSolvers\b)|^solver\s+\w+\s*;/m.test(entries)) return true;
  const [, version] = /Version:\s*(dev|\d+)\s/.exec(text) ?? [];
  return /openfoam\.org/i.test(text) && (version === "dev" || Number(version) >= FIRST_APART);
}

/** The flavour of an OpenFOAM format that suits the case in this folder, if there is one. */
export function formatForCase(folder: string, id: MeshFormatId): MeshFormatId {
  if (id === "openfoam" && isFoundationCase(folder)) return "openfoam-org";
  return id === "openfoam-regions" && isFoundationCase(folder) ? "openfoam-org-regions" : id;
}
