import type {
  Poly_PolygonOnTriangulation,
  Poly_Triangulation,
  TopLoc_Location,
  TopoDS_Edge,
  TopoDS_Shape,
} from "replicad-opencascadejs";
import { leaks } from "../kernel/geometry/defects.ts";
import { ascending } from "../kernel/geometry/incidence.ts";
import type { GeoCurve, Geometry, GeoPoint, GeoSurface, GeoVolume } from "../kernel/geometry/model.ts";
import { type FaceMesh, type Link, retriangulate } from "../kernel/geometry/retriangulate.ts";
import { isFreeform } from "../kernel/geometry/shapes.ts";
import { surfaceMap } from "../kernel/geometry/surfaceMap.ts";
import { distance, pointAt, type Vec3 } from "../kernel/numerics/vec3.ts";
import { entitiesOf } from "./entities.ts";
import { curveShapeOf, surfaceShapeOf } from "./exactShapes.ts";
import { type Cad, explore, type Keep, ShapeIndex, scoped, takeVec3 } from "./handles.ts";
import type { Kernel } from "./kernel.ts";
import { CONFUSION, roughVolumeOf, volumeOfSolid } from "./measures.ts";

/** How far triangles may stray from the surface, relative to the part. */
const DEFLECTION = 5e-4;
/** How far neighbouring segments may turn, in radians. */
const TURN = 0.25;
/** An extruded profile below this share of the part, as an aerofoil is in its far field, is triangulated for its own size. */
const SMALL_PROFILE = 0.1;

/** The name of a face or solid, if it has one. */
export type NameOf = (shape: TopoDS_Shape) => string | undefined;

/** Copies a shape into our own model. A face that the kernel cannot triangulate is kept, with no triangles. */
export function toGeometry(oc: Kernel, shape: TopoDS_Shape, nameOf: NameOf = () => undefined): Geometry {
  return scoped((keep) => {
    const [vertices, edges, faceShapes, solids] = entitiesOf({ oc, keep }, shape);
    const model = new ModelBuilder(oc, keep, triangulate({ oc, keep }, shape, faceShapes));
    for (const vertex of vertices) model.addPoint(vertex);
    const faces = new ShapeIndex(oc, faceShapes);
    const surfaces = faces.shapes.map((face, index) => named(model.addFace(face, index), nameOf(face)));
    for (const edge of edges) model.addEdge(oc.TopoDS.Edge(edge));
    const { points, curves } = model;
    const skin = { vertices: Float64Array.from(model.vertices), points, curves, surfaces, volumes: [] };
    const volumes = solids.map((solid): GeoVolume => {
      const bounding = ascending(explore(oc, keep, solid, "FACE").map((face) => faces.numberOf(face)));
      const size = (leaks(skin, bounding) ? roughVolumeOf : volumeOfSolid)({ oc, keep }, solid);
      return named({ surfaces: bounding, size }, nameOf(solid));
    });
    return { ...skin, volumes };
  });
}

/** Returns the deflection of the whole. The kernel keeps the finer triangles that faces already have. */
function triangulate({ oc, keep }: Cad, shape: TopoDS_Shape, faces: readonly TopoDS_Shape[]): number {
  const deflectionOf = (part: TopoDS_Shape) => {
    const box = keep(new oc.Bnd_Box());
    oc.BRepBndLib.Add(part, box, false);
    return Math.max(2 * CONFUSION, DEFLECTION * Math.sqrt(box.SquareExtent()));
  };
  const mesh = (part: TopoDS_Shape, deflection: number) =>
    keep(new oc.BRepMesh_IncrementalMesh(part, deflection, false, TURN, false));
  const whole = deflectionOf(shape);
  for (const face of faces) {
    const type = keep(new oc.BRepAdaptor_Surface(keep(oc.TopoDS.Face(face)), false)).GetType();
    if (type === "GeomAbs_SurfaceOfExtrusion" && deflectionOf(face) < SMALL_PROFILE * whole)
      mesh(face, deflectionOf(face));
  }
  if (faces.length > 0) mesh(shape, whole);
  return whole;
}

