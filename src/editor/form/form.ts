import type { Command } from "../../commands/command.ts";
import { type Control, type Field, fieldsOf, LENGTH } from "../../commands/fields.ts";
import type { Setting, Situation } from "../../commands/formLayout.ts";
import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import type { Blocking, Group } from "../../kernel/blocking/blocking.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { isGeometryKind } from "../../kernel/refusal.ts";
import type { History } from "../history/history.ts";
import { picksInGroup, throughFaces } from "../selection/groupPicks.ts";
import { distinct, type Picked, type PickKind, type PickMode, toggle } from "../selection/selection.ts";

/** A command being filled in. Each record is keyed by argument. */
export interface Form {
  readonly name: CommandName;
  readonly setting: Setting;
  /** Those that apply, as the form now stands. The others keep what was put in them, but are not sent. */
  readonly fields: readonly Field[];
  /** Set until the user changes something. */
  readonly untouched?: boolean;
  /** As typed: one text for each input of the control. */
  readonly texts: Readonly<Record<string, readonly string[]>>;
  readonly picks: Readonly<Record<string, readonly Picked[] | "all">>;
  readonly files: Readonly<Record<string, File>>;
  /** The groups that lists of picks were taken from. One counts for as long as its list is the field's. */
  readonly groups?: Readonly<Record<string, { readonly name: string; readonly picks: readonly Picked[] }>>;
  /** The open faces that an O-grid was offered. They count as a proposal for as long as they are the field's. */
  readonly proposal?: readonly Picked[];
  /** The field that clicks in the viewport fill. */
  readonly active: string | null;
  /** Of a step that was reopened: its place, the history from before that, and the picks that it came with. */
  readonly revises?: { readonly index: number; readonly history: History; readonly picks: Form["picks"] };
}

export type PickField = Field & { readonly control: Extract<Control, { type: "pick" }> };

export function isPickField(field: Field): field is PickField {
  return field.control.type === "pick";
}

export function activeField({ fields, active }: Form): PickField | undefined {
  return fields.filter(isPickField).find(({ key }) => key === active);
}

/** A point, or a list of them, which clicks can fill. A grading's segments are rows of three numbers, but no places. */
export function isPlaceField({ unit, control }: Field): boolean {
  return control.type === "point" || (control.type === "triples" && unit === LENGTH);
}

export function activePlaceField({ fields, active }: Form): Field | undefined {
  return fields.filter(isPlaceField).find(({ key }) => key === active);
}

/** A sheet stands for its clicked edge in an `edge` field, a chord for its face in `face`, and either for its blocks. */
export function accepts({ key, control }: PickField, kind: PickKind): boolean {
  if (kind === "loop") return control.kind === "edge" && control.many;
  if (kind !== "sheet" && kind !== "chord") return kind === control.kind;
  return key === (kind === "sheet" ? "edge" : "face") || (control.kind === "block" && control.many);
}

export function kindFor(field: PickField, mode: PickMode): PickKind {
  if (field.key === "edge") return "sheet";
  if (field.key === "face") return "chord";
  return accepts(field, mode) ? mode : field.control.kind;
}

type Values = Pick<Form, "name" | "setting" | "texts" | "picks" | "files">;

/** Whether an argument is typed, picked or ticked. */
function isGiven({ texts, picks, files }: Values, key: string): boolean {
  return key in files || picks[key]?.length > 0 || !["", "false"].includes(texts[key]?.join("").trim() ?? "");
}

function hasNothingToPick({ control, required }: Field, { hasPart, hasBlocks }: Setting): boolean {
  if (control.type !== "pick" || required) return false;
  return isGeometryKind(control.kind) ? !hasPart : !hasBlocks;
}

function applicableFields(form: Values): Field[] {
  const { args, form: layout }: Command = COMMANDS[form.name];
  const situation: Situation = {
    ...form.setting,
    text: (key) => form.texts[key]?.[0]?.trim() ?? "",
    given: (key) => isGiven(form, key),
  };
  return fieldsOf(args)
    .filter((field) => !hasNothingToPick(field, form.setting) && (layout.only?.[field.key]?.(situation) ?? true))
    .map((field) => (layout.needed?.[field.key]?.(situation) ? { ...field, required: true } : field));
}

/** The field that has been filled in place of an empty one, if any. */
export function rivalOf(form: Form, { key }: Field): Field | undefined {
  if (isGiven(form, key)) return undefined;
  const rivals = COMMANDS[form.name].form.either?.filter((keys) => keys.includes(key)).flat();
  return form.fields.find((other) => rivals?.includes(other.key) && isGiven(form, other.key));
}

/** Whether a field says anything other than it did when the form was new. */
export function isFilled({ picks, texts }: Form, field: Field): boolean {
  if (isPickField(field)) return picks[field.key].length > 0;
  return texts[field.key].join("") !== [field.default ?? []].flat().map(String).join("");
}

