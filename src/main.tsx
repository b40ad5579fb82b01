import "@fontsource-variable/inter/wght.css";
import { createRoot } from "react-dom/client";
import { openServed } from "./editor/fileActions.ts";
import { createEditor } from "./editor/store.ts";
import { App } from "./ui/App.tsx";
import "./ui/styles/theme.css";
import "./ui/styles/controls.css";
import "./ui/styles/layout.css";
import "./ui/styles/panels.css";
import "./ui/styles/stage.css";
import { EditorContext } from "./viewport/editorContext.ts";
import { workerBackend } from "./worker/pool.ts";

const editor = createEditor(workerBackend());

// `hexwright open FILE` says so in the address. Only a plain name is fetched, so a link cannot reach another host.
const query = new URLSearchParams(location.search);
const given = query.get("open");
if (given && /^[\w-]+$/.test(given)) void openServed(editor, query.get("name") ?? given, given);

createRoot(document.getElementById("root") as HTMLElement).render(
  <EditorContext value={editor}>
    <App />
  </EditorContext>,
);
