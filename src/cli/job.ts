import { constants } from "node:os";
import { blockingSteps } from "../commands/autoBlock.ts";
import { type Finding, formatFinding, UNMATCHED } from "../commands/finding.ts";
import { hasExtension, PROJECT_EXTENSION } from "../formats/meshFormats.ts";
import { blockCount } from "../kernel/blocking/blocking.ts";
import { attempt, type Refusal, Refused, refuse } from "../kernel/refusal.ts";
import type { Flags } from "./flags.ts";
import { progressLine } from "./progress.ts";
import { type Exported, type Outcome, Session } from "./session.ts";

/** Each call prints a line. */
export interface Terminal {
  readonly out: (text: string) => void;
  readonly error: (text: string) => void;
  /** Replaces the line of progress, on a terminal that can. */
  readonly status?: (text: string) => void;
}

/** A session and its warnings, which wait for success so that a refusal is the only message. */
export class Job {
  readonly session: Session;
  readonly warnings: string[] = [];
  private readonly findings: Finding[] = [];

  constructor({ status }: Terminal) {
    this.session = new Session({ guard: interruptible, progress: status && progressLine(status) });
  }

  async execute(line: unknown): Promise<void> {
    this.keep(await this.session.execute(line));
  }

  keep({ warnings, findings }: Outcome): void {
    this.warnings.push(...warnings);
    this.findings.push(...findings);
  }

  async read(file: string, { inputUnit: unit, set }: Flags): Promise<void> {
    if (!hasExtension(file, PROJECT_EXTENSION)) return this.execute({ do: "open", file, ...(unit && { unit }) });
    if (unit) refuse("usage", `${file} is a project, which has its own unit. Leave out --input-unit.`);
    await this.session.load(file);
    if (set) this.keep(await this.session.set(set));
  }

  async block(file: string, flags: Flags): Promise<void> {
    const { method, size, cells } = flags;
    if (this.session.document.mesh) {
      if (method && method !== "auto")
        refuse("usage", `${file} is a mesh, whose own blocks are recovered. Leave out --method.`);
      await this.execute({ do: "recoverBlocks" });
    } else if (blockCount(this.session.document.blocking) === 0) {
      for (const line of blockingSteps(method ?? "auto", flags)) await this.execute(line);
      return;
    } else if (method) {
      refuse("already-blocked", `${file} has blocks already. Mesh it without --method, or block its part instead.`);
    }
    if (size || cells) await this.execute({ do: "size", size, cells });
  }

  async octree(file: string, { size, cells, outside, tolerance, wallLayers, first, force }: Flags): Promise<void> {
    if (blockCount(this.session.document.blocking) > 0)
      refuse("already-blocked", `${file} has blocks already. Mesh it without the octree, or mesh its part instead.`);
    await this.execute({ do: "octree", size, cells, outside, tolerance, layers: wallLayers, first, force });
  }

  /** A solid that no method could block is meshed by the octree, unless a method was asked for. */
  async fallBack(file: string, flags: Flags, refusal: Refusal): Promise<void> {
    const isSolid = this.session.document.blocking.slab === undefined;
    if (!isSolid || (flags.method ?? "auto") !== "auto" || !["no-blocking", "poor-blocking"].includes(refusal.code))
      throw new Refused(refusal);
    const meshed = await attempt(() => this.octree(file, flags));
    if (!meshed.ok) {
      const message = meshed.refusal.message.replace("(--force)", "(--method octree --force)");
      throw new Refused({
        ...meshed.refusal,
        message: `No blocking of this part was good enough, nor was the octree's mesh. ${message}`,
      });
    }
    this.warnings.unshift(
      "No blocking of this part was good enough, so it was meshed by the octree, and has no blocks.",
    );
  }

  /** A refusal lists what a revised part had no match for, since that is its likeliest cause. */
  async export(output: string, flags: Flags): Promise<Exported> {
    const exported = await attempt(() => this.session.export(output, flags));
    if (exported.ok) return exported.value;
    const unmatched = this.findings.filter(({ label }) => Object.values(UNMATCHED).includes(label)).map(formatFinding);
    const causes =
      unmatched.length > 0 ? ["The revised part differs from the one that was blocked:", ...unmatched] : [];
    throw new Refused({ ...exported.refusal, message: [exported.refusal.message, ...causes].join("\n") });
  }

  report(terminal: Terminal, text: string): void {
    for (const warning of new Set(this.warnings)) terminal.error(`warning: ${warning}`);
    terminal.out([...this.findings.map(formatFinding), text].join("\n"));
  }
}

/** Makes Ctrl-C an ordinary exit while `work` runs, which lets a write in progress remove its temporary files. */
export async function interruptible<T>(work: () => Promise<T>): Promise<T> {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const exit = (signal: NodeJS.Signals) => process.exit(128 + constants.signals[signal]);
  for (const signal of signals) process.once(signal, exit);
  try {
    return await work();
  } finally {
    for (const signal of signals) process.off(signal, exit);
  }
}
