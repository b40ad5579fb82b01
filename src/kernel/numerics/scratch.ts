const SLAB_LENGTH = 1 << 13;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/**
 * A zeroed array for a short-lived result. Small ones are cut from a shared buffer, since a buffer of its own costs more
 * than the arithmetic on a control net. Copy one before storing it in a document or transferring it.
 */
export function scratchArray(length: number): Float64Array {
  if (length > SLAB_LENGTH / 8) return new Float64Array(length);
  if (used + length > SLAB_LENGTH) [slab, used] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
