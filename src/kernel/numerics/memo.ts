/** Caches a function of an immutable object for as long as that object lives, so nobody has to remember a refresh. */
export function memoise<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => {
    if (!cache.has(key)) cache.set(key, compute(key));
    return cache.get(key) as V;
  };
}

/** Caches a function of several immutable values, for the last ones that it was given. */
export function memoiseLast<Args extends readonly unknown[], V>(compute: (...args: Args) => V): (...args: Args) => V {
  let last: { readonly args: Args; readonly value: V } | undefined;
  return (...args) => {
    if (!last || args.some((arg, i) => arg !== last?.args[i])) last = { args, value: compute(...args) };
    return last.value;
  };
}