export function startForm(name: CommandName, selection: readonly Picked[], setting: Setting): Form {
  const texts: Record<string, string[]> = {};
  const picks: Record<string, readonly Picked[] | "all"> = {};
  for (const field of fieldsOf(COMMANDS[name].args)) {
    if (isPickField(field)) picks[field.key] = field.default === "all" ? "all" : [];
    else texts[field.key] = field.default === undefined ? [] : [field.default].flat().map(String);
  }
  // On screen a poor attempt is shown with its faults lit, which is of more use than a refusal.
  if (name === "autoBlock") texts.force = ["true"];
  const blank = { name, setting, texts, picks, files: {} };
  const fields = applicableFields(blank);
  const pickFields = fields.filter(isPickField);
  const homes = selection.map(({ kind }) => pickFields.find((field) => accepts(field, kind)));
  for (const field of pickFields) {
    const taken = selection.filter((_, i) => homes[i] === field);
    if (taken.length > 0) picks[field.key] = field.control.many ? taken : taken.slice(-1);
  }
  const empty = pickFields.filter(({ key }) => picks[key].length === 0);
  const first = fields.find((field) => isPickField(field) || isPlaceField(field));
  const place = first && isPlaceField(first) && first.default === undefined ? first : undefined;
  // A live command is steered by its values, and seldom needs a pick.
  const { live }: Command = COMMANDS[name];
  const spare = live ? undefined : (place ?? empty.at(0) ?? pickFields.at(0));
  const active = empty.find(({ required }) => required) ?? homes.find(Boolean) ?? spare;
  return { ...blank, fields, active: active?.key ?? null };
}

/** The name that a form opens with, while it has yet to be typed. Letters are for it, and no shortcuts. */
export function awaitedName(form: Form): Field | undefined {
  const first = form.fields.at(0);
  return first?.control.type === "text" && first.control.group !== "existing" && !isFilled(form, first)
    ? first
    : undefined;
}

/** Whether the keyboard should go to a value at first, where its keys would otherwise be taken for shortcuts. */
export function startsWithTyping(form: Form): boolean {
  const first = form.fields.find((field) => !isPickField(field));
  const isNumber = ["number", "length", "count", "angle"].includes(first?.control.type ?? "");
  return awaitedName(form) !== undefined || (isNumber && !activeField(form)?.required);
}

/** A click toggles a member of a list. It replaces a single pick, and moves on to the next one that is needed. */
export function withPick(form: Form, blocking: Blocking, pick: Picked, adding = false): Form {
  const field = activeField(form);
  if (!field) return form;
  const before = form.picks[field.key];
  const replaced = before === form.proposal && !adding;
  const after = field.control.many && before !== "all" && !replaced ? toggle(blocking, before, pick) : [pick];
  const picks = { ...form.picks, [field.key]: after };
  const needed = form.fields.find(({ key, required }) => required && picks[key]?.length === 0);
  return settled({ ...form, picks, active: needed && !field.control.many ? needed.key : field.key }, blocking);
}

/** A box adds to a list. */
export function withBoxed(form: Form, blocking: Blocking, boxed: readonly Picked[]): Form {
  const field = activeField(form);
  if (!field || boxed.length === 0) return form;
  if (!field.control.many) return withPick(form, blocking, boxed[0]);
  const before = form.picks[field.key];
  const after = distinct(blocking, [...(before === "all" ? [] : before), ...boxed]);
  return settled({ ...form, picks: { ...form.picks, [field.key]: after } }, blocking);
}

/** A place replaces a point, and goes on the end of a list. */
export function withPlace(form: Form, blocking: Blocking, place: Vec3): Form {
  const field = activePlaceField(form);
  if (!field) return form;
  const rows = [form.texts[field.key][0]?.trim(), place.join(" ")].filter(Boolean).join("\n");
  const texts = { ...form.texts, [field.key]: field.control.type === "point" ? place.map(String) : [rows] };
  return settled({ ...form, texts }, blocking);
}

/** The step then names the group, and so follows it when the script is replayed. */
export function withGroup(form: Form, blocking: Blocking, { key, control }: PickField, group: Group): Form {
  const picks = picksInGroup(blocking, group, control.kind);
  const groups = { ...form.groups, [key]: { name: group.name, picks } };
  return settled({ ...form, groups, picks: { ...form.picks, [key]: picks }, active: key }, blocking);
}

export function groupIn({ groups, picks }: Form, key: string): string | undefined {
  return groups?.[key]?.picks === picks[key] ? groups[key].name : undefined;
}

/** Brings up to date what follows from a form's values. Every change to them ends here. */
export function settled(form: Form, blocking: Blocking): Form {
  const fields = applicableFields(form);
  const isGone = form.active !== null && !fields.some(({ key }) => key === form.active);
  const active = isGone ? (fields.find(isPickField)?.key ?? null) : form.active;
  return withProposal({ ...form, fields, active, untouched: false }, blocking);
}

/** An O-grid's open faces follow its blocks, until the user chooses them. */
function withProposal(form: Form, blocking: Blocking): Form {
  const { name, picks, texts } = form;
  if (name !== "ogrid" || form.revises) return form;
  if (form.proposal ? picks.open !== form.proposal : picks.open.length > 0) return form;
  const proposal = texts.around[0] === "true" ? [] : throughFaces(blocking, picks.blocks);
  return { ...form, proposal, picks: { ...picks, open: proposal } };
}

export function picksOf(form: Form): Picked[] {
  return Object.values(form.picks).flatMap((picks) => (picks === "all" ? [] : picks));
}
