import type { Finding } from "../../commands/finding.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Entity } from "../../kernel/refusal.ts";
import type { EditorState } from "../state.ts";
import { isDrawn } from "./visibility.ts";

/** Of what was gone to, only the part that is in view: the rest would bury it. */
function lit(state: EditorState): readonly Finding[] {
  const { visited, findings } = state;
  return visited ? [{ ...visited, entities: visited.entities?.filter((entity) => isDrawn(state, entity)) }] : findings;
}

const refusalShown = ({ refusal, preview }: EditorState) =>
  preview?.outcome.ok === false ? preview.outcome.refusal : refusal;

/** What is at fault: by a refusal, or else by the last command's findings. */
export function culpritsOf(state: EditorState): readonly Entity[] {
  return refusalShown(state)?.culprits ?? lit(state).flatMap(({ entities = [], fault }) => (fault ? entities : []));
}

/** What gets a ring: the place of a refusal, or of a finding that is lit by itself. */
export function markedPlace(state: EditorState): Vec3 | undefined {
  const findings = lit(state);
  return state.refusal?.place ?? (findings.length === 1 ? findings[0].place : undefined);
}

/** What the last command only points at, such as a sheet that it suggests. It gives way to a preview, whose colour it has. */
export function foundEntities(state: EditorState): readonly Entity[] {
  return state.preview?.outcome.ok ? [] : lit(state).flatMap(({ entities = [], fault }) => (fault ? [] : entities));
}
