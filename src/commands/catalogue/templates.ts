import { command } from "../command.ts";
import { direction, length, pick, picks } from "../fields.ts";

const words = (title: string, summary: string) => ({ title, needs: "part", summary, slow: true }) as const;

export const templateCommands = {
  bladePassage: command(
    words("Blade passage", "Puts O-H blocks in the fluid round one blade of a row, with a staggered periodic pair."),
    {
      volume: pick("volume", "Passage", "Needed if there are several solids.").optional(),
      inlet: pick("surface", "Inlet", "By default, the side ahead of the blade's thicker end.").optional(),
      thickness: length("Ring", "The thickness of the O-grid; by default 4 % of the chord.").optional(),
    },
  ),
  wingGrid: command(
    words(
      "Round a wing",
      "Replaces half an aircraft by the air round it, in blocks with a tip cap, a root collar and a wake.",
    ),
    {
      volume: pick("volume", "Half body", "Needed if there are several solids.").optional(),
      root: pick(
        "surface",
        "Root",
        "Its flat surface on the plane of symmetry; by default the largest that will do.",
      ).optional(),
      fuselage: picks("surface", "Fuselage", "By default, the surfaces that meet the root.").optional(),
      flow: direction("Flow", "From nose to tail.").default([1, 0, 0]),
      distance: length("Distance", "To the far field; by default five times the body's size.").optional(),
      thickness: length("Wall blocks", "Their thickness; by default 2 % of the chord.").optional(),
    },
  ),
};
