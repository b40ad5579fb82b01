import { useState } from "react";
import type { ExportOptions } from "../../commands/export/options.ts";
import { MESH_FORMATS, type MeshFormat } from "../../formats/meshFormats.ts";
import { preference, setPreference } from "../../viewport/preferences.ts";

type Settings = Omit<ExportOptions, "format">;

const PREFERENCE = "export-format";

/** The format outlasts a visit. No format stands for STEP, which is not remembered. */
export function useFormat(meshed: boolean) {
  const remembered = () => MESH_FORMATS.find(({ id }) => id === preference(PREFERENCE)) ?? MESH_FORMATS[0];
  const [format, setFormat] = useState(() => (meshed ? remembered() : undefined));
  function choose(chosen: MeshFormat | undefined): void {
    if (chosen) setPreference(PREFERENCE, chosen.id);
    setFormat(chosen);
  }
  return [format, choose] as const;
}

let last: { readonly project: string; readonly byFormat: Readonly<Record<string, Settings>> } | undefined;

/** Each format has its own settings, since a unit that suits one solver is wrong for another. They go with the project. */
export function useSettings(project: string, format: MeshFormat | undefined) {
  const [byFormat, setByFormat] = useState(last?.project === project ? last.byFormat : {});
  const id = format?.id ?? "step";
  function change(some: Settings): void {
    last = { project, byFormat: { ...byFormat, [id]: { ...byFormat[id], ...some } } };
    setByFormat(last.byFormat);
  }
  return [byFormat[id] ?? {}, change] as const;
}
