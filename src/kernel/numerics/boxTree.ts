import type { Vec3 } from "./vec3.ts";

const LEAF_SIZE = 4;
/** Beyond this depth ranges are halved by count, which bounds the depth whatever the boxes are. */
const SPATIAL_DEPTH = 48;
const STACK_SIZE = SPATIAL_DEPTH + 34;
/** Keeps rounding from letting a ray slip past a box that has no thickness. */
const RAY_SLACK = 1 + 1e-12;

/** What a search looks for. */
export interface Seeker {
  /** The squared distance beyond which items are of no interest. `visit` may lower it. */
  reach: number;
  visit(item: number): void;
}

/** A bounding-volume hierarchy for nearest-item searches. A search allocates nothing, and must not start another on the same tree. */
export class BoxTree {
  /** Lowest x, y, z then highest x, y, z of each node. */
  private readonly boxes: Float64Array;
  /** For each node: its first item and their count, or its first child and 0. The second child follows the first. */
  private readonly links: Int32Array;
  private readonly items: Int32Array;
  private readonly stack = new Int32Array(STACK_SIZE);
  private readonly stackGaps = new Float64Array(STACK_SIZE);
  private nodeCount = 1;

  /** `itemBoxes` holds the lowest x, y, z then the highest x, y, z of each item. */
  constructor(itemBoxes: Float64Array) {
    const count = itemBoxes.length / 6;
    this.items = new Int32Array(count);
    for (let i = 0; i < count; i++) this.items[i] = i;
    this.boxes = new Float64Array(12 * count);
    this.links = new Int32Array(4 * count);
    if (count > 0) this.build(itemBoxes, 0, 0, count, 0);
    this.boxes = this.boxes.slice(0, 6 * this.nodeCount);
    this.links = this.links.slice(0, 2 * this.nodeCount);
  }

  /** Visits every item whose box is within the seeker's reach, and some others, the nearer ones first. */
  search(x: number, y: number, z: number, seeker: Seeker): void {
    const { links, items, stack, stackGaps } = this;
    if (items.length === 0) return;
    stack[0] = 0;
    stackGaps[0] = this.squaredGap(0, x, y, z);
    for (let top = 0; top >= 0; ) {
      const node = stack[top];
      if (stackGaps[top--] > seeker.reach) continue;
      const first = links[2 * node];
      const count = links[2 * node + 1];
      for (let i = 0; i < count; i++) seeker.visit(items[first + i]);
      if (count > 0) continue;
      const left = this.squaredGap(first, x, y, z);
      const right = this.squaredGap(first + 1, x, y, z);
      const leftFirst = left <= right;
      stack[++top] = leftFirst ? first + 1 : first;
      stackGaps[top] = leftFirst ? right : left;
      stack[++top] = leftFirst ? first : first + 1;
      stackGaps[top] = leftFirst ? left : right;
    }
  }

  /** Visits every item whose box a ray meets, and some others. No component of `direction` may be zero. */
  cast(origin: Vec3, direction: Vec3, visit: (item: number) => void): void {
    const { boxes, links, items, stack } = this;
    stack[0] = 0;
    for (let top = items.length > 0 ? 0 : -1; top >= 0; ) {
      const node = stack[top--];
      let enters = 0;
      let leaves = Infinity;
      for (let axis = 0; axis < 3; axis++) {
        const low = (boxes[6 * node + axis] - origin[axis]) / direction[axis];
        const high = (boxes[6 * node + axis + 3] - origin[axis]) / direction[axis];
        enters = Math.max(enters, Math.min(low, high));
        leaves = Math.min(leaves, Math.max(low, high));
      }
      if (enters > leaves * RAY_SLACK) continue;
      const first = links[2 * node];
      const count = links[2 * node + 1];
      for (let i = 0; i < count; i++) visit(items[first + i]);
      if (count > 0) continue;
      stack[++top] = first;
      stack[++top] = first + 1;
    }
  }

