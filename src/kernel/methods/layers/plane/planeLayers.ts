/** Advancing layers round a 2D body: chooses what was not asked for, and runs the stages in order. */
import type { Blocking } from "../../../blocking/blocking.ts";
import type { EditContext } from "../../../blocking/edit.ts";
import type { Geometry } from "../../../geometry/model.ts";
import { boundsOf } from "../../../numerics/bounds.ts";
import { cheapest, clamp, formatNumber, radians } from "../../../numerics/scalar.ts";
import { distance, mean, pointAt, sub } from "../../../numerics/vec3.ts";
import { refuse } from "../../../refusal.ts";
import { nodesOf, topologyOf } from "../../../topology/topology.ts";
import type { LayerOptions } from "../options.ts";
import type { LayerSketch } from "../sketch.ts";
import { wallHeights } from "../wallHeights.ts";
import { closeCurve, gapBetween, makeFarField, splineThrough } from "./farField.ts";
import { type Grown, grow, sketchOf } from "./grow.ts";
import { Loop } from "./loop.ts";
import { findOutlines, mirrored, outlinesOf } from "./outlines.ts";
import { spaceCells } from "./spacing.ts";
import { toBlocking } from "./toBlocking.ts";
import { cornersOf, curvaturesOf, stationsOf, wallSpacer } from "./wallFront.ts";
import type { Quad } from "./web.ts";

/** In lengths of the body. */
const WALL_CELL = 0.015;
const WALL_BLOCK = 0.3;
/** The most that the wall turns within a cell of the default size. */
const CELL_TURN = radians(4);
/** Cells along the wall at a tip, in wall cells, and at a corner that has wall layers on both sides, in first cells. */
const AT_TIP = 0.1;
const AT_CORNER = 2;
const MOST_WALL_CELLS = 1e5;

function fittedLoop(wall: Loop, geometry: Geometry, depth: number, { fit, fitPoints = [] }: LayerOptions): Loop {
  const given = fit && outlinesOf(geometry, fit, depth).at(0);
  const { min, max } = boundsOf(wall.points.flat());
  const closed = given?.closed ?? String(fitPoints[0]) === String(fitPoints.at(-1));
  return closeCurve(given?.points ?? splineThrough(fitPoints), closed ? -Infinity : max[0] + distance(min, max) / 4);
}

/** The outlines that fronts are to lie on, innermost first. */
function targetsOf(wall: Loop, far: Loop, fitted?: Loop) {
  const outer = { loop: far, ...gapBetween(wall, far, ["body", "far field"]) };
  if (!fitted) return [outer];
  gapBetween(fitted, far, ["fitted curve", "far field"]);
  return [{ loop: fitted, ...gapBetween(wall, fitted, ["body", "fitted curve"]) }, outer];
}

/** Spaces the cells for a size along the wall, or searches for the size that gives a total. */
function fitCells(
  grown: Grown,
  quads: readonly Quad[],
  wall: Loop,
  scales: { first: number; length: number; gap: number },
  options: LayerOptions,
) {
  const { first, length, gap } = scales;
  const spaceFor = (size: number) => {
    const fine = grown.layers[0].features.map(([node, kind]): [number, number] => [
      grown.wall[node].from,
      Math.min(AT_TIP * size, kind === "corner" ? AT_CORNER * first : Infinity),
    ]);
    const coarseness = size / (WALL_CELL * length);
    const alongWall = wallSpacer(wall, { largest: size, turn: CELL_TURN * coarseness, fine });
    const largest = Math.max(size, (gap / 8) * coarseness);
    const spacing = spaceCells(grown, { first, growth: options.growth, largest, alongWall });
    const cells = quads.reduce((sum, [a, b, c]) => sum + spacing.cellsOf([a, b]) * spacing.cellsOf([b, c]), 0);
    return { spacing, cells, size };
  };
  const smallest = wall.length / MOST_WALL_CELLS;
  if ((options.size ?? Infinity) < smallest)
    refuse("too-many-cells", `Give a "size" of at least ${formatNumber(smallest)}.`);
  const tried = [spaceFor(options.size ?? WALL_CELL * length)];
  const wanted = options.cells ?? tried[0].cells;
  const miss = ({ cells }: { cells: number }) => Math.abs(Math.log(cells / wanted));
  for (let last = tried[0]; miss(last) > 0.02 && tried.length < 10; tried.push(last))
    last = spaceFor(clamp(last.size * (last.cells / wanted) ** 0.9, smallest, length));
  return cheapest(tried, miss) ?? tried[0];
}

