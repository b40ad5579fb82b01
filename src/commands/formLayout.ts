/** How a command's form adapts to what has been filled in. Scripts are checked by the action alone. */
import type { Sample } from "../kernel/methods/overlay/sample.ts";

/** What a form knows of the project. */
export interface Setting {
  readonly flat: boolean;
  readonly hasPart: boolean;
  readonly hasBlocks: boolean;
  readonly sample?: Sample["kind"];
}

export interface Situation extends Setting {
  /** What an argument's field says, or "" for a pick. */
  readonly text: (key: string) => string;
  /** Whether an argument is typed, picked or ticked. */
  readonly given: (key: string) => boolean;
}

export type Condition = (situation: Situation) => boolean;

export interface FormLayout<Key extends string = string> {
  /** Arguments that apply only in some cases. In others they are neither shown nor sent. Nor is a pick with nothing to pick from. */
  readonly only?: Partial<Record<Key, Condition>>;
  /** Optional arguments that some cases cannot do without. */
  readonly needed?: Partial<Record<Key, Condition>>;
  /** Sets of alternatives. While one of a set is given, the others are greyed. */
  readonly either?: readonly (readonly Key[])[];
  /** Arguments that are folded away under "More options". */
  readonly rare?: readonly Key[];
}

export const is =
  (key: string, ...options: string[]): Condition =>
  ({ text }) =>
    options.includes(text(key));

/** Whether any of some arguments is given. */
export const has =
  (...keys: string[]): Condition =>
  ({ given }) =>
    keys.some(given);

export const not =
  (condition: Condition): Condition =>
  (situation) =>
    !condition(situation);

export const all =
  (...conditions: Condition[]): Condition =>
  (situation) =>
    conditions.every((condition) => condition(situation));

export const in2D: Condition = ({ flat }) => flat;
export const in3D = not(in2D);
export const withPart: Condition = ({ hasPart }) => hasPart;
export const withBlocks: Condition = ({ hasBlocks }) => hasBlocks;
