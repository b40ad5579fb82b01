import { makesCells } from "../../commands/cells/intent.ts";
import { useEditorState, useFields } from "../../viewport/editorContext.ts";
import { Section } from "../controls/Section.tsx";
import { VirtualList } from "../controls/VirtualList.tsx";
import { counted, formatCount } from "../words.ts";

const MEMBERS = ["node", "edge", "face", "cell"];

/** The groups of a mesh that has no blocks, which can be read but not picked. */
export function StoredGroups() {
  const groups = useFields("storedView").storedView?.groups ?? [];
  // Cells that were made without blocks would be recovered as about one block each.
  const advice = useEditorState(({ document }) => document.geometry !== null && document.steps.some(makesCells))
    ? "Name the part's surfaces, and mesh it again."
    : "Recover its blocks to add some.";
  return (
    <Section title="Groups" note={groups.length > 0 ? formatCount(groups.length) : ""}>
      {groups.length === 0 && <p className="hint">This mesh names no groups. {advice}</p>}
      <VirtualList
        label="Groups"
        className="stored-groups"
        count={groups.length}
        row={(i, props) => {
          const { name, type, dim, count } = groups[i];
          return (
            <div {...props} className="stored-group" tabIndex={0}>
              <span title={name}>{name}</span>{" "}
              <span className="hint">
                {type}, {counted(count, MEMBERS[dim])}
              </span>
            </div>
          );
        }}
      />
    </Section>
  );
}
