import { bladePassage } from "../../kernel/blocking/templates/bladePassage.ts";
import { mean, norm, pointAt } from "../../kernel/numerics/vec3.ts";
import type { templateCommands } from "../catalogue/templates.ts";
import type { Actions } from "../command.ts";
import { soleVolume } from "../shapes/soleVolume.ts";

export const templateActions: Actions<typeof templateCommands> = {
  bladePassage(document, args, context) {
    const { geometry, tell } = context;
    const volume = soleVolume(document, geometry, args.volume);
    const inlet = args.inlet === undefined ? undefined : geometry.surfaces[args.inlet];
    const upstream = inlet && mean(Array.from(inlet.triangles, (vertex) => pointAt(geometry.vertices, vertex)));
    const { blocking, passage, staggers } = bladePassage(document.blocking, { ...args, volume, upstream }, context);
    const { chord, pitch } = passage;
    tell({ label: "Chord", value: chord });
    tell(
      pitch.kind === "rotation"
        ? { label: "Pitch", value: pitch.angle, unit: "degrees" }
        : { label: "Pitch", value: norm(pitch.by) },
    );
    tell({
      label: "Staggered at",
      value: ["the nose", "the tail"].filter((_, end) => staggers[end]).join(" and ") || "neither end",
    });
    return { blocking };
  },

  wingGrid: async (...request) => (await import("../shapes/aroundWing.ts")).aroundWing(...request),
};
