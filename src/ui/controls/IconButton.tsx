import type { LucideIcon } from "lucide-react";

export function IconButton({
  icon: Icon,
  label,
  repeats,
  onClick,
}: {
  icon: LucideIcon;
  label: string;
  /** Whether each click of a quick run counts, as for a stepper. */
  repeats?: true;
  onClick: () => unknown;
}) {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={label}
      data-repeats={repeats}
      onClick={onClick}
    >
      <Icon />
    </button>
  );
}
