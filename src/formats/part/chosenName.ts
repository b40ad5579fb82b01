/** What programs write when the user has named nothing. */
const PLACEHOLDERS = [
  /^(none|null|\(null\)|unnamed|untitled|unknown|default.*|ascii|mesh|object|vcg|partbody|openscad_model)$/i,
  /^(solid|brep|body|part)?[ _#-]?\d*$/i,
  /^((created|generated|exported) (by|from|with)|visualization toolkit|open cascade) .*$/i,
];

/** A name from a file, or undefined if no person chose it. */
export function chosenName(name: string): string | undefined {
  const trimmed = name.trim().replace(/^"(.*)"$/, "$1");
  return PLACEHOLDERS.some((pattern) => pattern.test(trimmed)) ? undefined : trimmed;
}
