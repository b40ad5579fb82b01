import { expect, test } from "vitest";
import { readProfile } from "../../src/formats/part/profile.ts";
import { volumeOf } from "../../src/kernel/geometry/measure.ts";
import { outlineOf, ringOf } from "../../src/kernel/geometry/outline.ts";
import { closestPoint } from "../../src/kernel/geometry/projector.ts";
import { signedArea } from "../../src/kernel/numerics/plane.ts";
import { lengthOf } from "../../src/kernel/numerics/polyline.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { bench, patchAreas, Workbench } from "../support/workbench.ts";

const bytes = (text) => new TextEncoder().encode(text);
const rows = (points, between = " ") => points.map((point) => `${point.join(between)}\n`).join("");
const read = (text) => readProfile(bytes(text), "a.dat");

/** One side, from nose to tail, of a section whose tail is twice `base` thick. */
const side = (sign, base = 0, steps = 30) =>
  range(steps + 1).map((i) => {
    const x = (1 - Math.cos((Math.PI * i) / steps)) / 2;
    return [x, sign * (0.3 * Math.sqrt(x) * (1 - x) + base * x)].map((value) => Number(value.toFixed(7)) + 0);
  });
const selig = (base = 0, steps = 30) => [...side(1, base, steps).reverse(), ...side(-1, base, steps).slice(1)];

async function opened(text, file = "a.dat") {
  const work = new Workbench();
  work.files.set(file, bytes(text));
  return work.run({ do: "open", file });
}

test.each([
  ["a title", `NACA 0012 at 5 degrees\n${rows(selig())}`],
  ["a count", `61\r\n${rows(selig()).replaceAll("\n", "\r\n")}`],
  ["clockwise order", rows(selig().reverse())],
  ["Lednicer's order", `wing\n 31.  31.\n\n${rows(side(1))}\n${rows(side(-1))}`],
  ["Lednicer's order without counts", rows([...side(1), ...side(-1)])],
  [
    "named columns",
    `Y [m],X [m],note\n${rows(
      selig().map(([x, y]) => [y, x, "ok"]),
      ",",
    )}`,
  ],
  ["the domain of ISES", `wing\n-2.0 3.0 -2.5 2.5\n${rows(selig())}`],
  ["AeroDyn's reference point", `62 NumCoords ! with the axis\n! x/c y/c\n0.25 0\n! shape\n${rows(selig())}`],
  ["a caption for each side", `a\n${rows(side(1))}side 2\n${rows(side(-1))}`],
  ["a camber line below", `X(mm),Y(mm)\n${rows(selig(), ",")},\nCamber line,\nX(mm),Y(mm)\n0,0\n0.5,0\n1,0\n`],
  ["a note below", `${rows(selig())}\nThickness 0.23\n`],
  ["commas", `x,y\n${rows(selig(), ",")}`],
  [
    "a constant z",
    rows(
      selig().map((point) => [...point, 0]),
      ", ",
    ),
  ],
  ["semicolons and decimal commas", `\uFEFF"x";"y"\n${rows(selig(), ";").replaceAll(".", ",")};\n`],
  ["tabs and decimal commas", rows(selig(), "\t").replaceAll(".", ",")],
])("%s makes no difference", (_, text) => expect(read(text)).toEqual(read(rows(selig()))));

test.each([
  ["0 0\n1 nan\n1 1\n0 1\n", /line 2: "nan"/],
  ["0 0\n1 0\n1 1\n0.5", /line 4: this row has 1 of/],
  ["0 0 0\n1 0 0\n1 1 1\n", /line 3: .*constant z/],
  ["0 0\n1 1\n1 0\n0 1\n", /crosses itself/],
  ["0 0\n1 1\n2 2\n", /one line/],
  ["x,y\nNaN,0.5\n0,0\n1,0\n1,1\n", /line 2: "NaN"/],
  [`0.25 0\n${rows(selig())}`, /line 1: this point is no part/],
  [`0.25 0\n${rows(selig(0.002))}`, /line 1: this point is no part/],
  [`${rows(selig())}0.25 0\n`, /line 62: this point is no part/],
  [`70 NumCoords\n0.25 0\n${rows(selig())}`, /line 1: it announces 70/],
  [`61\n${rows(selig().slice(0, 45))}`, /line 1: it announces 61/],
  [rows(selig().with(9, ["lost", "row"])), /line 10: "lost row" is no point/],
  [rows(selig().with(9, ["NaN", "NaN"])), /line 10: "NaN"/],
  [rows(selig().with(0, ["#N/A", "#N/A"])), /line 1: "#N\/A"/],
  [rows(selig().with(-1, ["l.0", "0.001"])), /line 61: "l.0"/],
  [rows([...selig(), ...selig().map(([x, y]) => [x + 0.5, y])]), /line 62: .*overlaps.* line 1\b/],
  [rows([...selig(), ...selig().map(([x, y]) => [0.2 + x / 4, y / 4])]), /line 62: .*nests/],
  ["title only\n", /this has 0/],
  [`31 31\n${rows(side(1))}`, /announces 31 and 31/],
])("%j is refused", (text, message) => expect(() => read(text)).toThrow(message));

