import { interfaceName } from "../../kernel/blocking/groups/groups.ts";
import { openBaffles } from "../../kernel/meshing/cuts/baffles.ts";
import { type Region, regionsOf } from "../../kernel/meshing/cuts/regions.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { coupledTo, type Patch } from "../../kernel/meshing/sourceItems.ts";
import {
  leaveOutSets,
  type MeshWriter,
  type Output,
  type OutputFile,
  type PartsWriter,
  type WriteOptions,
} from "../output.ts";
import type { Flavour, FoamOptions } from "./boundary.ts";
import { foamFile } from "./foamFile.ts";
import { movedPolyMesh } from "./movedPolyMesh.ts";
import { POLY_MESH, polyMeshFiles } from "./polyMesh.ts";
import { wordsFor } from "./words.ts";

const SCHEMES = ["ddt", "grad", "div", "laplacian", "interpolation", "snGrad"];

function dictionary(name: string, lines: readonly string[]): OutputFile {
  return foamFile({ path: `system/${name}`, class: "dictionary", ascii: true }, [
    lines.map((line) => `${line}\n`).join(""),
  ]);
}

function solverFiles(): OutputFile[] {
  const schemes = SCHEMES.map((kind) => `${kind}Schemes {}`);
  return [dictionary("fvSchemes", schemes), dictionary("fvSolution", [])];
}

/** The least that OpenFOAM's utilities need beside a mesh, and the empty file that ParaView opens a case by. */
function caseFiles(options: WriteOptions, controls: readonly string[] = []): OutputFile[] {
  return [
    dictionary("controlDict", [
      ...controls,
      "startFrom       startTime;",
      "startTime       0;",
      "stopAt          endTime;",
      "endTime         1;",
      "deltaT          1;",
      "writeControl    timeStep;",
      "writeInterval   1;",
      `writeFormat     ${options.ascii ? "ascii" : "binary"};`,
      "writePrecision  17;",
    ]),
    ...solverFiles(),
    { path: "case.foam", size: 0, chunks: [] },
  ];
}

/** The Foundation joins the sides of an interface with a utility of its own, which this tells what to join. */
function coupleFiles(meshes: readonly { mesh: MeshSource; region?: string }[], options: FoamOptions): OutputFile[] {
  if (options.flavour !== "org") return [];
  const couples = meshes.flatMap(({ mesh: { patches }, region }) => {
    const words = wordsFor(patches, () => {});
    return words.flatMap((word, patch) => {
      const other = coupledTo(patches, patch);
      const entries = `${region ? `region ${region}; ` : ""}patches (${word} ${words[other]}); transform none;`;
      return other > patch ? `    ${[region ?? [], word, "couple"].flat().join("_")} { ${entries} }` : [];
    });
  });
  if (couples.length === 0) return [];
  options.warn("Run createNonConformalCouples in the case, to join the sides of each interface.");
  return [dictionary("createNonConformalCouplesDict", ["nonConformalCouples", "{", ...couples, "}"])];
}

/** A baffle that was read from a case is still a set of inner faces. */
function withBaffles(mesh: MeshSource, { lose }: WriteOptions): MeshSource {
  for (const set of mesh.sets.filter(({ baffle, foam }) => baffle && foam?.[0]?.startsWith("type ")))
    lose(`The baffle "${set.name}" would no longer be of ${set.foam?.[0]}.`, [set]);
  const sets = mesh.sets.map((set) => (set.baffle === "wall" ? { ...set, type: "wall" as const } : set));
  return openBaffles({ ...mesh, sets }, ["wall"]);
}

function writeCase(given: MeshSource, options: FoamOptions): Output {
  const moved = given.origin && movedPolyMesh(given, options);
  if (moved) return { ...moved, files: [...moved.files, ...caseFiles(options)] };
  const mesh = withBaffles(given, options);
  return {
    files: [...polyMeshFiles(mesh, options), ...coupleFiles([{ mesh }], options), ...caseFiles(options)],
    meshes: { folders: [POLY_MESH] },
  };
}

