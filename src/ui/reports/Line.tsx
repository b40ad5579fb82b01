import { CircleCheck, CircleX, Crosshair, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

export const MARKS = {
  good: <CircleCheck className="good" aria-label="Good" />,
  doubt: <TriangleAlert className="doubt" aria-label="Warning" />,
  wrong: <CircleX className="wrong" aria-label="Wrong" />,
  place: <Crosshair className="good" />,
};

export type Mark = keyof typeof MARKS;

/** A row of a report that is only read. */
export function Line({ mark, children }: { mark: Mark; children: ReactNode }) {
  return (
    <li className="line">
      {MARKS[mark]}
      <span>{children}</span>
    </li>
  );
}
