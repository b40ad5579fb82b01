import type { MeshWriter, OutputFile } from "../output.ts";
import { foamFile } from "./foamFile.ts";
import { POLY_MESH, polyMeshFiles } from "./polyMesh.ts";

const SCHEMES = ["ddt", "grad", "div", "laplacian", "interpolation", "snGrad"];

function dictionary(name: string, lines: readonly string[]): OutputFile {
  return foamFile({ path: `system/${name}`, class: "dictionary", ascii: true }, [
    lines.map((line) => `${line}\n`).join(""),
  ]);
}

/** The mesh, the least that OpenFOAM's utilities need beside it, and the empty file that ParaView opens a case by. */
export const writeOpenFoamCase: MeshWriter = (mesh, options) => ({
  files: [
    ...polyMeshFiles(mesh, options),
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
    dictionary(
      "fvSchemes",
      SCHEMES.map((kind) => `${kind}Schemes {}`),
    ),
    dictionary("fvSolution", []),
    { path: "case.foam", size: 0, chunks: [] },
  ],
  // Older cases keep their blockMeshDict beside the mesh. Sets and zones number the old cells, so they have to go.
  replaces: { path: POLY_MESH, except: /^blockMeshDict/ },
});
