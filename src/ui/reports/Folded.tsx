import { type ReactNode, useState } from "react";
import { formatCount } from "../words.ts";

/** However long a list is, one click adds no more rows than this. */
const PAGE = 50;

/** The first rows of a list, and a last one that unfolds more. */
export function Folded<Item>({
  items,
  first,
  children: rowOf,
}: {
  items: readonly Item[];
  first: number;
  children: (item: Item, index: number) => ReactNode;
}) {
  const [most, setMost] = useState(first);
  // The button would take the room of a single row that it hid.
  const shown = items.length === most + 1 ? items : items.slice(0, most);
  const rest = items.length - shown.length;
  return (
    <>
      {shown.map(rowOf)}
      {(rest > 0 || most > first) && (
        <li className="fold">
          <button type="button" className="link" onClick={() => setMost(rest > 0 ? most + PAGE : first)}>
            {rest > 0 ? `${formatCount(rest)} more…` : "Show fewer"}
          </button>
        </li>
      )}
    </>
  );
}
