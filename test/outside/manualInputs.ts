/** Stand-ins for the files that the manual's snippets name. */
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../../scripts/run.js";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { DUCT, sessionOf } from "../duct.ts";
import { cube, HEADER } from "../support/dictionaries.ts";
import { nifti } from "../support/imageFiles.ts";
import { blocksOf } from "../support/manual.ts";
import { binaryStl, boxSoup, cylinderSoup, sphereSoup } from "../support/parts.ts";
import { grains, nrrdOf, seedsOf } from "../support/samples.ts";
import { near } from "../support/workbench.ts";

const EXAMPLES = join(ROOT, "public", "examples");

const example = (name) => (path) => copyFileSync(join(EXAMPLES, name), path);
const holding = (contents) => (path) => writeFileSync(path, contents());
const made =
  (how, ...lines) =>
  async (path) =>
    (await sessionOf(lines))[how](path);

const PIPE = [{ do: "open", file: join(EXAMPLES, "cylinder.step") }, { do: "fitBox" }, { do: "associate" }];
const TANGLED = [
  { do: "addBox", max: [2, 2, 2], blocks: [2, 2, 2] },
  { do: "size", size: 0.5 },
  { do: "moveNodes", nodes: near(1, 1, 1), to: [1.9, 1.9, 1.9] },
];
const IN_SPACE = { do: "addPoint", at: [0, 0, 0] };

/** Points from the tail over the top to the nose, and back. */
function aerofoil() {
  const points = range(81).map((i) => {
    const x = (1 + Math.cos((Math.PI * i) / 40)) / 2;
    return `${x} ${Math.sign(40 - i) * 0.16 * Math.sqrt(x) * (1 - x) + 0.04 * x * (1 - x)}`;
  });
  return `A section\n${points.join("\n")}\n`;
}

const INPUTS = {
  "pipe.jsonl": (path) => writeFileSync(path, blocksOf("jsonl")[0][2]),
  "bore.jsonl": holding(() => blocksOf("jsonl").find(([page]) => page.endsWith("parameters.md"))[2]),
  "conjugate.jsonl": example("conjugate.jsonl"),
  "pipe.step": example("cylinder.step"),
  "part.step": example("cylinder.step"),
  "capsule.step": example("sphere.step"),
  "rae2822.dat": holding(aerofoil),
  "cavity/system/blockMeshDict": holding(() => HEADER + cube()),
  "grains.nrrd": holding(() => nrrdOf(grains(seedsOf(4, 10, 1), 10))),
  "scan.nii.gz": holding(() => gzipSync(nifti("sform"))),
  "scan.stl": holding(() => binaryStl(boxSoup())),
  "bone.stl": holding(() => binaryStl(sphereSoup())),
  "matrix.stl": holding(() => binaryStl(boxSoup([-3, -3, 0], [3, 3, 4]))),
  "fibre.stl": holding(() => binaryStl(cylinderSoup(1.5, 4))),
  "pin.step": made("exportStep", { do: "addSolid", kind: "cylinder", radius: 2, length: 4, origin: [0, 0, -2] }),
  "car.step": made("exportStep", { do: "addSolid", size: [80, 60, 60] }),
  "flange.step": made(
    "exportStep",
    { do: "addSolid", kind: "cylinder", radius: 3 },
    { do: "addSolid", kind: "cylinder", combine: "cut" },
  ),
  "aircraft.step": made(
    "exportStep",
    IN_SPACE,
    { do: "addProfile", trailingEdge: "blunt" },
    { do: "sweepGeometry", by: [0.5, 0, 2] },
  ),
  "passage.step": made(
    "exportStep",
    { do: "addSolid", origin: [-1, -0.4, 0], size: [3, 0.8, 0.1] },
    { do: "addProfile", origin: [0, 0, -0.1] },
    { do: "sweepGeometry", by: [0, 0, 0.3] },
    { do: "combine", kind: "cut", tools: near(0.4, 0, 0.3) },
  ),
  "elbow.hexw": made("save", ...DUCT),
  "tube.hexw": made("save", ...PIPE),
  "wing.hexw": made("save", ...DUCT),
  "block.msh": made("export", { do: "addBox", min: [5, -5, 0], max: [15, 5, 10] }, { do: "size", size: 1 }),
  "old.msh": made("export", ...DUCT),
  "old.xyz": made("export", ...DUCT.slice(0, -1)),
  "rough.vtk": made("export", ...PIPE, { do: "ogrid" }, { do: "size", cells: 500 }),
  "polycube.mesh": made("export", ...PIPE, { do: "size", cells: 300 }),
  "tangled.mesh": async (path) => (await sessionOf(TANGLED)).export(path, { force: true }),
};

/** Puts into `folder` each file that `code` names. A folder's name stands for the files in it. */
export async function provideInputs(code: string, folder: string) {
  const words = new Set(code.match(/[\w.]+/g));
  for (const [name, write] of Object.entries(INPUTS)) {
    const path = join(folder, name);
    if (!words.has(name.split("/")[0]) || existsSync(path)) continue;
    mkdirSync(dirname(path), { recursive: true });
    await write(path);
  }
}

/** What the lines on a page take for granted. */
export const BEFORE = {
  "docs/construction.md": [
    { do: "addBox", min: [-0.05, -0.05, -0.2], max: [0.05, 0.05, 0] },
    { do: "group", name: "outlet", faces: near(0, 0, 0) },
  ],
  "docs/element-formats.md": DUCT,
  "docs/grading.md": [...PIPE, { do: "ogrid", open: [{ group: "inlet" }, { group: "outlet" }] }],
  "docs/quality.md": DUCT,
  "docs/sweeping.md": PIPE.slice(0, 1),
};
