import {
  Box,
  Command,
  FileBox,
  Grid3x3,
  Layers2,
  type LucideIcon,
  Magnet,
  Move3d,
  PackagePlus,
  Ruler,
  SquareSplitHorizontal,
  SquareSquare,
  Tag,
  Trash2,
  TrendingUp,
} from "lucide-react";
import type { CommandName } from "../commands/registry.ts";

const ICONS: Partial<Record<string, LucideIcon>> = {
  open: FileBox,
  fitBox: Box,
  addBox: PackagePlus,
  split: SquareSplitHorizontal,
  ogrid: SquareSquare,
  padWalls: Layers2,
  deleteBlocks: Trash2,
  moveNodes: Move3d,
  associate: Magnet,
  group: Tag,
  size: Grid3x3,
  intervals: Ruler,
  grade: TrendingUp,
} satisfies Partial<Record<CommandName, LucideIcon>>;

export function CommandIcon({ name }: { name: string }) {
  const Icon = ICONS[name] ?? Command;
  return <Icon />;
}
