import { useStore } from "zustand";
import { createStore } from "zustand/vanilla";
import { preference, setPreference } from "./preferences.ts";

export const THEME_CHOICES = ["system", "light", "dark"] as const;
type Choice = (typeof THEME_CHOICES)[number];

const darkSystem = matchMedia("(prefers-color-scheme: dark)");

/** The page changes before the store does, so that whatever is drawn again reads the new colours. */
function applied(choice: Choice) {
  const theme = choice === "system" ? (darkSystem.matches ? "dark" : "light") : choice;
  document.documentElement.dataset.theme = theme;
  const colours = new Map<string, string>();
  /** The scene takes its colours from the same CSS variables as the panels. */
  function colourOf(variable: string): string {
    const colour =
      colours.get(variable) ?? getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
    colours.set(variable, colour);
    return colour;
  }
  return { choice, theme, colourOf };
}

const store = createStore(() => applied(THEME_CHOICES.find((choice) => choice === preference("theme")) ?? "system"));
darkSystem.addEventListener("change", () => store.setState(({ choice }) => applied(choice)));

export function chooseTheme(choice: Choice): void {
  setPreference("theme", choice);
  store.setState(applied(choice));
}

export const useTheme = () => useStore(store);

export const themeColour = (variable: string): string => store.getState().colourOf(variable);
