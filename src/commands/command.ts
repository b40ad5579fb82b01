import * as z from "zod";
import type { Geometry } from "../kernel/geometry/model.ts";
import type { Document, Step } from "./document.ts";
import type { Finding } from "./finding.ts";
import type { FormLayout } from "./formLayout.ts";
import type { Rating, Services } from "./services.ts";

/** What a project must hold for a command to be offered. `cells` are those of blocks or of a stored mesh. */
export type Need =
  "nothing" | "part" | "blocks" | "partAndBlocks" | "partOrBlocks" | "sample" | "group" | "cells" | "storedMesh";

/** The light half of a command: what toolbars, forms, scripts and the reference page read. */
export interface Command<Args extends z.ZodObject = z.ZodObject> {
  readonly title: string;
  /** Blocks, by default. */
  readonly needs?: Need;
  /** One or two sentences for the user. */
  readonly summary: string;
  /** May take seconds, so the editor runs it where it can be cancelled. */
  readonly slow?: boolean;
  /** Though slow, it is previewed, and run again whenever its form changes. */
  readonly live?: boolean;
  /** Only tells; it changes nothing and is not recorded as a step. */
  readonly query?: boolean;
  readonly args: Args;
  readonly form: FormLayout;
}

export function command<Shape extends z.ZodRawShape>(
  words: Omit<Command, "args" | "form">,
  shape: Shape,
  form: FormLayout<keyof NoInfer<Shape> & string> = {},
): Command<z.ZodObject<Shape, z.core.$strict>> {
  return { ...words, args: z.strictObject(shape), form };
}

export interface Context extends Services {
  /** The document's model; `NO_GEOMETRY` when it has none. */
  readonly geometry: Geometry;
  /** The permanent id of this step. */
  readonly step: number;
  /** Tells the user something that does not stop the command. */
  readonly warn: (message: string) => void;
  readonly tell: (finding: Finding) => void;
  /**
   * Offers a result before the last, where somebody may keep it. With `values` added, the step makes that result again.
   * Those with a `rating` are alternatives; of the others, each betters the one before.
   */
  readonly offer?: (
    values: object,
    work: (context: Context) => Changes | Promise<Changes>,
    rating?: Rating,
  ) => Promise<void>;
  /** Makes another step ready to run on some document, for a command that repeats earlier ones. */
  readonly resolve: (document: Document, step: Step) => Promise<Resolved>;
}

/** A step with its expressions calculated and its references found. */
export interface Resolved {
  readonly command: Command;
  readonly args: Record<string, unknown>;
  readonly action: Action<Command>;
}

export type Changes = Partial<Omit<Document, "steps">>;

/** The heavy half of a command. Its references arrive as indices. It returns the fields that changed, or refuses. */
export type Action<C extends Command> = (
  document: Document,
  args: z.output<C["args"]>,
  context: Context,
) => Changes | Promise<Changes>;

/** An action for each command of one file of the catalogue. */
export type Actions<Catalogue extends Record<string, Command>> = { [Name in keyof Catalogue]: Action<Catalogue[Name]> };
