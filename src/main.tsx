import "@fontsource-variable/inter/wght.css";
import { createRoot } from "react-dom/client";
import { createEditor } from "./editor/store.ts";
import { App } from "./ui/App.tsx";
import "./ui/styles/theme.css";
import "./ui/styles/controls.css";
import "./ui/styles/layout.css";
import "./ui/styles/panels.css";
import "./ui/styles/stage.css";
import { EditorContext } from "./viewport/editorContext.ts";
import { workerBackend } from "./worker/pool.ts";

createRoot(document.getElementById("root") as HTMLElement).render(
  <EditorContext value={createEditor(workerBackend())}>
    <App />
  </EditorContext>,
);
