import type { METHODS } from "../commands/autoBlock.ts";
import type { Settings } from "../commands/parameters/table.ts";
import type { Unit } from "../kernel/units.ts";
import type { OverlayFlags } from "./overlayFlags.ts";
import type { ExportOptions } from "./session.ts";

/** Those of all the commands; each command is given only its own. */
export interface Flags extends ExportOptions, OverlayFlags {
  readonly output: string;
  readonly set?: Settings;
  readonly json?: boolean;
  readonly parallel?: boolean;
  readonly method?: (typeof METHODS)[number];
  readonly first?: number;
  readonly angle?: number;
  readonly size?: number;
  readonly cells?: number;
  readonly outside?: boolean;
  readonly tolerance?: number;
  readonly wallLayers?: number;
  readonly inputUnit?: Unit;
  readonly geometry?: string;
  readonly pad?: boolean;
  readonly lambda?: number;
  readonly at?: readonly number[];
  readonly turn?: number;
  readonly axis?: readonly number[];
  readonly hole?: boolean;
  readonly name?: string;
  readonly refinements?: number;
  readonly group?: string;
  readonly list?: string;
  readonly interfaces?: boolean;
}

export const wantsOctree = ({ method, outside, wallLayers }: Flags): boolean =>
  method === "octree" || (outside ?? wallLayers) !== undefined;
