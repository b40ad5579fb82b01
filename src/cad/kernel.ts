import type { OpenCascadeInstance } from "replicad-opencascadejs";

export type Kernel = OpenCascadeInstance;

let location: string | undefined;
let loading: Promise<Kernel> | undefined;

/** Where a browser finds the kernel's WebAssembly. Under Node it is found beside its package. */
export function setKernelLocation(url: string): void {
  location = url;
}

/** Loads Open CASCADE on first use. A load that fails is tried again by the next call. */
export function loadKernel(): Promise<Kernel> {
  loading ??= start().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function start(): Promise<Kernel> {
  const { default: init } = await import("replicad-opencascadejs");
  const url = location;
  const silent = () => {};
  return init({ print: silent, printErr: silent, ...(url ? { locateFile: () => url } : {}) });
}