/** For conjugate solvers. OpenFOAM wants schemes for each region even to check its mesh. */
function writeRegions(given: MeshSource, options: FoamOptions): Output {
  const mesh = withBaffles(given, options);
  const regions = regionsOf(mesh);
  const materials = regions.map(({ material }) => material);
  const words = wordsFor(materials, options.warn);
  leaveOutSets(
    mesh.sets.filter(
      ({ name }) => !materials.some((a) => materials.some((b) => name === interfaceName(a.name, b.name))),
    ),
    options,
  );
  const wordOf = (name: string) => words[materials.findIndex((material) => material.name === name)];
  const listed = (type: string) => `${type} (${words.filter((_, i) => materials[i].type === type).join(" ")})`;
  const within = (word: string) => (file: OutputFile) => ({ ...file, path: file.path.replace("/", `/${word}/`) });
  const files = regions.flatMap(({ mesh: own }, i) => {
    const patches = own.patches.map((patch) => {
      if (!patch.beyond) return tiedAcross(patch, i, regions, words, options);
      const other = wordOf(patch.beyond);
      const sampled = mappedWall(other, interfaceName(other, words[i]), true, options);
      return { ...patch, name: interfaceName(words[i], other), foam: sampled };
    });
    return [...polyMeshFiles({ ...own, patches }, options), ...solverFiles()].map(within(words[i]));
  });
  const properties = foamFile({ path: "constant/regionProperties", class: "dictionary", ascii: true }, [
    `regions (${listed("fluid")} ${listed("solid")});\n`,
  ]);
  const couples = coupleFiles(
    regions.map((region, i) => ({ ...region, region: words[i] })),
    options,
  );
  const solvers = `regionSolvers { ${words.map((word, i) => `${word} ${materials[i].type}; `).join("")}}`;
  const rest = options.flavour === "org" ? caseFiles(options, [solvers]) : [properties, ...caseFiles(options)];
  return {
    files: [...files, ...couples, ...rest],
    meshes: { folders: words.map((word) => `constant/${word}/polyMesh`) },
  };
}

function mappedWall(region: string, patch: string, conforms: boolean, { flavour }: FoamOptions): string[] {
  const entries =
    flavour === "org"
      ? [`neighbourRegion ${region}`, `neighbourPatch ${patch}`, ...(conforms ? [] : ["method intersection"])]
      : [`sampleMode nearestPatchFace${conforms ? "" : "AMI"}`, `sampleRegion ${region}`, `samplePatch ${patch}`];
  return ["type mappedWall", ...entries];
}

/** A `cyclicAMI` pair lies within one mesh, so the sides of an interface between two regions sample each other. */
function tiedAcross(
  patch: Patch,
  own: number,
  regions: readonly Region[],
  words: readonly string[],
  options: FoamOptions,
): Patch {
  const isOpposite = ({ number, coupled }: Patch) => coupled === patch.number && number === patch.coupled;
  const holders = [...regions.keys()].filter((region) => regions[region].mesh.patches.some(isOpposite));
  if (holders.length === 0 || holders.includes(own)) return patch;
  if (holders.length > 1) {
    options.lose(
      `"${patch.name}" faces several regions, so it would be a plain patch. Make an interface for each two materials.`,
      [patch],
    );
    return patch;
  }
  const { patches } = regions[holders[0]].mesh;
  const opposite = wordsFor(patches, () => {})[patches.findIndex(isOpposite)];
  return { ...patch, foam: mappedWall(words[holders[0]], opposite, false, options) };
}

const writeParts = (parts: readonly MeshSource[], count: number, options: FoamOptions): Output => ({
  files: [
    ...parts.flatMap((mesh) =>
      polyMeshFiles(mesh, options).map((file) => ({ ...file, path: `processor${mesh.part}/${file.path}` })),
    ),
    ...coupleFiles([{ mesh: { ...parts[0], patches: parts[0].patches.filter(({ border }) => !border) } }], options),
    ...caseFiles(options),
    dictionary("decomposeParDict", [
      `numberOfSubdomains ${count};`,
      "method hierarchical;",
      `coeffs { n (${count} 1 1); }`,
    ]),
  ],
  meshes: { folders: parts.map(({ part }) => `processor${part}/${POLY_MESH}`), parts: count },
});

export function caseWriters(flavour: Flavour): { whole: MeshWriter; regions: MeshWriter; parts: PartsWriter } {
  return {
    whole: (mesh, options) => writeCase(mesh, { ...options, flavour }),
    regions: (mesh, options) => writeRegions(mesh, { ...options, flavour }),
    parts: (parts, count, options) => writeParts(parts, count, { ...options, flavour }),
  };
}
