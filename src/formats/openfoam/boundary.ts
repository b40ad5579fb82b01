import type { GroupType, Periodic } from "../../kernel/blocking/blocking.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { coupledTo, type Patch } from "../../kernel/meshing/sourceItems.ts";
import { normalise, scale as times, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { type WriteOptions, warnOfUnnamed } from "../output.ts";
import { wordsFor } from "./words.ts";

/** OpenCFD's releases, from openfoam.com, or the Foundation's from 11 on, from openfoam.org. */
export type Flavour = "com" | "org";

export interface FoamOptions extends WriteOptions {
  readonly flavour?: Flavour;
}

/** Inlets, outlets and the like are plain patches: OpenFOAM tells them apart in the fields, not in the mesh. */
const OWN_TYPES: readonly GroupType[] = ["wall", "symmetry", "symmetryPlane", "empty", "wedge"];

const foamPatchType = (type: GroupType): string => (OWN_TYPES.includes(type) ? type : "patch");

const vector = (values: Vec3): string => `(${values.join(" ")})`;

/** The entries of one side of a cyclic pair. `isSource` is true of the side that the motion starts from. */
function cyclicEntries(neighbour: string, motion: Periodic["motion"], isSource: boolean, scale: number): string[] {
  const transform =
    motion.kind === "translation"
      ? [
          "transform translational",
          // OpenCFD measures to the neighbour. The Foundation measures from it, and prefers its own keyword.
          `separationVector ${vector(times(motion.by, isSource ? scale : -scale))}`,
          `separation ${vector(times(motion.by, isSource ? -scale : scale))}`,
        ]
      : [
          "transform rotational",
          `rotationAxis ${vector(normalise(motion.axis))}`,
          `rotationCentre ${vector(times(motion.origin, scale))}`,
        ];
  return ["type cyclic", `neighbourPatch ${neighbour}`, ...transform];
}

/** What a patch says of itself, without semicolons, starting with its type. `words` are the names of all the patches. */
export function patchEntries(
  mesh: MeshSource,
  patch: number,
  words: readonly string[],
  { scale, flavour, lose }: FoamOptions,
): readonly string[] {
  const { name, type, foam = [] } = mesh.patches[patch];
  const isTyped = foam[0]?.startsWith("type ");
  const wasCyclic = foam[0] === "type cyclic";
  const others = wasCyclic ? foam.slice(1) : isTyped ? [] : foam;
  const pair = mesh.periodic.find(({ from, to }) => from === patch || to === patch);
  if (pair)
    return [...cyclicEntries(words[pair.from + pair.to - patch], pair.motion, pair.from === patch, scale), ...others];
  const other = coupledTo(mesh.patches, patch);
  if (other >= 0 && flavour !== "org")
    return ["type cyclicAMI", `neighbourPatch ${words[other]}`, "transform noOrdering", ...others];
  const isUnmatched = wasCyclic || foam[0]?.startsWith("type processor");
  if (isUnmatched)
    lose(`"${name}" was of ${foam[0]}, and would be a plain patch, since nothing now matches its faces.`, [
      mesh.patches[patch],
    ]);
  return isTyped && !isUnmatched ? foam : [`type ${foamPatchType(type)}`, ...others];
}

/** The name and entries of a patch where two parts meet. */
function borderEntries(
  { neighbour, through }: NonNullable<Patch["border"]>,
  { part }: MeshSource,
  words: readonly string[],
) {
  const [name, ...ranks] = [`procBoundary${part}to${neighbour}`, `myProcNo ${part}`, `neighbProcNo ${neighbour}`];
  if (through === undefined) return [name, "type processor", ...ranks];
  return [`${name}through${words[through]}`, "type processorCyclic", ...ranks, `referPatch ${words[through]}`];
}

/** The body of a polyMesh's `boundary` file. */
export function boundaryText(mesh: MeshSource, options: FoamOptions): string {
  const { warn } = options;
  const words = wordsFor(
    mesh.patches.filter(({ border }) => !border),
    warn,
  );
  warnOfUnnamed(mesh, warn);
  let startFace = mesh.innerFaceCount;
  const entries = mesh.patches.map(({ faceCount, border }, patch) => {
    const [name, ...kind] = border
      ? borderEntries(border, mesh, words)
      : [words[patch], ...patchEntries(mesh, patch, words, options)];
    const lines = [...kind, `nFaces ${faceCount}`, `startFace ${startFace}`];
    startFace += faceCount;
    return `    ${name}\n    {\n${lines.map((line) => `        ${line};\n`).join("")}    }\n`;
  });
  return `${entries.length}\n(\n${entries.join("")})\n`;
}
