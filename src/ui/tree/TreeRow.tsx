import { Eye, EyeOff, Focus } from "lucide-react";
import type { Picked } from "../../editor/selection/selection.ts";
import { select } from "../../editor/view/viewActions.ts";
import { isShown, setShown } from "../../editor/view/visibility.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { useEditor, useFields } from "../../viewport/editorContext.ts";
import { IconButton } from "../controls/IconButton.tsx";
import type { RowProps } from "../controls/VirtualList.tsx";
import { describePicks } from "../words.ts";
import { useIndicating } from "./useIndicating.ts";

export interface Leaf {
  readonly name: string;
  readonly note?: string;
  readonly kinds: readonly Picked["kind"][];
  /** Called only when needed, since a group's members take a search of the blocking. */
  readonly members: () => readonly Picked[];
}

const keyOf = ({ kind, index }: Picked) => `${kind} ${index}`;

const contentsOf = memoise((selection: readonly Picked[]) => ({
  kinds: new Set(selection.map(({ kind }) => kind)),
  keys: new Set(selection.map(keyOf)),
}));

function isSelected(selection: readonly Picked[], leaf: Leaf): boolean {
  const { kinds, keys } = contentsOf(selection);
  const members = leaf.kinds.some((kind) => kinds.has(kind)) ? leaf.members() : [];
  return members.length > 0 && members.every((member) => keys.has(keyOf(member)));
}

export function TreeRow({ leaf, ...props }: RowProps & { leaf: Leaf }) {
  const editor = useEditor();
  const state = useFields("document", "geometryView", "hiddenBlocks", "hiddenSurfaces", "selection");
  const { selection, hiddenBlocks, hiddenSurfaces } = state;
  const { name, note, members } = leaf;
  const hideable = hiddenBlocks.length + hiddenSurfaces.length > 0 ? members() : [];
  const shown = hideable.length === 0 || hideable.some((member) => isShown(state, member));
  const selected = isSelected(selection, leaf);
  return (
    <div {...props} {...useIndicating(members)} className="tree-row" data-off={!shown} aria-current={selected}>
      <button
        type="button"
        onPointerEnter={({ currentTarget }) => (currentTarget.title = `Select ${describePicks(members())}; Shift adds`)}
        onClick={({ shiftKey }) =>
          select(editor, shiftKey ? (selected ? selection : [...selection, ...members()]) : members())
        }
      >
        <span>{name}</span>
        <span className="hint">{note}</span>
      </button>
      <span className="row-actions">
        <IconButton icon={Focus} label={`Isolate ${name}`} onClick={() => setShown(editor, members(), "isolate")} />
      </span>
      <IconButton
        icon={shown ? Eye : EyeOff}
        label={`${shown ? "Hide" : "Show"} ${name}`}
        onClick={() => setShown(editor, members(), shown ? "hide" : "show")}
      />
    </div>
  );
}
