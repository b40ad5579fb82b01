export const DICTIONARY = "blockMeshDict";

/** Where a case keeps its dictionary, today and in old releases. */
export const PLACES_IN_CASE = [`system/${DICTIONARY}`, `constant/polyMesh/${DICTIONARY}`];

/** What is exported from a dictionary is named after it, and is no dictionary. */
const OTHER_KINDS = /\.(hexw|jsonl|zip|vt[uk]|me?sh|inp|cgns|su2|bdf|exo|e|xyz|stl|obj|step|stp)$/i;

export function isDictionaryName(path: string): boolean {
  return /blockMeshDict[^\\/]*$/i.test(path) && !OTHER_KINDS.test(path);
}

/** Works out "." and "..", so that one file has one name. */
export function tidyPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.replaceAll("\\", "/").split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && (part !== "" || parts.length === 0)) parts.push(part);
  }
  return parts.join("/");
}

/** The path of `name`, taken from the folder that holds `file`. */
export function beside(file: string, name: string): string {
  return tidyPath(/^([a-z]:)?[\\/]/i.test(name) ? name : `${file}/../${name}`);
}

/** A path within the case that a dictionary belongs to. */
export function inCase(dictionary: string, path: string): string {
  const root = /^(.*\/|)(system|constant)\//.exec(tidyPath(dictionary))?.[1];
  return root === undefined ? beside(dictionary, `../${path}`) : tidyPath(root + path);
}
