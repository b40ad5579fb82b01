/** What a project file holds. The document has not been checked yet. */
export interface ProjectContents {
  readonly document: unknown;
  /** By hash. */
  readonly blobs: ReadonlyMap<string, Uint8Array>;
}

export type Migration = (contents: ProjectContents) => ProjectContents | Promise<ProjectContents>;

/**
 * Entry n takes version n + 1 to version n + 2. Add one, with a test, whenever older files would no longer open, or the
 * last release could not read or replay new ones.
 */
const MIGRATIONS: readonly Migration[] = [
  // Version 2 only adds: optional fields, such as parameters and comments, and commands.
  (contents) => contents,
];

export const PROJECT_VERSION = MIGRATIONS.length + 1;

export async function migrate(
  contents: ProjectContents,
  version: number,
  migrations = MIGRATIONS,
): Promise<ProjectContents> {
  for (const migration of migrations.slice(version - 1)) contents = await migration(contents);
  return contents;
}
