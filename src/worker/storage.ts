import { deleteDB, type IDBPDatabase, openDB } from "idb";
import { type Blobs, hashOf } from "../commands/services.ts";
import { refuse } from "../kernel/refusal.ts";

const PREFIX = "hexwright-blobs-";
const STORE = "blobs";

function openDatabase(name: string): Promise<IDBPDatabase> {
  return openDB(name, 1, { upgrade: (database) => database.createObjectStore(STORE) });
}

/**
 * Makes a database for this tab and returns its name, or null where the browser allows none.
 * The tab holds a lock of that name for as long as it lives, so a database whose lock is free belongs to nobody.
 */
export async function claimDatabase(): Promise<string | null> {
  try {
    const name = PREFIX + crypto.randomUUID();
    await new Promise<void>((held, failed) => {
      navigator.locks.request(name, () => new Promise(() => held())).catch(failed);
    });
    (await openDatabase(name)).close();
    for (const { name: other } of await indexedDB.databases()) {
      if (!other?.startsWith(PREFIX)) continue;
      void navigator.locks.request(other, { ifAvailable: true }, (lock) => lock && deleteDB(other));
    }
    return name;
  } catch {
    return null;
  }
}

export function databaseBlobs(name: string): Blobs {
  const opening = openDatabase(name);
  return {
    async get(hash) {
      const bytes: unknown = await (await opening).get(STORE, hash);
      if (bytes instanceof Uint8Array) return bytes;
      return refuse("missing-blob", "The browser has cleared this project's data. Open the file again.");
    },
    async put(bytes) {
      const hash = await hashOf(bytes);
      try {
        await (await opening).put(STORE, bytes, hash);
      } catch (error) {
        if (!(error instanceof DOMException && error.name === "QuotaExceededError")) throw error;
        refuse("storage-full", "The browser's storage is full. Save your work, free some disk space and try again.");
      }
      return hash;
    },
  };
}
