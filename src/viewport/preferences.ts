/** Small choices that outlast a visit, where the browser allows that. */
export function preference(name: string): string | null {
  try {
    return localStorage.getItem(`hexwright-${name}`);
  } catch {
    return null;
  }
}

export function setPreference(name: string, value: string): void {
  try {
    localStorage.setItem(`hexwright-${name}`, value);
  } catch {
    // The choice then holds for this visit alone.
  }
}