  private squaredGap(node: number, x: number, y: number, z: number): number {
    const { boxes } = this;
    const at = 6 * node;
    const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 3] ? x - boxes[at + 3] : 0;
    const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 4] ? y - boxes[at + 4] : 0;
    const dz = z < boxes[at + 2] ? boxes[at + 2] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
    return dx * dx + dy * dy + dz * dz;
  }

  private build(itemBoxes: Float64Array, node: number, start: number, end: number, depth: number): void {
    const { boxes, links, items } = this;
    boxes.fill(Infinity, 6 * node, 6 * node + 3).fill(-Infinity, 6 * node + 3, 6 * node + 6);
    if (end - start <= LEAF_SIZE) {
      links[2 * node] = start;
      links[2 * node + 1] = end - start;
      for (let i = start; i < end; i++) enclose(boxes, node, itemBoxes, items[i]);
      return;
    }
    let middle = depth < SPATIAL_DEPTH ? partition(itemBoxes, items, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >> 1;
    const child = this.nodeCount;
    this.nodeCount += 2;
    links[2 * node] = child;
    this.build(itemBoxes, child, start, middle, depth + 1);
    this.build(itemBoxes, child + 1, middle, end, depth + 1);
    enclose(boxes, node, boxes, child);
    enclose(boxes, node, boxes, child + 1);
  }
}

function enclose(boxes: Float64Array, box: number, others: Float64Array, other: number): void {
  for (let axis = 0; axis < 3; axis++) {
    boxes[6 * box + axis] = Math.min(boxes[6 * box + axis], others[6 * other + axis]);
    boxes[6 * box + axis + 3] = Math.max(boxes[6 * box + axis + 3], others[6 * other + axis + 3]);
  }
}

/** Parts a range of items at the middle of their centres' longest extent, and returns where the upper part starts. */
function partition(boxes: Float64Array, items: Int32Array, start: number, end: number): number {
  let axis = 0;
  let widest = -1;
  let cut = 0;
  for (let a = 0; a < 3; a++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const twiceCentre = boxes[6 * items[i] + a] + boxes[6 * items[i] + a + 3];
      if (twiceCentre < low) low = twiceCentre;
      if (twiceCentre > high) high = twiceCentre;
    }
    if (high - low <= widest) continue;
    axis = a;
    widest = high - low;
    cut = (low + high) / 2;
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const item = items[i];
    if (boxes[6 * item + axis] + boxes[6 * item + axis + 3] >= cut) continue;
    items[i] = items[middle];
    items[middle++] = item;
  }
  return middle;
}

/** The boxes of items that are each `size` consecutive entries of `indices`, grown by `padding` all round. */
export function boxesAround(
  points: Float64Array,
  indices: ArrayLike<number>,
  size: number,
  padding: (item: number) => number = () => 0,
): Float64Array {
  const count = indices.length / size;
  const boxes = new Float64Array(6 * count);
  for (let item = 0; item < count; item++) {
    const pad = padding(item);
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = size * item; i < size * (item + 1); i++) {
        low = Math.min(low, points[3 * indices[i] + axis]);
        high = Math.max(high, points[3 * indices[i] + axis]);
      }
      boxes[6 * item + axis] = low - pad;
      boxes[6 * item + axis + 3] = high + pad;
    }
  }
  return boxes;
}

/** Finds the boxes, of six numbers each, that are within `reach` of a point. */
export function boxFinder(boxes: Float64Array): (point: Vec3, reach: number) => number[] {
  const tree = new BoxTree(boxes);
  return ([x, y, z], reach) => {
    const found: number[] = [];
    const within = (value: number, at: number) => value >= boxes[at] - reach && value <= boxes[at + 3] + reach;
    const visit = (item: number) => {
      if (within(x, 6 * item) && within(y, 6 * item + 1) && within(z, 6 * item + 2)) found.push(item);
    };
    tree.search(x, y, z, { reach: 3 * reach * reach, visit });
    return found;
  };
}
