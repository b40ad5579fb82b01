import { jointFaces } from "../../editor/view/jointFaces.ts";
import { tintedGroups } from "../../editor/view/tints.ts";
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { ASSOCIATIONS, BLOCK_MARKS, DEFECTS, EDGE_CLASSES, JOINT_MARKS, TINTS } from "../../viewport/colours.ts";
import { useEditorState, useFields } from "../../viewport/editorContext.ts";
import type { BlockingView } from "../../worker/views.ts";
import { Swatch } from "../controls/Swatch.tsx";
import { capitalised, counted } from "../words.ts";

interface Entry {
  readonly label: string;
  readonly colour: string;
  readonly tint?: boolean;
}

/** What the colours in the viewport mean: those of growing layers, of blocks, or of a bare part's faults. */
export function ColourKey() {
  const { document, layers, blockingView, geometryView, colouring } = useFields(
    "colouring",
    "document",
    "layers",
    "blockingView",
    "geometryView",
  );
  const growing = useEditorState(({ sketches }) => sketches.length > 0);
  if (growing) return <Key name="Classes of edges" entries={EDGE_CLASSES} />;
  if (blockingView) {
    const groups = colouring === "group" && !layers.mesh ? groupEntries(document.blocking) : [];
    const entries = [...groups, ...blockEntries(document.blocking, blockingView)];
    return layers.blocks && <Key name="Colours of nodes and edges" entries={entries} />;
  }
  if (!layers.geometry || !geometryView || geometryView.defects.indices.length === 0) return null;
  const { starts } = geometryView.defects;
  return <Key name="Faults of the part" entries={DEFECTS.filter((_, i) => starts[i + 1] > starts[i])} />;
}

/** The palette repeats, so a longer key would tell nothing more. */
function groupEntries(blocking: Blocking): Entry[] {
  return tintedGroups(blocking)
    .slice(0, 2 * TINTS.length)
    .map(({ name }, i) => ({ label: name, colour: TINTS[i % TINTS.length] }));
}

function blockEntries(blocking: Blocking, view: BlockingView): Entry[] {
  const joints = JOINT_MARKS.filter(([kind]) => jointFaces(blocking)[kind].length > 0);
  const marks = BLOCK_MARKS.filter(([validity]) => view[validity].length > 0);
  return [
    ...ASSOCIATIONS.map((name) => ({ label: name === "free" ? "Free" : `On a ${name}`, colour: `--on-${name}` })),
    ...joints.map(([kind, colour]) => ({ label: capitalised(kind), colour, tint: true })),
    ...marks.map(([validity, colour]) => ({ label: counted(view[validity].length, `${validity} block`), colour })),
  ];
}

function Key({ name, entries }: { name: string; entries: readonly Entry[] }) {
  return (
    <ul className="key" aria-label={name}>
      {entries.map(({ label, colour, tint }) => (
        <li key={label + colour}>
          <Swatch colour={colour} tint={tint} />
          {label}
        </li>
      ))}
    </ul>
  );
}
