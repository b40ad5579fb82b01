import { z } from "zod";
import type { Geometry } from "../kernel/geometry/model.ts";
import type { Document } from "./document.ts";
import type { Services } from "./services.ts";

export const CATEGORIES = ["Geometry", "Blocks", "Associate", "Mesh"] as const;

/** The light half of a command: what toolbars, forms, scripts and the reference page read. */
export interface Command<Args extends z.ZodObject = z.ZodObject> {
  readonly title: string;
  readonly category: (typeof CATEGORIES)[number];
  /** One or two sentences for the user. */
  readonly summary: string;
  /** May take seconds, so the editor runs it where it can be cancelled. */
  readonly slow?: boolean;
  readonly args: Args;
}

export function command<Shape extends z.ZodRawShape>(
  words: Omit<Command, "args">,
  shape: Shape,
): Command<z.ZodObject<Shape, z.core.$strict>> {
  return { ...words, args: z.strictObject(shape) };
}

export interface Context extends Services {
  /** The document's model; `NO_GEOMETRY` when it has none. */
  readonly geometry: Geometry;
  /** The permanent id of this step. */
  readonly step: number;
  /** Tells the user something that does not stop the command. */
  warn(message: string): void;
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
