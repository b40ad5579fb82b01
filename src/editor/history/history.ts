import { type Document, EMPTY_DOCUMENT, type Preamble, preambleOf } from "../../commands/document.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import type { Recipe } from "../../worker/replayJobs.ts";
import { joinRecipes, NO_STEPS } from "./recipe.ts";

export interface Entry {
  /** What led to this document. */
  readonly label: string;
  /** What saved and exported files are called. */
  readonly name: string;
  /** Null once evicted; `recipe` then makes it again. */
  readonly document: Document | null;
  readonly recipe: Recipe & Preamble;
  /** The steps that follow the document's own, after a jump back or a replay that stopped. */
  readonly waiting: Recipe;
  /** Shared by the entries of one project, and the key of its autosave. */
  readonly project: string;
}

export interface History {
  readonly entries: readonly Entry[];
  readonly position: number;
}

export function entryOf(label: string, name: string, document: Document): Entry {
  const recipe = { steps: document.steps, files: document.files, ...preambleOf(document) };
  // Not `randomUUID`, which a page served over plain HTTP lacks.
  const project = crypto.getRandomValues(new Uint32Array(4)).join("-");
  return { label, name, document, recipe, waiting: NO_STEPS, project };
}

export const currentEntry = ({ entries, position }: History): Entry => entries[position];

/** All the project's steps, both run and waiting. */
export function wholeRecipe(history: History): Recipe {
  const { recipe, waiting } = currentEntry(history);
  return joinRecipes(recipe, waiting);
}

/** Whether the open project has anything to save: a step, run or waiting, or a parameter. */
export function holdsWork(history: History): boolean {
  const { recipe, waiting } = currentEntry(history);
  return recipe.steps.length + waiting.steps.length > 0 || Boolean(recipe.parameters?.length);
}

export const EMPTY_HISTORY: History = { entries: [entryOf("Start", "untitled", EMPTY_DOCUMENT)], position: 0 };

/** Adds an entry after the current one, and drops what could have been redone. */
export function record({ entries, position }: History, entry: Entry, budget: number): History {
  return evict({ entries: [...entries.slice(0, position + 1), entry], position: position + 1 }, budget);
}

/** Moves to an entry, whose document is given because it may have had to be replayed. */
export function revisit({ entries }: History, position: number, document: Document, budget: number): History {
  return evict({ entries: entries.with(position, { ...entries[position], document }), position }, budget);
}

/** Keeps the current document, and as many of the nearest as fit. A blocking that several share counts once. */
function evict({ entries, position }: History, budget: number): History {
  const nearestFirst = [...entries.keys()].toSorted((a, b) => Math.abs(a - position) - Math.abs(b - position));
  const counted = new Set<object>();
  const kept = [...entries];
  let bytes = 0;
  for (const index of nearestFirst) {
    const blocking = entries[index].document?.blocking;
    if (!blocking || counted.has(blocking)) continue;
    bytes += bytesOf(blocking);
    if (bytes > budget && index !== position) kept[index] = { ...entries[index], document: null };
    else counted.add(blocking);
  }
  return { entries: kept, position };
}

const BYTES_PER_VALUE = 8;

function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== "object" || value === null) return BYTES_PER_VALUE;
  return Object.values(value).reduce<number>((sum, item) => sum + sizeOf(item), BYTES_PER_VALUE);
}

const bytesOf = memoise<object, number>(sizeOf);