const named = <T extends object>(entity: T, name: string | undefined): T => (name ? { ...entity, name } : entity);

/** Vertices are shared through the topology, never by distance, so the triangles are as watertight as the shape. */
class ModelBuilder {
  readonly vertices: number[] = [];
  readonly points: GeoPoint[] = [];
  readonly curves: (GeoCurve & { surfaces: number[] })[] = [];
  private readonly pointVertices: number[] = [];
  private readonly pointIndex: ShapeIndex;
  private readonly curveIndex: ShapeIndex;
  private readonly oc: Kernel;
  private readonly keep: Keep;
  private readonly deflection: number;

  constructor(oc: Kernel, keep: Keep, deflection: number) {
    this.oc = oc;
    this.keep = keep;
    this.deflection = deflection;
    this.pointIndex = new ShapeIndex(oc);
    this.curveIndex = new ShapeIndex(oc);
  }

  addPoint(vertex: TopoDS_Shape): number {
    const point = this.pointIndex.numberOf(vertex);
    if (point < this.points.length) return point;
    const position = takeVec3(this.oc.BRep_Tool.Pnt(this.keep(this.oc.TopoDS.Vertex(vertex))));
    this.points.push({ position });
    this.pointVertices.push(this.addVertex(position));
    return point;
  }

  /** Returns its curve, or -1 for an edge that is only a point, as at the pole of a sphere. */
  addEdge(edge: TopoDS_Edge, polygon?: Poly_PolygonOnTriangulation | null): number {
    const { oc, keep } = this;
    if (oc.BRep_Tool.Degenerated(keep(edge))) return -1;
    const curve = this.curveIndex.numberOf(edge);
    if (curve < this.curves.length) return curve;
    const adaptor = keep(new oc.BRepAdaptor_Curve(edge));
    const spaced = polygon ?? keep(new oc.GCPnts_TangentialDeflection(adaptor, TURN, this.deflection));
    const count = "NbNodes" in spaced ? spaced.NbNodes() : spaced.NbPoints();
    const parameters = Float64Array.from({ length: count }, (_, i) => spaced.Parameter(i + 1));
    const ends = this.endsOf(edge);
    const polyline = Int32Array.from(parameters, (t, i) => {
      const point = i === 0 ? ends[0] : i === count - 1 ? ends[1] : -1;
      return point >= 0 ? this.pointVertices[point] : this.addVertex(takeVec3(adaptor.Value(t)));
    });
    this.curves.push({ polyline, ends, surfaces: [], exact: { shape: curveShapeOf(adaptor), parameters } });
    return curve;
  }

