import { writeFileSync } from "node:fs";
import { commandReference } from "./commandReference.ts";

writeFileSync(new URL("../docs/commands.md", import.meta.url), commandReference());