test("trailing edges and corners are told apart", () => {
  const outline = (points) => outlineOf(ringOf(points.map(([x, y]) => [x, y, 0])));
  const round = (count, height) =>
    range(count).map((i) => [Math.cos((2 * Math.PI * i) / count), height * Math.sin((2 * Math.PI * i) / count)]);
  const tails = [selig(), selig(0, 12), selig(0.002), round(80, 0.1)].map((points) => outline(points).trailingEdge);
  expect(tails).toEqual(["sharp", "sharp", "blunt", "round"]);
  const sizes = (points) => outline(points).strokes.map((stroke) => stroke.points.length);
  expect(sizes(round(6, 1))).toEqual([2, 2, 2, 2, 2, 2]);
  expect(sizes(round(40, 1).slice(0, 21))).toEqual([21, 2]);
});

test("an aerofoil is a slab with two smooth walls, whichever way round it is given", async () => {
  const [work, reversed] = [await opened(rows(selig())), await opened(rows(selig().reverse()))];
  expect(reversed.document.geometry).toEqual(work.document.geometry);
  expect(work.blocking.slab).toBe(0.1);
  const wall = { dim: 2, ids: work.blocking.groups[0].geometry } as const;
  const [geometry, between] = [await work.geometry(), side(1, 0, 60).slice(6)];
  // Straight steps between the points would miss these by more than 1e-4.
  for (const [x, y] of between) expect(closestPoint(geometry, wall, [x, y, 0.05]).distance).toBeLessThan(1e-5);
  expect(work.blocking.groups).toMatchObject([{ name: "wall", type: "wall", geometry: { length: 2 } }]);
});

test.each([30, 48, 120])(
  "the measures of one spline through %i points a side are those of its section",
  async (steps) => {
    const points = selig(0, steps);
    const work = await opened(rows(points));
    // The integral of 0.6 sqrt(x) (1 - x), and its first moment.
    const [area, middle] = [0.16, 3 / 7];
    expect(volumeOf(await work.geometry()) / (0.1 * area)).toBeCloseTo(1, 4);
    const measured = async (pick) => (await work.findings({ do: "measure", ...pick })).map(({ value }) => value);
    expect(await measured({ volumes: "all" })).toEqual([
      expect.closeTo(0.1 * area, 5),
      [middle, 0, 0.05].map((x) => expect.closeTo(x, 4)),
    ]);
    expect(await measured({ surfaces: { near: [0.4, 0, 0] } })).toEqual([
      expect.closeTo(area, 4),
      [middle, 0, 0].map((x) => expect.closeTo(x, 4)),
    ]);
    const length = lengthOf(Float64Array.from(side(1, 0, 2000).flatMap((point) => [...point, 0])));
    expect((await measured({ surfaces: { near: [0.4, 0.2, 0.05] } }))[0]).toBeCloseTo(0.1 * length, 4);
    expect((await measured({ curves: { near: [0.4, 0.2, 0] } }))[0]).toBeCloseTo(length, 3);
  },
);

test("one spline that turns sharply into its tail has the area of its points", async () => {
  const points = selig(0.002, 48).with(0, [1, 0]).with(-1, [1, 0]);
  const area = signedArea(points.map(([x, y]) => [x, y, 0]));
  const work = await opened(rows(points));
  const [face] = await work.findings({ do: "measure", surfaces: { near: [0.4, 0, 0] } });
  const volume = volumeOf(await work.geometry());
  expect(volume / (0.1 * area)).toBeCloseTo(1, 2);
  expect(volume / (0.1 * face.value)).toBeCloseTo(1, 5);
});

