import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { lazy, Suspense, useRef } from "react";
import { useStore } from "zustand";
import { CommandPalette } from "./CommandPalette.tsx";
import { overlays, showDialog } from "./overlays.ts";

const DIALOGS = {
  palette: { title: "Find a command", Body: CommandPalette },
  help: { title: "Keys and help", Body: lazy(() => import("./HelpSheet.tsx")) },
  script: { title: "Script", Body: lazy(() => import("./ScriptPanel.tsx")) },
};

export function Dialogs() {
  const name = useStore(overlays, ({ dialog }) => dialog);
  const opener = useRef<Element>(null);
  if (!name) return null;
  const { title, Body } = DIALOGS[name];
  return (
    <Dialog.Root open onOpenChange={() => showDialog(null)}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content
          className={`dialog sheet-dialog ${name}-dialog`}
          aria-describedby={undefined}
          onOpenAutoFocus={() => {
            opener.current = document.activeElement;
          }}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            // A form that the palette opened has the focus already, and keeps it.
            if (document.activeElement === document.body && opener.current instanceof HTMLElement)
              opener.current.focus();
          }}
        >
          <Dialog.Title>{title}</Dialog.Title>
          <Suspense>
            <Body />
          </Suspense>
          <Dialog.Close className="close" aria-label="Close">
            <X />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
