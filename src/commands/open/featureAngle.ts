import { refuse } from "../../kernel/refusal.ts";

export function checkFeatureAngle(angle: number | undefined): void {
  if (angle === undefined || (angle > 0 && angle <= 180)) return;
  refuse("bad-argument", `The feature angle is ${angle} degrees, but must be above 0 and at most 180. Try 30.`);
}
