import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * Software WebGL, so that pictures are alike everywhere, and no traffic but the page's own. The rest of the page is
 * painted directly, which costs less than through an emulated graphics card.
 */
export const BROWSER_FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-gpu-compositing",
  "--disable-gpu-rasterization",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
];

const NAMES = ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "chrome"];

const onPath = (names) =>
  names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));

const firstThere = (paths) => paths.find((path) => path && existsSync(path));

/** The path of an installed Chrome or Chromium, if there is one. `CHROME_PATH` comes first. */
export function findBrowser() {
  const { CHROME_PATH, PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programFiles32 } = process.env;
  const windowsRoots = [PROGRAMFILES, programFiles32, LOCALAPPDATA].filter(Boolean);
  return firstThere([
    CHROME_PATH,
    ...onPath(NAMES),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...windowsRoots.map((root) => join(root, "Google", "Chrome", "Application", "chrome.exe")),
  ]);
}

/** The path of an installed Firefox, if there is one. `FIREFOX_PATH` comes first. */
export function findFirefox() {
  const { FIREFOX_PATH, PROGRAMFILES } = process.env;
  return firstThere([
    FIREFOX_PATH,
    ...onPath(["firefox", "firefox-esr"]),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    PROGRAMFILES && join(PROGRAMFILES, "Mozilla Firefox", "firefox.exe"),
  ]);
}
