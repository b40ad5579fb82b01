import { useVirtualizer } from "@tanstack/react-virtual";
import { Fragment, type HTMLAttributes, type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { clamp, range } from "../../kernel/numerics/scalar.ts";
import "../styles/lists.css";

/** What a row's outer element must be given. */
export type RowProps = HTMLAttributes<HTMLDivElement>;

interface Props {
  readonly label: string;
  readonly className: string;
  readonly count: number;
  readonly rowHeightPx?: number;
  /** With the headings of its columns, the list is a table. */
  readonly columns?: readonly string[];
  /** A row to keep in sight. */
  readonly current?: number;
  readonly row: (index: number, props: RowProps) => ReactNode;
}

/** A list this short is on the page whole, where the browser's search finds it. */
const SHORT = 40;
const OVERSCAN = 4;
const KEY_STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity };

/** A scrolling list or table that makes only the rows in sight. The arrow keys, Home and End move between their buttons. */
export function VirtualList({ label, className, count, rowHeightPx = 24, columns, current = -1, row }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  // This row stays when it is scrolled away, or the focus and what was being typed would be lost.
  const [focused, setFocused] = useState(-1);
  const headHeightPx = columns ? rowHeightPx : 0;
  // oxlint-disable-next-line react/incompatible-library -- nothing of it is handed to a memoised component
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeightPx,
    overscan: OVERSCAN,
    paddingStart: headHeightPx,
    scrollPaddingStart: headHeightPx,
  });
  const inSight = virtualizer.getVirtualItems().map(({ index }) => index);
  const kept = focused >= 0 && focused < count ? [focused] : [];
  const shown = count <= SHORT ? range(count) : [...new Set([...inSight, ...kept])].toSorted((a, b) => a - b);
  const heightPx = virtualizer.scrollRect?.height;
  useEffect(() => {
    if (current < 0 || !heightPx) return undefined;
    // Scrolling needs the page laid out, which the next frame does anyway.
    const frame = requestAnimationFrame(() => virtualizer.scrollToIndex(current));
    return () => cancelAnimationFrame(frame);
  }, [virtualizer, current, heightPx]);

  function move(event: KeyboardEvent, from: number): void {
    if (!(event.target instanceof HTMLButtonElement) || !Object.hasOwn(KEY_STEPS, event.key)) return;
    event.preventDefault();
    const to = clamp(from + KEY_STEPS[event.key], 0, count - 1);
    flushSync(() => setFocused(to));
    scroller.current?.querySelector<HTMLElement>(`[data-index="${to}"] button`)?.focus();
  }

  const propsOf = (index: number) => ({
    ...(columns
      ? { role: "row", "aria-rowindex": index + 2 }
      : { role: "listitem", "aria-posinset": index + 1, "aria-setsize": count }),
    "data-index": index,
    style: { top: headHeightPx + index * rowHeightPx, height: rowHeightPx },
    onFocusCapture: () => setFocused(index),
    onKeyDown: (event: KeyboardEvent) => move(event, index),
  });
  if (count === 0) return null;
  return (
    <div ref={scroller} className={`virtual-list ${className}`} style={{ scrollPaddingTop: headHeightPx }}>
      <div
        role={columns ? "table" : "list"}
        aria-label={label}
        aria-rowcount={columns && count + 1}
        style={{ height: headHeightPx + count * rowHeightPx }}
      >
        {columns && (
          <div role="row" aria-rowindex={1} className="hint" style={{ height: headHeightPx }}>
            {columns.map((column) => (
              <span key={column} role="columnheader">
                {column}
              </span>
            ))}
          </div>
        )}
        {shown.map((index) => (
          <Fragment key={index}>{row(index, propsOf(index))}</Fragment>
        ))}
      </div>
    </div>
  );
}
