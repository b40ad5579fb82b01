/**
 * Equal to `after`, but made of the parts of `before` wherever those are equal. What comes from another thread is a copy throughout;
 * this lets the history share what an edit left alone, and keeps what is cached on it, such as the topology.
 */
export function sharing<T>(before: unknown, after: T): T {
  if (before === after || !isObject(before) || !isObject(after) || before.constructor !== after.constructor)
    return after;
  if (ArrayBuffer.isView(after))
    return sameNumbers(before as Float64Array, after as object as Float64Array) ? (before as T) : after;
  if (Array.isArray(after) && Array.isArray(before)) {
    const items = after.map((item, i) => sharing(before[i], item));
    return (
      items.length === before.length && items.every((item, i) => Object.is(item, before[i])) ? before : items
    ) as T;
  }
  const old = before as Record<string, unknown>;
  const entries = Object.entries(after).map(([key, value]) => [key, sharing(old[key], value)] as const);
  const keys = Object.keys(old);
  if (
    keys.length === entries.length &&
    entries.every(([key, value], i) => key === keys[i] && Object.is(value, old[key]))
  )
    return before as T;
  return Object.fromEntries(entries) as T;
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function sameNumbers(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}
