import { associateFaces, associateWith, dissociate } from "../../kernel/blocking/associate.ts";
import { addToGroup } from "../../kernel/blocking/groups.ts";
import { ascending } from "../../kernel/geometry/incidence.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne, exactlyOne } from "../arguments.ts";
import type { associationCommands } from "../catalogue/association.ts";
import type { Actions } from "../command.ts";

const DIM_OF = { nodes: 0, points: 0, edges: 1, curves: 1, faces: 2, surfaces: 2, blocks: 3 } as const;

export const associationActions: Actions<typeof associationCommands> = {
  associate({ blocking }, args, context) {
    const parts = atMostOne(args, "nodes", "edges", "faces");
    const target = atMostOne(args, "points", "curves", "surfaces");
    if (!target && (!parts || parts === "faces")) return { blocking: associateFaces(blocking, args.faces, context) };
    if (!parts || !target || args[target]?.length === 0) {
      refuse("bad-argument", "Pick both the nodes, edges or faces and the geometry to tie them to.");
    }
    const anchor = { dim: DIM_OF[target], ids: ascending(args[target] ?? []) };
    return { blocking: associateWith(blocking, DIM_OF[parts], args[parts] ?? [], anchor, context) };
  },

  dissociate({ blocking }, args) {
    const parts = atMostOne(args, "nodes", "edges", "faces");
    return {
      blocking: dissociate(
        blocking,
        DIM_OF[parts ?? "faces"],
        parts ? (args[parts] ?? []) : [...blocking.on[2].keys()],
      ),
    };
  },

  group({ blocking }, args) {
    const { name, type } = args;
    const old = blocking.groups.find((group) => group.name === name);
    const keys = ["faces", "blocks", "edges", "nodes", "surfaces"] as const;
    const key = old ? atMostOne(args, ...keys) : exactlyOne(args, ...keys);
    const members = key && key !== "surfaces" ? (args[key] ?? []) : [];
    const dim = key ? DIM_OF[key] : (old?.dim ?? 2);
    const groups = addToGroup(blocking.groups, { name, type, dim, members, geometry: args.surfaces ?? [] });
    return { blocking: { ...blocking, groups } };
  },
};
