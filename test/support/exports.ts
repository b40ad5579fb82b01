import { exportMesh } from "../../src/commands/export/exportMesh.ts";
import { attempt } from "../../src/kernel/refusal.ts";
import type { Workbench } from "./workbench.ts";

export const exported = (work: Workbench, options = {}) =>
  exportMesh(work.document, work.services.blobs, { format: "vtu", ...options });

export async function exportRefusal(work: Workbench, options = {}) {
  const result = await attempt(() => exported(work, options));
  if (result.ok) throw new Error("The export was accepted.");
  return result.refusal;
}

/** The tolerance that a refusal offers. */
export const offered = ({ message }: { message: string }) => Number(/--tolerance ([^)]+)\)/.exec(message)?.[1]);
