/** A file that is opened over work starts a project of its own. */
import type { Step } from "../commands/document.ts";
import type { Finding } from "../commands/finding.ts";
import { mayBePart, opensPart } from "../commands/part/partSteps.ts";
import { sampleFormatOf } from "../formats/volume/marks.ts";
import type { Request } from "../worker/jobs.ts";
import { wholeRecipe } from "./history/history.ts";
import { type EditorState, projectName } from "./state.ts";

const opensMesh = (step: Step) => step.do === "open" && !opensPart(step) && !sampleFormatOf(String(step.file));

/** Only a mesh and its part go together, and only while nothing has been done to the first of them. */
export function startsProject({ history }: EditorState, { name, values }: Request): boolean {
  if (name !== "open" && name !== "openVolume") return false;
  const earlier = wholeRecipe(history).steps.filter((step) => step.do !== "start2D");
  const both = [...earlier, { ...values, do: name, step: 0 }];
  return earlier.length > 0 && !(both.length === 2 && both.some(opensPart) && both.some(opensMesh));
}

/** Says that the project has been left, and offers to take the file into it after all. */
export function leftBehind(state: EditorState, { name, values }: Request): Finding {
  const { geometry } = state.document;
  const isPart = name === "open" && mayBePart(String(values.file));
  const offer =
    isPart && geometry
      ? { label: "Replace its part instead", command: "replacePart" }
      : { label: "Open it there instead", command: name };
  return {
    label: "New project",
    value: `${projectName(state)} is as you left it. Undo goes back to it.`,
    offer: { ...offer, values, instead: true },
  };
}
