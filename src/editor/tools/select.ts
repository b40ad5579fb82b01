/** Taking what is under the pointer, for the selection or for a form. */
import { activeField, activePlaceField, type Form, withBoxed, withPick, withPlace } from "../form/form.ts";
import { candidatesAt, heldKind, picksInBox, placeAt } from "../selection/picking.ts";
import { distinct, identityOf, toggle } from "../selection/selection.ts";
import type { EditorState } from "../state.ts";
import type { Pixel } from "../view/camera.ts";
import type { Modifiers } from "../view/navigation.ts";

type Changes = Partial<EditorState>;

/** While the same things stay under the pointer, one that was reached by cycling stays first. */
export function hover(state: EditorState, at: Pixel, keys: Modifiers): Changes {
  const held = heldKind(keys);
  const found = candidatesAt({ ...state, held }, at);
  const before = state.candidates;
  const same =
    found.length === before.length &&
    found.every((pick) => before.some(({ kind, index }) => kind === pick.kind && index === pick.index));
  return same && (state.cycled || found[0]?.index === before[0]?.index)
    ? { held }
    : { held, candidates: found, cycled: false };
}

export function clickSelect({ candidates, selection, document }: EditorState, adding: boolean): Changes {
  const pick = candidates.at(0);
  if (!pick) return adding ? {} : { selection: [] };
  return { selection: adding ? toggle(document.blocking, selection, pick) : [pick] };
}

export function clickForm(state: EditorState, form: Form, at: Pixel, adding: boolean): Changes {
  if (activePlaceField(form))
    return { form: withPlace(form, state.document.blocking, placeAt(state, at)), refusal: null };
  if (!activeField(form)) return clickSelect(state, adding);
  const pick = state.candidates.at(0);
  return pick ? { form: withPick(form, state.document.blocking, pick, adding), candidates: [], refusal: null } : {};
}

export function takeBox(state: EditorState, from: Pixel, to: Pixel, adding: boolean): Changes {
  const { form, selection } = state;
  const { blocking } = state.document;
  const boxed = picksInBox(state, from, to);
  if (form?.active) return { form: withBoxed(form, blocking, boxed), refusal: null };
  return { selection: adding ? distinct(blocking, [...selection, ...boxed]) : boxed };
}

/** The menu is for the selection, which becomes what is under the pointer unless it holds that already. */
export function openMenu({ candidates, selection, form, document }: EditorState, at: Pixel): Changes {
  const pick = candidates.at(0);
  const identity = pick && identityOf(document.blocking, pick);
  const fresh = pick && !form && !selection.some((other) => identityOf(document.blocking, other) === identity);
  return { menu: { name: "context", at }, candidates: [], held: null, ...(fresh && { selection: [pick] }) };
}
