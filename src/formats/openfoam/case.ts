import { interfaceName } from "../../kernel/blocking/groups/groups.ts";
import { type Region, regionsOf } from "../../kernel/meshing/cuts/regions.ts";
import type { Patch } from "../../kernel/meshing/sourceItems.ts";
import { type MeshWriter, type OutputFile, type PartsWriter, type WriteOptions, warnOfSets } from "../output.ts";
import { foamFile } from "./foamFile.ts";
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
function caseFiles(options: WriteOptions): OutputFile[] {
  return [
    dictionary("controlDict", [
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

export const writeOpenFoamCase: MeshWriter = (mesh, options) => ({
  files: [...polyMeshFiles(mesh, options), ...caseFiles(options)],
  meshes: { folders: [POLY_MESH] },
});

/** For conjugate solvers. OpenFOAM wants schemes for each region even to check its mesh. */
export const writeOpenFoamRegions: MeshWriter = (mesh, options) => {
  const regions = regionsOf(mesh);
  const materials = regions.map(({ material }) => material);
  const words = wordsFor(materials, options.warn);
  warnOfSets(
    mesh.sets.filter(
      ({ name }) => !materials.some((a) => materials.some((b) => name === interfaceName(a.name, b.name))),
    ),
    options.warn,
  );
  const wordOf = (name: string) => words[materials.findIndex((material) => material.name === name)];
  const listed = (type: string) => `${type} (${words.filter((_, i) => materials[i].type === type).join(" ")})`;
  const within = (word: string) => (file: OutputFile) => ({ ...file, path: file.path.replace("/", `/${word}/`) });
  const files = regions.flatMap(({ mesh: own }, i) => {
    const patches = own.patches.map((patch) => {
      if (!patch.beyond) return tiedAcross(patch, i, regions, words, options);
      const other = wordOf(patch.beyond);
      const sampled = mappedWall("nearestPatchFace", other, interfaceName(other, words[i]));
      return { ...patch, name: interfaceName(words[i], other), foam: sampled };
    });
    return [...polyMeshFiles({ ...own, patches }, options), ...solverFiles()].map(within(words[i]));
  });
  const properties = foamFile({ path: "constant/regionProperties", class: "dictionary", ascii: true }, [
    `regions (${listed("fluid")} ${listed("solid")});\n`,
  ]);
  return {
    files: [...files, properties, ...caseFiles(options)],
    meshes: { folders: words.map((word) => `constant/${word}/polyMesh`) },
  };
};

function mappedWall(mode: string, region: string, patch: string): string[] {
  return ["type mappedWall", `sampleMode ${mode}`, `sampleRegion ${region}`, `samplePatch ${patch}`];
}

/** A `cyclicAMI` pair lies within one mesh, so the sides of an interface between two regions sample each other. */
function tiedAcross(
  patch: Patch,
  own: number,
  regions: readonly Region[],
  words: readonly string[],
  { warn }: WriteOptions,
): Patch {
  const isOpposite = ({ number, coupled }: Patch) => coupled === patch.number && number === patch.coupled;
  const holders = [...regions.keys()].filter((region) => regions[region].mesh.patches.some(isOpposite));
  if (holders.length === 0 || holders.includes(own)) return patch;
  if (holders.length > 1) {
    warn(`"${patch.name}" faces several regions, so it is a plain patch. Make an interface for each two materials.`);
    return patch;
  }
  const { patches } = regions[holders[0]].mesh;
  const opposite = wordsFor(patches, () => {})[patches.findIndex(isOpposite)];
  return { ...patch, foam: mappedWall("nearestPatchFaceAMI", words[holders[0]], opposite) };
}

export const writeOpenFoamParts: PartsWriter = (parts, count, options) => ({
  files: [
    ...parts.flatMap((mesh) =>
      polyMeshFiles(mesh, options).map((file) => ({ ...file, path: `processor${mesh.part}/${file.path}` })),
    ),
    ...caseFiles(options),
    dictionary("decomposeParDict", [
      `numberOfSubdomains ${count};`,
      "method hierarchical;",
      `coeffs { n (${count} 1 1); }`,
    ]),
  ],
  meshes: { folders: parts.map(({ part }) => `processor${part}/${POLY_MESH}`), parts: count },
});
