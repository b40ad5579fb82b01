import { Trash2 } from "lucide-react";
import { AlertDialog } from "radix-ui";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import type { Card } from "../../worker/shelf.ts";
import { useKeeper } from "../keeperContext.ts";
import { counted } from "../words.ts";

const LISTED_AT_FIRST = 3;

/** The autosaved projects. */
export function Recent() {
  const keeper = useKeeper();
  const recent = useStore(keeper, (state) => state.recent);
  const [all, setAll] = useState(false);
  useEffect(() => {
    const refresh = () => void keeper.refresh();
    window.addEventListener("focus", refresh);
    return () => window.removeEventListener("focus", refresh);
  }, [keeper]);
  if (recent.length === 0) return null;
  return (
    <section className="recent" aria-label="Recent projects">
      <div className="row">
        <h3>Carry on with a recent project</h3>
        {recent.length > LISTED_AT_FIRST && (
          <button type="button" className="hint" onClick={() => setAll(!all)}>
            {all ? "Show fewer" : `Show all ${recent.length}`}
          </button>
        )}
      </div>
      <ul>
        {recent.slice(0, all ? undefined : LISTED_AT_FIRST).map((card) => (
          <li key={card.id}>
            <button
              type="button"
              aria-label={`Recover ${card.name}`}
              title={card.name}
              onClick={() => keeper.recover(card)}
            >
              <svg viewBox="0 0 100 100" aria-hidden="true">
                <path d={card.thumbnail} />
              </svg>
              <span>
                <strong>{card.name}</strong>
                <span className="hint">{counted(card.steps, "step")}</span>
                <span className="hint">
                  {new Date(card.savedAt).toLocaleString("en-GB", {
                    day: "numeric",
                    month: "short",
                    hour: "2-digit",
                    minute: "2-digit",
                  })}
                </span>
              </span>
            </button>
            <Forget card={card} />
          </li>
        ))}
      </ul>
    </section>
  );
}

function Forget({ card }: { card: Card }) {
  const keeper = useKeeper();
  return (
    <AlertDialog.Root>
      <AlertDialog.Trigger className="icon-button" aria-label={`Remove ${card.name}`} title="Remove from this browser">
        <Trash2 />
      </AlertDialog.Trigger>
      <AlertDialog.Portal>
        <AlertDialog.Overlay className="scrim" />
        <AlertDialog.Content className="dialog sheet-dialog">
          <AlertDialog.Title>Remove {card.name}?</AlertDialog.Title>
          <AlertDialog.Description>
            Its autosave goes for good. Files that you saved stay as they are.
          </AlertDialog.Description>
          <div className="buttons">
            <AlertDialog.Cancel className="plain">Keep</AlertDialog.Cancel>
            <AlertDialog.Action className="primary" onClick={() => keeper.forget(card)}>
              Remove
            </AlertDialog.Action>
          </div>
        </AlertDialog.Content>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
