import { explore, ShapeIndex, scoped } from "../../src/cad/handles.ts";
import { closestPoint } from "../../src/kernel/geometry/projector.ts";
import { diagonalOf } from "../../src/kernel/numerics/bounds.ts";
import { seededRandom } from "../../src/kernel/numerics/random.ts";
import { addScaled, pointAt } from "../../src/kernel/numerics/vec3.ts";

/**
 * Projects points scattered round some faces and round their edges, with our code and with Open CASCADE's. Each result
 * has, relative to the part's size, how much further off our point is than its, and how far ours is off the entity.
 */
export function compareProjections(oc, shape, geometry, { faces, points, spread }) {
  const random = seededRandom(7);
  const size = diagonalOf(geometry.vertices);
  const anyOf = (items) => items[Math.floor(random() * items.length)];
  const distanceTo = (entity, point) =>
    scoped((keep) => {
      const vertex = keep(keep(new oc.BRepBuilderAPI_MakeVertex(keep(new oc.gp_Pnt(...point)))).Shape());
      return keep(new oc.BRepExtrema_DistShapeShape(vertex, entity)).Value();
    });
  const compare = (entity, dim, id, vertices, kind) => {
    const offset = [random() - 0.5, random() - 0.5, random() - 0.5];
    const point = addScaled(pointAt(geometry.vertices, anyOf(vertices)), offset, spread * size * random() ** 2);
    const ours = closestPoint(geometry, { dim, ids: [id] }, point);
    const excess = (ours.distance - distanceTo(entity, point)) / size;
    return { dim, id, kind, point, excess, off: distanceTo(entity, ours.position) / size };
  };
  return scoped((keep) => {
    const all = new ShapeIndex(oc, explore(oc, keep, shape, "FACE")).shapes;
    const uses = all.flatMap((face) => explore(oc, keep, face, "EDGE"));
    const edges = new ShapeIndex(
      oc,
      uses.filter((edge) => !oc.BRep_Tool.Degenerated(keep(oc.TopoDS.Edge(edge)))),
    ).shapes;
    return faces.flatMap((id) => {
      const { triangles, curves, exact } = geometry.surfaces[id];
      return Array.from({ length: points }, () => {
        const curve = anyOf(curves);
        const { polyline, exact: along } = geometry.curves[curve];
        return [
          compare(all[id], 2, id, triangles, exact.shape.kind),
          compare(edges[curve], 1, curve, polyline, along.shape.kind),
        ];
      }).flat();
    });
  });
}
