import { picksInGroup } from "../../editor/selection/groupPicks.ts";
import type { Blocking, Group } from "../../kernel/blocking/blocking.ts";
import { interfacesOf } from "../../kernel/blocking/groups/groups.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { GEOMETRY_KINDS, PART_KINDS } from "../../kernel/refusal.ts";
import { useFields } from "../../viewport/editorContext.ts";
import { Section } from "../controls/Section.tsx";
import { VirtualList } from "../controls/VirtualList.tsx";
import { formatCount } from "../words.ts";
import { StoredGroups } from "./StoredGroups.tsx";
import { type Leaf, TreeRow } from "./TreeRow.tsx";

const kindsOf = ({ dim }: Group) => [PART_KINDS[dim], GEOMETRY_KINDS[dim]];

const membersIn = memoise((blocking: Blocking) =>
  memoise((group: Group) => kindsOf(group).flatMap((kind) => picksInGroup(blocking, group, kind))),
);

const sidesOf = memoise((blocking: Blocking) => new Set(interfacesOf(blocking).flat()));

function leafOf(blocking: Blocking, group: Group): Leaf {
  const inner = group.baffle === "wall" ? "baffle" : group.baffle;
  const isSide = sidesOf(blocking).has(group);
  return {
    name: group.name,
    note: inner ?? (isSide ? "interface" : group.type),
    kinds: kindsOf(group),
    members: () => membersIn(blocking)(group),
  };
}

export function Groups() {
  const { blocking, mesh } = useFields("document").document;
  const { groups } = blocking;
  if (mesh) return <StoredGroups />;
  return (
    <Section title="Groups" note={groups.length > 0 ? formatCount(groups.length) : ""}>
      {groups.length === 0 && (
        <p className="hint">Named faces and blocks become the patches and materials of the mesh.</p>
      )}
      <VirtualList
        label="Groups"
        className="tree"
        count={groups.length}
        row={(i, props) => <TreeRow {...props} leaf={leafOf(blocking, groups[i])} />}
      />
    </Section>
  );
}
