import * as z from "zod";
import type { Entity } from "../kernel/refusal.ts";

/** What a form shows for an argument. */
export type Control =
  | { readonly type: "number" | "length" | "angle" | "count" }
  /** `implied` is what the action takes when neither this argument nor one in its place is given. */
  | { readonly type: "ratio"; readonly implied?: number }
  | { readonly type: "point" | "vector" | "counts" | "triples" | "flag" | "file" }
  /** `group` says whether the text names a group that exists, or one that may be new. */
  | { readonly type: "text"; readonly group?: "existing" | "any" }
  /** `none` is what it means to choose nothing. */
  | { readonly type: "choice"; readonly options: readonly string[]; readonly none?: string }
  /** Picked in the viewport. With `many`, a list; `"all"` then stands for every entity of the kind. */
  | { readonly type: "pick"; readonly kind: Entity["kind"]; readonly many: boolean };

export interface Field {
  readonly key: string;
  readonly label: string;
  readonly help: string;
  readonly control: Control;
  /** As it is printed, or `LENGTH` for the project's unit of length. */
  readonly unit?: string;
  readonly required: boolean;
  readonly default?: unknown;
}

export const LENGTH = "length";

type Words = Pick<Field, "label" | "help" | "control" | "unit">;

const described = new WeakMap<z.ZodType, Words>();

function field<T extends z.ZodType>(schema: T, control: Control, label: string, help: string, unit?: string): T {
  described.set(schema, { label, help, control, unit });
  return schema;
}

/** Larger coordinates would overflow once cubed, as volumes are. */
const LARGEST = 1e30;

const real = () => z.number().min(-LARGEST).max(LARGEST);
const triple = () => z.tuple([real(), real(), real()]).readonly();
const whole = () => z.int().min(1).max(1e8);

const REFERENCE_FORMS = 'expected an id, {"group":"name"}, {"near":[x,y,z]} or {"within":[[x,y,z],[x,y,z]]}';

const reference = () =>
  z.union(
    [
      z.string(),
      z.strictObject({ group: z.string() }),
      z.strictObject({ within: z.tuple([triple(), triple()]).readonly() }),
      z.strictObject({ near: triple(), id: z.string().optional(), role: z.string().optional() }),
    ],
    REFERENCE_FORMS,
  );

/** How a script names an entity. With both an id and a position, the position serves when the id is gone. */
export type Reference = z.infer<ReturnType<typeof reference>>;

/** What actions see in place of references: `execute` resolves them to indices first. */
const resolvedAs = <Out, In>(schema: z.ZodType<unknown, In>) => schema as unknown as z.ZodType<Out, In>;

export function pick(kind: Entity["kind"], label: string, help: string) {
  return field(resolvedAs<number, Reference>(reference()), { type: "pick", kind, many: false }, label, help);
}

export function picks(kind: Entity["kind"], label: string, help: string) {
  const schema = z.union(
    [z.array(reference()).readonly(), reference()],
    `${REFERENCE_FORMS}, a list of them, or "all"`,
  );
  const control: Control = { type: "pick", kind, many: true };
  return field(resolvedAs<number[], Reference | readonly Reference[]>(schema), control, label, help);
}

export const number = (label: string, help: string) => field(real(), { type: "number" }, label, help);
export const positive = (label: string, help: string, unit?: string) =>
  field(real().positive(), { type: "number" }, label, help, unit);
export const weight = (label: string, help: string) => field(real().min(0), { type: "number" }, label, help);
export const length = (label: string, help: string) =>
  field(real().positive(), { type: "length" }, label, help, LENGTH);
/** A length that may be zero or negative. */
export const signedLength = (label: string, help: string) => field(real(), { type: "length" }, label, help, LENGTH);
export const ratio = (label: string, help: string, implied?: number) =>
  field(z.number().gt(0).lt(1), { type: "ratio", implied }, label, help);
/** In degrees. */
export const angle = (label: string, help: string) => field(real(), { type: "angle" }, label, help, "°");
export const count = (label: string, help: string) => field(whole(), { type: "count" }, label, help);
export const point = (label: string, help: string) => field(triple(), { type: "point" }, label, help, LENGTH);
export const vector = (label: string, help: string) => field(triple(), { type: "vector" }, label, help, LENGTH);
/** A vector whose length does not matter. */
export const direction = (label: string, help: string) => field(triple(), { type: "vector" }, label, help);
export const flag = (label: string, help: string) => field(z.boolean(), { type: "flag" }, label, help);
export const text = (label: string, help: string, group?: "existing" | "any") =>
  field(z.string().min(1), { type: "text", group }, label, help);
export const file = (label: string, help: string) => field(z.string().min(1), { type: "file" }, label, help);

const rows = () => z.array(triple()).min(1).max(10_000).readonly();

/** Rows of three numbers that are no places. */
export const triples = (label: string, help: string) => field(rows(), { type: "triples" }, label, help);
export const points = (label: string, help: string) => field(rows(), { type: "triples" }, label, help, LENGTH);

export function counts(label: string, help: string) {
  return field(z.tuple([whole(), whole(), whole()]).readonly(), { type: "counts" }, label, help);
}

export function choice<const T extends readonly [string, ...string[]]>(
  options: T,
  label: string,
  help: string,
  none?: string,
) {
  return field(z.enum(options), { type: "choice", options, none }, label, help);
}

/** The number that a field stands for while it is empty, if there is one. */
export function numberWhenEmpty({ control, default: given }: Field): number | undefined {
  if (typeof given === "number") return given;
  return control.type === "ratio" ? control.implied : undefined;
}

/** The arguments of a command, in order, as forms and the reference page show them. */
export function fieldsOf(args: z.ZodObject): Field[] {
  return Object.entries<z.ZodType>(args.shape).map(([key, schema]) => {
    const defaulted = schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
    const wrapped = defaulted || schema instanceof z.ZodOptional;
    const words = described.get(wrapped ? (schema.unwrap() as z.ZodType) : schema);
    if (!words) throw new Error(`Argument "${key}" was not made by a field helper.`);
    const fallback = defaulted ? { default: schema.parse(undefined) } : {};
    return { key, ...words, required: !wrapped, ...fallback };
  });
}

/** What every automatic method takes. */
export const tolerance = () =>
  length("Tolerance", "How far the mesh may be from the part. What lies within that may be left out.").optional();
