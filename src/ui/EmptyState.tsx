import { FileUp, ShieldCheck } from "lucide-react";
import { openServed } from "../editor/fileActions.ts";
import { useEditor } from "../viewport/editorContext.ts";
import { chooseAndOpen } from "./browserFiles.ts";
import { Recent } from "./Recent.tsx";
import { capitalised } from "./words.ts";

/** Each has a sketch in a 64-unit square: a filled outline, and lines drawn over it. */
const EXAMPLES = [
  {
    name: "cylinder",
    lesson: "An O-grid with open ends",
    outline: "M14 16a18 8 0 0 1 36 0v32a18 8 0 0 1-36 0z",
    lines:
      "M14 16a18 8 0 0 0 36 0M21 22.3v32M43 22.3v32M27 13h10v6H27zM21 22.3l6-3.3M43 22.3l-6-3.3M21 9.7l6 3.3M43 9.7l-6 3.3",
  },
  {
    name: "sphere",
    lesson: "An O-grid all round",
    outline: "M8 32a24 24 0 0 1 48 0a24 24 0 0 1-48 0z",
    lines: "M23 23h18v18H23zM15 15l8 8M49 15l-8 8M15 49l8-8M49 49l-8-8",
  },
  {
    name: "elbow",
    lesson: "Blocks that follow a bend",
    outline: "M8 52A44 44 0 0 1 52 8a4 11 0 0 1 0 22A22 22 0 0 0 30 52a11 4 0 0 1-22 0z",
    lines: "M52 8a4 11 0 0 0 0 22M21 21q4 12 15.5 15.5M19 56v-4a33 33 0 0 1 29-33",
  },
];

export function EmptyState() {
  const editor = useEditor();
  return (
    <div className="empty-state">
      <div className="drop-target">
        <FileUp />
        <h2>Drop a part here to block and mesh it</h2>
        <p>
          STEP, BREP, STL or OBJ geometry, a .dat or .csv profile, a .hexw project, or a .jsonl script with its files
        </p>
        <button type="button" className="primary" onClick={() => chooseAndOpen(editor)}>
          Choose a file
        </button>
      </div>
      <Recent />
      <h3>Or start from an example</h3>
      <div className="examples">
        {EXAMPLES.map(({ name, lesson, outline, lines }) => (
          <button key={name} type="button" onClick={() => openServed(editor, `${name}.step`, `examples/${name}.step`)}>
            <svg viewBox="0 0 64 64" aria-hidden="true">
              <path d={outline} fill="var(--accent-soft)" />
              <path d={lines} fill="none" />
            </svg>
            <strong>{capitalised(name)}</strong>
            <span className="hint">{lesson}</span>
          </button>
        ))}
      </div>
      <p className="hint privacy">
        <ShieldCheck /> Your files stay on this machine. Nothing is uploaded.
      </p>
    </div>
  );
}
