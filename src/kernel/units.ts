export const METRES_PER_UNIT = { um: 1e-6, mm: 1e-3, cm: 1e-2, m: 1, km: 1e3, in: 0.0254, ft: 0.3048 } as const;

export type Unit = keyof typeof METRES_PER_UNIT;

export const UNITS = Object.keys(METRES_PER_UNIT) as [Unit, ...Unit[]];

/** What a length in `from` is multiplied by to give it in `to`. */
export function unitFactor(from: Unit, to: Unit): number {
  return from === to ? 1 : METRES_PER_UNIT[from] / METRES_PER_UNIT[to];
}