test.each([
  ["999.0 999.0\n", 0.002],
  ["flap 1\n", 0.002],
  ["\n", 0.002],
  ["", 0],
])("two elements parted by %j are two bodies with one wall", async (between, base) => {
  const flap = selig(base).map(([x, y]) => [1.02 + 0.3 * x, 0.3 * y - 0.05]);
  const work = await opened(`both\n${rows(selig(base))}${between}${rows(flap)}`);
  const sizes = (await work.geometry()).volumes.map(({ size }) => size / (0.1 * (0.16 + base)));
  expect(sizes).toEqual([expect.closeTo(1, 3), expect.closeTo(0.09, 3)]);
  expect(work.blocking.groups).toMatchObject([{ name: "wall", geometry: { length: base ? 6 : 4 } }]);
});

const STATIONS = [0, 0.0125, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const hump = (x) => Math.sqrt(x) * (1 - x);
const tabulated = (upper, lower, below = STATIONS) => [
  ...STATIONS.map((x) => [x, upper(x)]).reverse(),
  ...below.slice(1).map((x) => [x, lower(x)]),
];

test.each([
  [
    "a coarse, thin nose",
    "sharp",
    tabulated(
      (x) => 0.12 * hump(x),
      (x) => -0.04 * hump(x),
    ),
  ],
  [
    "a pointed nose",
    "sharp",
    tabulated(
      (x) => 0.2 * x * (1 - x),
      (x) => -0.2 * x * (1 - x),
    ),
  ],
  [
    "a flat bottom",
    "blunt",
    tabulated(
      (x) => 0.3 * hump(x) + 0.002 * x,
      () => 0,
    ),
  ],
  [
    "a bottom of one step",
    "sharp",
    tabulated(
      (x) => 0.2 * hump(x),
      (x) => -0.1 * hump(x),
      [0, 0.0125, 0.025, 0.05, 1],
    ),
  ],
  ["a cove", "sharp", selig().map(([x, y]) => [x, y < 0 && x > 0.7 ? 0.1 * hump(x) : y])],
  [
    "a hooked nose, turned by 30 degrees",
    "sharp",
    tabulated(
      (x) => 0.2 * hump(x),
      (x) => 0.1 * x * (1 - x),
    ).map(([x, y]) => [0.866 * x + 0.5 * y, 0.866 * y - 0.5 * x]),
  ],
])("an aerofoil with %s has a wall, and a %s tail", async (_, tail, points) => {
  const work = await opened(rows(points));
  expect(outlineOf(read(rows(points))[0]).trailingEdge).toBe(tail);
  const { surfaces } = await work.geometry();
  expect(work.blocking.groups).toMatchObject([{ name: "wall", geometry: { length: surfaces.length - 2 } }]);
});

test("a channel with a bump is no aerofoil", () => {
  const floor = range(41).map((i) => [i / 10, 0.1 * Math.exp(-((i / 4 - 5) ** 2))]);
  expect(outlineOf(read(rows([...floor, [4, 0.8], [0, 0.8]]))[0]).trailingEdge).toBeUndefined();
});

const RECTANGLE = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nf 1 2 3 4\n";

test.each([
  ["a.csv", "0,0\n1,0\n2,0\n2,1\n0,1\n"],
  ["a.obj", RECTANGLE],
])("a rectangle in %s is meshed in 2D", async (file, text) => {
  const work = await (await opened(text, file)).run({ do: "fitBox" }, { do: "associate" });
  expect((await work.geometry()).surfaces).toHaveLength(6);
  expect(volumeOf(await work.geometry())).toBeCloseTo(0.2, 9);
  expect(patchAreas(await work.mesh()).frontAndBack).toBeCloseTo(4, 9);
});

test("a flat part is refused beside 3D blocks, and a faceted one cannot be modelled", async () => {
  const work = await bench({ do: "addBox" });
  work.files.set("a.obj", bytes(RECTANGLE));
  expect((await work.refusal({ do: "open", file: "a.obj" })).code).toBe("not-flat");
  expect((await (await opened(RECTANGLE, "a.obj")).refusal({ do: "addSolid" })).code).toBe("faceted-part");
});
