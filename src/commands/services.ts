import type { Assessment } from "../kernel/auto/assess.ts";
import type { LayerSketch } from "../kernel/methods/layers/sketch.ts";
import { refuse } from "../kernel/refusal.ts";
import type { Document } from "./document.ts";
import type { Finding } from "./finding.ts";

/** What a command needs from the program that runs it. */
export interface Services {
  readonly blobs: Blobs;
  readonly files: Files;
  /** `fraction` runs from 0 to 1, where it is known. */
  readonly progress?: (stage: string, fraction?: number) => void;
  /** Set for a preview, which shows the quality of its own result, and whose warnings nobody reads. */
  readonly preview?: boolean;
  /** Set when the whole mesh will be reviewed right after the command, which then need not sample what it changed. */
  readonly reviewFollows?: boolean;
  /** Takes each result that a slow command has before its last, which the user may keep in place of waiting. */
  readonly interim?: (soFar: Executed, rating?: Rating) => void;
  /** Shows a layer of blocks as soon as it has grown. */
  readonly sketch?: (layer: LayerSketch) => void;
}

/** Bytes kept by their hash. */
export interface Blobs {
  /** Refuses a hash that it does not hold. */
  get(hash: string): Promise<Uint8Array>;
  put(bytes: Uint8Array): Promise<string>;
}

export interface Files {
  /** Refuses, naming the file, when it cannot be read. */
  read(name: string): Promise<Uint8Array>;
}

export async function hashOf(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function memoryBlobs(): Blobs {
  const stored = new Map<string, Uint8Array>();
  return {
    get: async (hash) => stored.get(hash) ?? refuse("missing-blob", "Part of this project's data is missing."),
    async put(bytes) {
      const hash = await hashOf(bytes);
      stored.set(hash, bytes);
      return hash;
    },
  };
}

/** Only the files given. */
export function givenFiles(given: ReadonlyMap<string, Uint8Array>): Files {
  return {
    read: async (name) => given.get(name) ?? refuse("missing-file", `${name}: no such file was given.`),
  };
}

/** Hands out a document's files again, each name's versions in the order in which they were read. */
export function recordedFiles(files: readonly { readonly name: string; readonly blob: string }[], blobs: Blobs): Files {
  const unread = [...files];
  return {
    async read(name) {
      const index = unread.findIndex((file) => file.name === name);
      if (index < 0) refuse("missing-file", `${name}: the project does not hold this file.`);
      return blobs.get(unread.splice(index, 1)[0].blob);
    },
  };
}

export interface Executed {
  /** The fields of the document that changed; the rest is shared with the one before. */
  readonly changes: Partial<Document>;
  readonly warnings: string[];
  readonly findings: Finding[];
}

/** How good one of the blockings is that a search has found. */
export interface Rating extends Pick<Assessment, "blocks" | "cells" | "minSJ" | "passes" | "poorBlocks"> {
  /** How it was made, such as "sweep: extruded in 3 levels". */
  readonly method: string;
  /** The best has the least. */
  readonly demerit: number;
}
