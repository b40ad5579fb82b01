import { expect, test } from "vitest";
import { explore } from "../../src/cad/handles.ts";
import { loadKernel } from "../../src/cad/kernel.ts";
import { sampledSurface } from "../../src/cad/sampledSpline.ts";
import { toGeometry } from "../../src/cad/toGeometry.ts";
import { defectsOf } from "../../src/kernel/geometry/defects.ts";
import { surfaceMap } from "../../src/kernel/geometry/surfaceMap.ts";
import { twinsOf } from "../../src/kernel/geometry/twins.ts";
import { compareProjections } from "../support/cadProjection.ts";

const oc = await loadKernel();
const point = (x, y, z) => new oc.gp_Pnt(x, y, z);
const up = new oc.gp_Dir(0, 0, 1);
const edge = (...from) => new oc.BRepBuilderAPI_MakeEdge(...from).Edge();
const wire = (from) => new oc.BRepBuilderAPI_MakeWire(from).Wire();
const ellipse = (z, a, b) => edge(new oc.gp_Elips(new oc.gp_Ax2(point(0, 0, z), up), a, b));
const revolve = (profile, angle) =>
  new oc.BRepPrimAPI_MakeRevol(profile, new oc.gp_Ax1(point(0, 0, 0), up), angle, false).Shape();
const cut = (a, b) => new oc.BRepAlgoAPI_Cut(a, b, new oc.Message_ProgressRange()).Shape();

function bezier(...poles) {
  const array = new oc.NCollection_Array1_gp_Pnt(1, poles.length);
  poles.forEach((pole, i) => array.SetValue(i + 1, point(...pole)));
  return edge(new oc.Geom_BezierCurve(array));
}

function loft(...sections) {
  const maker = new oc.BRepOffsetAPI_ThruSections(true, false, 1e-6);
  for (const section of sections) maker.AddWire(wire(section));
  return maker.Shape();
}

function moved(shape) {
  const turn = new oc.gp_Trsf();
  turn.SetRotation(new oc.gp_Ax1(point(5, -2, 1), new oc.gp_Dir(1, 2, 3)), 1);
  return shape.Moved(new oc.TopLoc_Location(turn), false);
}

const drill = () =>
  new oc.BRepPrimAPI_MakeCylinder(new oc.gp_Ax2(point(-3, 0.2, 1), new oc.gp_Dir(1, 0, 0.1)), 0.4, 6).Shape();
const parts = [
  { kind: "plane", closed: true, make: () => cut(new oc.BRepPrimAPI_MakeBox(2, 2, 2).Shape(), drill()) },
  { kind: "cylinder", closed: true, make: () => cut(new oc.BRepPrimAPI_MakeCylinder(1, 2).Shape(), drill()) },
  { kind: "sphere", closed: true, make: () => new oc.BRepPrimAPI_MakeSphere(1).Shape() },
  { kind: "torus", closed: true, make: () => new oc.BRepPrimAPI_MakeTorus(3, 1, 4).Shape() },
  { kind: "cone", make: () => revolve(edge(point(1, 0, 0), point(0, 0, 2)), 5) },
  { kind: "revolved", make: () => revolve(bezier([0, 0, 0], [2, 0, 0], [0.5, 0, 1], [1, 0, 2]), 2 * Math.PI) },
  {
    kind: "extruded",
    make: () => new oc.BRepPrimAPI_MakePrism(ellipse(0, 2, 1), new oc.gp_Vec(0.5, 0, 2), false, true).Shape(),
  },
  { kind: "spline", closed: true, make: () => loft(ellipse(0, 2, 1), ellipse(1, 1.5, 1.2), ellipse(3, 2, 0.8)) },
];

test.each(parts)(
  "projects on to a placed part with a $kind as Open CASCADE does",
  { timeout: 60_000 },
  ({ kind, closed, make }) => {
    const shape = moved(make());
    const geometry = toGeometry(oc, shape);
    expect(geometry.surfaces.map((surface) => surface.exact.shape.kind)).toContain(kind);
    const triangles = Int32Array.from(geometry.surfaces.flatMap((surface) => [...surface.triangles]));
    expect(twinsOf(triangles).every((twin, side) => twin >= 0 && triangles[twin] !== triangles[side])).toBe(
      closed === true,
    );
    const results = compareProjections(oc, shape, geometry, {
      faces: [...geometry.surfaces.keys()],
      points: 12,
      spread: 0.4,
    });
    expect(results.filter(({ excess, off }) => !(excess < 1e-6 && off < 1e-6))).toEqual([]);
  },
);

test("a sampled surface keeps within 2e-7 of a quarter of a unit cylinder", () => {
  const map = surfaceMap(sampledSurface((u, v) => [Math.cos(u), Math.sin(u), v], [0, Math.PI / 2], [0, 1]));
  const jet = new Float64Array(18);
  for (let u = 0; u < Math.PI / 2; u += 0.013) {
    map.evaluate(u, 0.3, jet);
    expect(Math.hypot(jet[0] - Math.cos(u), jet[1] - Math.sin(u), jet[2] - 0.3)).toBeLessThan(2e-7);
  }
});

test("a solid that lacks a face has a hole, and a whole one has none", () => {
  const box = new oc.BRepPrimAPI_MakeBox(2, 2, 2).Shape();
  const [builder, shell, solid] = [new oc.TopoDS_Builder(), new oc.TopoDS_Shell(), new oc.TopoDS_Solid()];
  builder.MakeShell(shell);
  for (const face of explore(oc, (handle) => handle, box, "FACE").slice(1)) builder.Add(shell, face);
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  expect([box, solid].map((shape) => defectsOf(toGeometry(oc, shape)).holes)).toEqual([0, 1]);
});

test("half a torus, whose ends are in line with its middle, has its volume", () => {
  const [{ size }] = toGeometry(oc, new oc.BRepPrimAPI_MakeTorus(3, 1, Math.PI).Shape()).volumes;
  expect(size).toBeCloseTo(3 * Math.PI ** 2, 4);
});