  addFace(shape: TopoDS_Shape, surface: number): GeoSurface {
    const { oc, keep } = this;
    const face = keep(oc.TopoDS.Face(shape));
    const location = keep(new oc.TopLoc_Location());
    const mesh: Poly_Triangulation | null = keep(oc.BRep_Tool.Triangulation(face, location, 0));
    const nodes = mesh ? placedNodes(mesh, location) : [];
    const vertexOf: number[] = [];
    const links: Link[] = [];
    const used = explore(oc, keep, face, "EDGE").map((use) => {
      const edge = oc.TopoDS.Edge(use);
      const polygon = mesh && keep(oc.BRep_Tool.PolygonOnTriangulation(edge, mesh, location));
      const curve = this.addEdge(edge, polygon);
      const polyline = curve < 0 ? [this.pointVertices[this.endsOf(edge)[0]]] : this.curves[curve].polyline;
      const bounds = edge.Orientation() !== "TopAbs_INTERNAL";
      for (let i = 0, count = polygon?.NbNodes() ?? 0; i < count; i++) {
        const node = polygon.Node(i + 1) - 1;
        vertexOf[node] = count === polyline.length ? polyline[i] : this.nearestOf(polyline, nodes[node]);
        if (i > 0) links.push({ ends: [polygon.Node(i) - 1, node], bounds });
      }
      return curve;
    });
    const curves = ascending(used.filter((curve) => curve >= 0));
    for (const curve of curves) this.curves[curve].surfaces.push(surface);
    if (!mesh) return { triangles: new Int32Array(0), curves };
    const adaptor = keep(new oc.BRepAdaptor_Surface(face, true));
    const exact = surfaceShapeOf(adaptor, keep);
    const given = faceMeshOf(mesh);
    const fineness = { deflection: this.deflection, turn: TURN };
    const remade = isFreeform(exact) ? retriangulate(surfaceMap(exact), given, links, fineness) : undefined;
    const { nodes: parameters, triangles } = remade ?? given;
    const placeOf = (node: number) => nodes[node] ?? takeVec3(adaptor.Value(parameters[node][0], parameters[node][1]));
    for (const node of remade ? ascending([...triangles]) : nodes.keys())
      vertexOf[node] ??= this.addVertex(placeOf(node));
    const mirrored = keep(location.Transformation()).IsNegative();
    const corners = cornersOf(triangles, vertexOf, (face.Orientation() === "TopAbs_REVERSED") !== mirrored);
    return {
      triangles: Int32Array.from(corners, (node) => vertexOf[node]),
      curves,
      exact: { shape: exact, uv: Float64Array.from(corners.flatMap((node) => parameters[node].slice(0, 2))) },
    };
  }

  private addVertex(position: Vec3): number {
    return this.vertices.push(...position) / 3 - 1;
  }

  private nearestOf(polyline: ArrayLike<number>, position: Vec3): number {
    const gapTo = (vertex: number) => distance(pointAt(this.vertices, vertex), position);
    return Array.from(polyline).reduce((best, vertex) => (gapTo(vertex) < gapTo(best) ? vertex : best));
  }

  /** In the order of the edge's parameter, whichever way a face uses it. */
  private endsOf(edge: TopoDS_Edge): [number, number] {
    const vertices = explore(this.oc, this.keep, this.keep(edge.Oriented("TopAbs_FORWARD")), "VERTEX");
    const pointAs = (orientation: string) => {
      const vertex = vertices.find((candidate) => candidate.Orientation() === orientation);
      return vertex ? this.addPoint(vertex) : -1;
    };
    return [pointAs("TopAbs_FORWARD"), pointAs("TopAbs_REVERSED")];
  }
}

function placedNodes(mesh: Poly_Triangulation, location: TopLoc_Location): Vec3[] {
  return scoped((keep) => {
    const placement = keep(location.Transformation());
    return Array.from({ length: mesh.NbNodes() }, (_, node) => {
      const point = mesh.Node(node + 1);
      point.Transform(placement);
      return takeVec3(point);
    });
  });
}

function faceMeshOf(mesh: Poly_Triangulation): FaceMesh {
  const nodes = Array.from({ length: mesh.NbNodes() }, (_, node): Vec3 => {
    const point = mesh.UVNode(node + 1);
    const parameters: Vec3 = [point.X(), point.Y(), 0];
    point.delete();
    return parameters;
  });
  const triangles = new Int32Array(3 * mesh.NbTriangles());
  for (let i = 0; 3 * i < triangles.length; i++) {
    const triangle = mesh.Triangle(i + 1);
    for (let k = 0; k < 3; k++) triangles[3 * i + k] = triangle.Value(k + 1) - 1;
    triangle.delete();
  }
  return { nodes, triangles };
}

/** Leaves out the triangles that collapse at a pole. */
function cornersOf(triangles: Int32Array, vertexOf: readonly number[], reversed: boolean): number[] {
  const corners: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const nodes = (reversed ? [0, 2, 1] : [0, 1, 2]).map((k) => triangles[first + k]);
    if (nodes.every((node, k) => vertexOf[node] !== vertexOf[nodes[(k + 1) % 3]])) corners.push(...nodes);
  }
  return corners;
}
