import { ChevronRight, Eye, EyeOff } from "lucide-react";
import { useState } from "react";
import { setLayer } from "../../editor/view/viewActions.ts";
import { showAll } from "../../editor/view/visibility.ts";
import { blockCount } from "../../kernel/blocking/blocking.ts";
import { entities } from "../../kernel/refusal.ts";
import { useEditor, useFields } from "../../viewport/editorContext.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { Section } from "../controls/Section.tsx";
import { VirtualList } from "../controls/VirtualList.tsx";
import { capitalised, counted, formatCount } from "../words.ts";
import { TreeRow } from "./TreeRow.tsx";

interface BranchProps {
  readonly kind: "volume" | "surface" | "block";
  readonly count: number;
  readonly notes?: readonly (string | undefined)[];
  readonly layer?: "geometry" | "blocks";
}

function Branch({ kind, count, notes, layer }: BranchProps) {
  const editor = useEditor();
  const { layers } = useFields("layers");
  const [open, setOpen] = useState(false);
  if (count === 0) return null;
  const name = capitalised(kind);
  const leafOf = (i: number) => ({
    name: `${name} ${i + 1}`,
    note: notes?.[i],
    kinds: [kind],
    members: () => entities(kind, [i]),
  });
  return (
    <>
      <div className="tree-row">
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          <ChevronRight />
          {name}s<span className="hint">{formatCount(count)}</span>
        </button>
        {layer ? (
          <IconButton
            icon={layers[layer] ? Eye : EyeOff}
            label={`${layers[layer] ? "Hide" : "Show"} the ${layer}`}
            onClick={() => setLayer(editor, layer, !layers[layer])}
          />
        ) : (
          <span className="icon-button" />
        )}
      </div>
      {open && (
        <VirtualList
          label={`${name}s`}
          className="branch"
          count={count}
          row={(i, props) => <TreeRow {...props} leaf={leafOf(i)} />}
        />
      )}
    </>
  );
}

export function ModelTree() {
  const editor = useEditor();
  const { document, geometryView, hiddenBlocks, hiddenSurfaces } = useFields(
    "document",
    "geometryView",
    "hiddenBlocks",
    "hiddenSurfaces",
  );
  const blocks = blockCount(document.blocking);
  if (!geometryView && blocks === 0) return null;
  const { volumes = [], surfaceNames = [] } = geometryView ?? {};
  const hidden = Object.entries({ block: hiddenBlocks, surface: hiddenSurfaces })
    .flatMap(([kind, { length }]) => (length > 0 ? counted(length, kind) : []))
    .join(", ");
  return (
    <Section title="Tree">
      <div className="tree">
        <Branch kind="volume" count={volumes.length} />
        <Branch kind="surface" layer="geometry" count={surfaceNames.length} notes={surfaceNames} />
        <Branch kind="block" layer="blocks" count={blocks} />
      </div>
      {hidden && (
        <div className="row waiting">
          <span className="hint">{hidden} hidden</span>
          <button type="button" className="plain" onClick={() => showAll(editor)}>
            Show all
          </button>
        </div>
      )}
    </Section>
  );
}
