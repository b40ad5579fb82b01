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
  return { choice, theme };
}

const store = createStore(() => applied(THEME_CHOICES.find((choice) => choice === preference("theme")) ?? "system"));
darkSystem.addEventListener("change", () => store.setState(({ choice }) => applied(choice)));

export function chooseTheme(choice: Choice): void {
  setPreference("theme", choice);
  store.setState(applied(choice));
}

export const useTheme = () => useStore(store);
