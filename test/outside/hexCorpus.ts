import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/run.js";
import { Session } from "../../src/cli/session.ts";
import { cellMismatch } from "../support/sameCells.ts";
import { python, sharedPath } from "./support.ts";

interface Quality {
  min: number;
  mean: number;
  nonPositive: number;
}

/** The reference meshes, with what VTK and the judge find in them. */
export function hexCorpus() {
  const facts: Record<string, { hexes: number; scaledJacobian: Quality; scaledJacobianReoriented?: Quality }> =
    JSON.parse(readFileSync(sharedPath("data", "facts.json"), "utf8"));
  const names = Object.keys(facts).filter((name) => name.startsWith("hexmeshes/"));
  const paths = names.map((name) => sharedPath("data", name));
  const { blocks }: { blocks: number[] } = python([
    join(ROOT, "test", "outside", "judgeBlocks.py"),
    sharedPath("tools", "judge"),
    ...paths,
  ]);
  return names.map((name, i) => {
    const { hexes, scaledJacobian, scaledJacobianReoriented: turned } = facts[name];
    // Where turning cells leaves some inverted, the mesh is tangled, not left-handed.
    const quality = turned?.nonPositive === 0 ? turned : scaledJacobian;
    return { name, path: paths[i], cells: hexes, blocks: blocks[i], minSJ: quality.min, meanSJ: quality.mean };
  });
}

/** Recovers the blocks of the open mesh, and compares their cells with its own. */
export async function recovered(session: Session) {
  const before = await session.mesh();
  await session.execute({ do: "recoverBlocks" });
  return { ...(await session.info()), mismatch: cellMismatch(before, await session.mesh()) };
}

/** How many cells are inverted once the counts are doubled, and once they are tripled, with the worst scaled Jacobian. */
export async function scaled(session: Session) {
  let [inverted, minSJ] = [0, 1];
  for (const factor of [2, 3]) {
    await session.execute({ do: "scaleCounts", factor });
    const info = await session.info();
    inverted += info.inverted ?? 0;
    minSJ = Math.min(minSJ, info.minSJ ?? 1);
  }
  return { inverted, minSJ };
}

export async function opened(path: string): Promise<Session> {
  const session = new Session();
  await session.execute({ do: "open", file: path });
  return session;
}
