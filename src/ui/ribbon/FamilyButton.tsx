import { ChevronDown } from "lucide-react";
import { DropdownMenu as Menu, Toolbar } from "radix-ui";
import { type ReactNode, useRef } from "react";
import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import type { Family } from "../../commands/stages.ts";
import { obstacleTo } from "../../editor/form/availability.ts";
import { openForm } from "../../editor/form/formActions.ts";
import { guidedCommand } from "../../editor/guide.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";
import { CommandIcon } from "../CommandIcon.tsx";

const MARGIN_PX = 8;

export function FamilyButton({ family: { title, commands } }: { family: Family }) {
  const [first] = commands;
  const inUse = useEditorState(({ form }) => form !== null && commands.includes(form.name));
  return (
    <span className="family" data-in-use={inUse || undefined}>
      {title ? (
        <Choices commands={commands} label={title}>
          <span className="row">
            <CommandIcon name={first} />
            <ChevronDown className="chevron" />
          </span>
          {title}
        </Choices>
      ) : (
        <CommandButton name={first} />
      )}
      {!title && commands.length > 1 && (
        <Choices commands={commands} label={`More like ${COMMANDS[first].title}`} className="more">
          <ChevronDown className="chevron" />
        </Choices>
      )}
    </span>
  );
}

function CommandButton({ name }: { name: CommandName }) {
  const editor = useEditor();
  const obstacle = useEditorState((state) => obstacleTo(name, state));
  const guided = useEditorState(guidedCommand);
  const { title, summary } = COMMANDS[name];
  return (
    <Toolbar.Button
      className={name === guided ? "guided" : undefined}
      title={[obstacle, summary].filter(Boolean).join("\n")}
      aria-disabled={Boolean(obstacle)}
      onClick={() => obstacle ?? openForm(editor, name)}
    >
      <CommandIcon name={name} />
      <span className={title.includes(" ") ? undefined : "unbroken"}>{title}</span>
    </Toolbar.Button>
  );
}

interface ChoicesProps extends Pick<Family, "commands"> {
  readonly label: string;
  readonly className?: string;
  readonly children: ReactNode;
}

function Choices({ commands, label, className, children }: ChoicesProps) {
  const idle = useEditorState((state) => commands.every((name) => obstacleTo(name, state)));
  const chosen = useRef(false);
  return (
    <Menu.Root modal={false} onOpenChange={(open) => open && (chosen.current = false)}>
      <Toolbar.Button asChild>
        <Menu.Trigger
          className={className}
          aria-label={label}
          title={commands.map((name) => COMMANDS[name].title).join(", ")}
          data-idle={idle || undefined}
        >
          {children}
        </Menu.Trigger>
      </Toolbar.Button>
      <Menu.Portal>
        <Menu.Content
          className="stage-menu family-menu"
          align="start"
          collisionPadding={MARGIN_PX}
          onKeyDown={(event) => event.stopPropagation()}
          // The form that was chosen has the focus, and keeps it.
          onCloseAutoFocus={(event) => chosen.current && event.preventDefault()}
        >
          {commands.map((name) => (
            <Choice key={name} name={name} onChoose={() => (chosen.current = true)} />
          ))}
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}

function Choice({ name, onChoose }: { name: CommandName; onChoose: () => void }) {
  const editor = useEditor();
  const obstacle = useEditorState((state) => obstacleTo(name, state));
  const { title, summary } = COMMANDS[name];
  return (
    <Menu.Item
      aria-label={title}
      aria-description={obstacle ?? summary}
      disabled={Boolean(obstacle)}
      onSelect={() => {
        onChoose();
        openForm(editor, name);
      }}
    >
      <CommandIcon name={name} />
      <strong>{title}</strong>
      <span className="hint">{obstacle ?? summary}</span>
    </Menu.Item>
  );
}
