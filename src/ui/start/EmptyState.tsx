import { FileUp, ShieldCheck } from "lucide-react";
import { openExample } from "../../editor/fileActions.ts";
import { useEditor } from "../../viewport/editorContext.ts";
import { chooseAndOpen } from "../browserFiles.ts";
import { startGuide } from "../overlays.ts";
import { EXAMPLES } from "./examples.ts";
import { Recent } from "./Recent.tsx";

export function EmptyState() {
  const editor = useEditor();
  return (
    <div className="empty-state">
      <div className="drop-target">
        <FileUp />
        <h2>Drop a part here to block and mesh it</h2>
        <p>
          STEP, IGES, BREP, STL, OBJ, PLY or OFF geometry, a .dat or .csv profile, a NRRD, NIfTI or MetaImage volume, a
          hexahedral mesh, a blockMeshDict, a .hexw project, or a .jsonl script with its files
        </p>
        <button type="button" className="primary" onClick={() => chooseAndOpen(editor)}>
          Choose a file
        </button>
      </div>
      <p className="row first-visit">
        New to block meshing?
        <button type="button" className="plain" onClick={() => startGuide(editor)}>
          Guide me through a first mesh
        </button>
      </p>
      <Recent />
      <h3>Or start from an example</h3>
      <div className="examples">
        {EXAMPLES.map(({ title, file, parts, lesson, outline, lines }) => (
          <button key={file} type="button" onClick={() => openExample(editor, file, parts)}>
            <svg viewBox="0 0 64 64" aria-hidden="true">
              <path d={outline} fill="var(--accent-soft)" />
              <path d={lines} fill="none" />
            </svg>
            <strong>{title}</strong>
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
