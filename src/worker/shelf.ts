import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Document } from "../commands/document.ts";
import type { Recipe } from "./replayJobs.ts";

/** What the list of recent projects shows. */
export interface Card {
  /** Made afresh whenever a project is opened or recovered, so that no two tabs write to one. */
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
  readonly steps: number;
  /** An SVG path in a square of 100. */
  readonly thumbnail: string;
}

export interface Work {
  readonly document: Document;
  readonly waiting: Recipe;
}

/** Where projects are kept between visits. */
export interface Shelf {
  /** The newest first. */
  list(): Promise<Card[]>;
  put(card: Card, work: Work): Promise<void>;
  /** Also makes the project's blobs this tab's own. */
  take(id: string): Promise<Work>;
  remove(id: string): Promise<void>;
  /** Removes a project that was recovered, unless the tab that wrote it is still open. */
  retire(id: string): Promise<void>;
}

/** A project's blobs stay in the database of the tab that saved it. */
export interface StoredCard extends Card {
  readonly database: string;
  readonly blobs: readonly string[];
}

interface Stores extends DBSchema {
  cards: { key: string; value: StoredCard };
  work: { key: string; value: Work };
}

export function openShelfDatabase(): Promise<IDBPDatabase<Stores>> {
  return openDB<Stores>("hexwright-projects", 1, {
    upgrade(database) {
      database.createObjectStore("cards");
      database.createObjectStore("work");
    },
  });
}
