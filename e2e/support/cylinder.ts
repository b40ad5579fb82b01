import type { Vec3 } from "../../src/kernel/numerics/vec3.ts";
import type { EditorPage } from "./editorPage.ts";

// The example has radius 1 and runs from z = 0 to z = 10.

/** On the block edge that runs along the wall nearest the eye. */
export const wallEdgeAt = (z: number): Vec3 => [Math.SQRT1_2, -Math.SQRT1_2, z];

/** Ten blocks: a split across the axis, and an O-grid that is open at both ends. */
export async function blockCylinder(editor: EditorPage): Promise<void> {
  await editor.openExample("Cylinder");
  await editor.command("Fit box");
  await editor.apply();
  await editor.command("Associate");
  await editor.apply();

  await editor.button("Sheet").click();
  await editor.click(wallEdgeAt(5));
  await editor.command("Split");
  await editor.type("Position", "0.4");
  await editor.apply();

  await editor.command("O-grid");
  await editor.click([0, 0, 10]);
  await editor.click([0, 0, 0], 1);
  await editor.apply();
}
