import { METHOD_NAMES } from "../../kernel/auto/methodNames.ts";
import { command } from "../command.ts";
import { choice, count, flag, ratio, tolerance } from "../fields.ts";
import { has } from "../formLayout.ts";

export const automaticCommands = {
  autoBlock: command(
    {
      title: "Block the part",
      needs: "part",
      summary: "Tries several ways to block the part, and keeps the best. It replaces any blocks that there are.",
      slow: true,
    },
    {
      method: choice(["auto", ...METHOD_NAMES], "Method", "With auto, each in turn.").default("auto"),
      candidate: count(
        "Candidate",
        "Which of those listed to take; by default the first, which is the best.",
      ).optional(),
      tolerance: tolerance(),
      force: flag("Keep a poor result", "Take the best attempt even if it fails, as a start for editing.").default(
        false,
      ),
      attempt: count(
        "Stop at attempt",
        "Ends the search at this attempt, counted as they are found, and takes it.",
      ).optional(),
      failing: flag("Even if it fails", "Take that attempt though it fails and another may pass.").default(false),
    },
    {
      either: [["candidate", "attempt"]],
      only: { failing: has("attempt") },
      rare: ["candidate", "attempt", "failing"],
    },
  ),
  simplify: command(
    {
      title: "Simplify",
      summary: "Collapses every sheet and chord that the features, the outline and the quality can do without.",
      slow: true,
    },
    {
      floor: ratio(
        "Quality floor",
        "The scaled Jacobian to keep. Blocks that are under it already get no worse.",
      ).default(0.5),
    },
  ),
};