/** The wall's points that must have a node: those on an axis, and those nearest to the nodes of a given front. */
function keptPoints(wall: Loop, blocking: Blocking, front: readonly number[] = [], axis?: number): number[] {
  const all = [...wall.points.keys()];
  const given = front
    .flatMap((face) => nodesOf(topologyOf(blocking), 2, face))
    .map((node) => pointAt(blocking.points, node));
  const nearest = given.map(([x, y]) => cheapest(all, (i) => distance(wall.points[i], [x, y, 0])) ?? 0);
  return [...nearest, ...all.filter((i) => wall.points[i][1] === axis)];
}

/** Replaces the blocks of a 2D blocking. */
export function planeLayers(
  before: Blocking,
  options: LayerOptions,
  context: EditContext & { sketch?: (layer: LayerSketch) => void },
) {
  const { geometry, warn, sketch } = context;
  const depth = before.slab ?? 0;
  const { body, outer } = findOutlines(geometry, depth, options);
  const halved = options.half || options.axisymmetric;
  if (halved && options.angle !== 0)
    refuse("bad-argument", "A half or axisymmetric model in 2D has no angle of attack.");
  const given = new Loop(body.points);
  const { whole: wall, axis } = halved
    ? mirrored(given, options.axisymmetric ? 0 : undefined)
    : { whole: given, axis: undefined };
  const { min, max } = boundsOf(wall.points.flat());
  const length = Math.max(...sub(max, min));
  const kind = options.farField ?? (cornersOf(wall).length > 0 ? "c" : "sphere");
  const fitted = (options.fit ?? options.fitPoints) && fittedLoop(wall, geometry, depth, options);
  const far = outer ? new Loop(outer.points) : makeFarField(wall, kind, options, fitted);
  const targets = targetsOf(wall, outer && halved ? mirrored(far, axis).whole : far, fitted);
  const hollowest = Math.max(0, ...curvaturesOf(wall).map((curvature) => -curvature));
  const { thickness, first } = wallHeights(length, targets[0], options, hollowest);
  const { wakeFrom = Math.min(0, (options.wakeTo ?? length) - length), wakeTo = wakeFrom + length } = options;
  const grown = grow(
    {
      ...options,
      wall,
      stations: stationsOf(
        wall,
        options.front ? Infinity : WALL_BLOCK * length,
        keptPoints(wall, before, options.front, axis),
      ),
      thickness,
      targets,
      stream: { angle: options.angle, from: max[0] + wakeFrom, to: max[0] + wakeTo },
      axis,
    },
    sketch && ((web, layer, number, layers) => sketch({ layer: number, layers, ...sketchOf(web, layer, depth) })),
  );
  const quads = grown.layers
    .flatMap((layer) => layer.quads)
    .filter((quad) => mean(quad.map((node) => grown.web.points[node]))[1] > (axis ?? -Infinity));
  const { spacing, cells } = fitCells(
    grown,
    quads,
    wall,
    { first, length, gap: targets[targets.length - 1].gap },
    options,
  );
  if (options.cells && cells > 1.2 * options.cells) warn(`This first cell and growth need at least ${cells} cells.`);
  const surfaces = { wallSurfaces: body.surfaces, outerSurfaces: outer?.surfaces };
  const axisName = options.axisymmetric ? "axis" : "symmetry";
  const blocking = toBlocking(before, grown, { depth, quads, spacing, axisName, ...surfaces }, context);
  return { blocking, layers: grown.layers.length, thickness, first, cells };
}
