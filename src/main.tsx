import "@fontsource-variable/inter/wght.css";
import { createRoot } from "react-dom/client";
import { startAutosave } from "./editor/autosave.ts";
import { openServed } from "./editor/fileActions.ts";
import { createEditor } from "./editor/store.ts";
import { App } from "./ui/App.tsx";
import { ignoreSecondClicks } from "./ui/controls/singleClicks.ts";
import { listenToKeys } from "./ui/keyboard.ts";
import { KeeperContext } from "./ui/keeperContext.ts";
import "./ui/styles/theme.css";
import "./ui/styles/controls.css";
import "./ui/styles/layout.css";
import "./ui/styles/panels.css";
import "./ui/styles/stage.css";
import "./ui/styles/picking.css";
import "./ui/styles/inspect.css";
import "./ui/styles/project.css";
import "./ui/styles/ribbon.css";
import "./ui/styles/hand.css";
import "./ui/styles/export.css";
import { EditorContext } from "./viewport/editorContext.ts";
import { workerBackend } from "./worker/pool.ts";
import { browserShelf, claimDatabase } from "./worker/storage.ts";

const database = claimDatabase();
const editor = createEditor(workerBackend(database));
const keeper = startAutosave(editor, browserShelf(database));

// `hexwright open FILE` says so in the address. Only a plain name is fetched, so a link cannot reach another host.
const query = new URLSearchParams(location.search);
const given = query.get("open");
if (given && /^[\w-]+$/.test(given)) void openServed(editor, query.get("name") ?? given, given);

listenToKeys(editor);
ignoreSecondClicks();

createRoot(document.getElementById("root") as HTMLElement).render(
  <EditorContext value={editor}>
    <KeeperContext value={keeper}>
      <App />
    </KeeperContext>
  </EditorContext>,
);
