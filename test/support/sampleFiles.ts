/** A small file for each reader, all written by us, and what each is found to hold. */
import { gzipSync, zipSync, zlibSync } from "fflate";
import { loadGeometry } from "../../src/commands/blobs/geometryBlobs.ts";
import { loadMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { loadSample } from "../../src/commands/blobs/sampleBlobs.ts";
import { EMPTY_DOCUMENT } from "../../src/commands/document.ts";
import { execute } from "../../src/commands/execute.ts";
import { exportMesh } from "../../src/commands/export/exportMesh.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { runScript } from "../../src/commands/script.ts";
import { givenFiles, hashOf, memoryBlobs } from "../../src/commands/services.ts";
import { joinChunks, rawBytes, textBytes } from "../../src/formats/bytes/chunks.ts";
import { asUtf8, decodeText } from "../../src/formats/bytes/text.ts";
import { readBrepText } from "../../src/formats/part/brepText.ts";
import { readIgesText } from "../../src/formats/part/igesText.ts";
import { readProfile } from "../../src/formats/part/profile.ts";
import { readStepText } from "../../src/formats/part/stepText.ts";
import { pack, unpack } from "../../src/formats/project/pack.ts";
import { readArchive, writeArchive } from "../../src/formats/project/projectArchive.ts";
import { outlineOf } from "../../src/kernel/geometry/outline.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { HEX_CORNERS, HEX_FACES } from "../../src/kernel/topology/hexahedron.ts";
import { igesFile } from "./igesFile.ts";
import { DATA, META, NRRD, nifti } from "./imageFiles.ts";
import { binaryStl, boxSoup, exampleBytes, textStl } from "./parts.ts";

export interface Sample {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Of a text file: what starts a comment line, or null if it has none. */
  readonly comment?: string | null;
  /** Gives numbers that stand for the contents, or refuses. */
  readonly read: (bytes: Uint8Array, name: string) => unknown;
}

const SCRIPT = [
  { do: "addBox", max: [2.5, 1.25, 0.75], blocks: [2, 1, 1] },
  { do: "group", name: "inlet", faces: { near: [0, 0.5, 0.5] } },
  { do: "group", name: "steel", blocks: { near: [2, 0.5, 0.5] } },
  { do: "size", size: 0.6 },
]
  .map((line) => `${JSON.stringify(line)}\n`)
  .join("");

const DICTIONARY = `FoamFile { version 2.0; format ascii; class dictionary; object blockMeshDict; }
scale 0.5;
a 2.5;
b #eval{ $a / 2 };
vertices ( (0 0 0) ($a 0 0) ($a $b 0) (0 $b 0) (0 0 1.5) ($a 0 1.5) ($a $b 1.5) (0 $b 1.5) );
blocks ( hex (0 1 2 3 4 5 6 7) (2 3 4) simpleGrading (2.5 1 ((0.5 0.5 2) (0.5 0.5 0.5))) );
edges ( arc 0 1 (1.25 -0.25 0) spline 4 5 ((1.25 -0.25 1.5)) );
boundary ( inlet { type patch; faces ((0 4 7 3)); } );
`;

const rows = (list: readonly (readonly unknown[])[]) => list.map((row) => `${row.join(" ")}\n`).join("");
const CORNERS = HEX_CORNERS.map((corner) => corner.map((x) => 0.25 + 1.5 * x));
const POLYGONS = rows(HEX_FACES.map((face) => [4, ...face]));
const OBJ = `g box\n${rows(CORNERS.map((point) => ["v", ...point]))}${rows(HEX_FACES.map((face) => ["f", ...face.map((i) => i + 1)]))}`;
const PLY = `ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z
element face 6\nproperty list uchar int vertex_indices\nend_header\n${rows(CORNERS)}${POLYGONS}`;
const PROFILE = rows(range(25).map((i) => [0.5 + Math.cos(i / 4) / 2, Math.sin(i / 4) / 10].map((x) => x.toFixed(4))));
const DIATOM =
  "diatoms\npackage '1'\nmaterial 1\ninsert sphere\ncenter = 0 0.5 0\nradius = 1.5\nendinsert\nendpackage\nenddiatom\n";
const BREP = "CASCADE Topology V1, (c) Matra-Datavision\nTShapes 1\nVe\n1e-07\n0.5 0 0\n0 0\n\n0101101\n*\n\n+1 0\n";

const ASSEMBLY = `*Part, name=Cube
*Node
${rows(CORNERS.map((point, i) => [[i + 1, ...point].join(", ")]))}*Element, type=C3D8R
1, 1, 2, 3, 4, 5, 6, 7, 8
*Elset, elset=All, generate
1, 1, 1
*End Part
*Assembly, name=A
*Instance, name=a, part=Cube
2.5, 0., 0.
0., 0., 0., 0., 0., 1., 90.
*End Instance
*Surface, type=ELEMENT, name=top
a.All, S2
*Nset, nset=pin, instance=a
1, 2
*End Assembly
`;
const UNV = `-1\n2411\n${rows(CORNERS.flatMap((point, i) => [[i + 1, 1, 1, 11], point]))}-1
-1\n2412\n1 115 1 0 7 8\n1 2 3 4 5 6 7 8\n2 94 1 0 7 4\n1 2 3 4\n-1
-1\n2467\n1 0 0 0 0 0 0 1\nfloor\n8 2 0 0\n-1\n`;
const BINARY_PLY = joinChunks([
  textBytes(`${PLY.split("end_header")[0].replace("ascii", "binary_little_endian")}end_header\n`),
  rawBytes(Float32Array.from(CORNERS.flat())),
  ...HEX_FACES.flatMap((face) => [Uint8Array.of(4), rawBytes(Int32Array.from(face))]),
]);

/** As VTK itself saves by default: each array packed with zlib, in base64. */
function packedVtu(): string {
  const base64 = (values: Uint8Array | Uint32Array) => Buffer.from(rawBytes(values)).toString("base64");
  const array = (type: string, name: string, values: Float64Array | Int32Array) => {
    const packed = zlibSync(rawBytes(values));
    const sizes = Uint32Array.of(1, 32768, values.byteLength, packed.length);
    return `<DataArray type="${type}" Name="${name}" format="binary">${base64(sizes)}${base64(packed)}</DataArray>`;
  };
  const cells = Object.entries({ connectivity: range(8), offsets: [8], types: [12] });
  return `<VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><UnstructuredGrid>
<Piece NumberOfPoints="8" NumberOfCells="1"><Points>${array("Float64", "Points", Float64Array.from(CORNERS.flat()))}</Points>
<Cells>${cells.map(([name, values]) => array("Int32", name, Int32Array.from(values))).join("\n")}</Cells>
</Piece></UnstructuredGrid></VTKFile>`;
}

async function contentsOf(document, blobs) {
  const [mesh, { vertices }] = [await loadMesh(document, blobs), await loadGeometry(document, blobs)];
  const { points, hexes, groups = [] } = mesh ?? document.blocking;
  return [
    await loadSample(document, blobs),
    [...vertices],
    [...points],
    [...hexes],
    groups.map(({ members }) => members.length),
  ];
}

async function documentOf(bytes: Uint8Array, file: string, command: object = { do: "open" }) {
  const services = { blobs: memoryBlobs(), files: givenFiles(new Map([[file, bytes]])) };
  const { changes } = unwrap(await execute(EMPTY_DOCUMENT, { ...command, file }, services));
  return { document: { ...EMPTY_DOCUMENT, ...changes }, blobs: services.blobs };
}

async function opened(...args: Parameters<typeof documentOf>) {
  const { document, blobs } = await documentOf(...args);
  return contentsOf(document, blobs);
}

const openedBare = (bytes: Uint8Array, file: string) => opened(bytes, file, { do: "openVolume", counts: [2, 3, 4] });

async function ran(bytes: Uint8Array, name: string) {
  const services = { blobs: memoryBlobs(), files: givenFiles(new Map()) };
  return { ...services, ...unwrap(await runScript(EMPTY_DOCUMENT, decodeText(asUtf8(bytes)), services, name)) };
}

async function project(bytes: Uint8Array, name: string) {
  const blobs = memoryBlobs();
  return contentsOf(await openProject(bytes, name, blobs), blobs);
}

/** What a project keeps of a file that was opened. Changed, it is saved with a good checksum, as a stranger's would be. */
export async function keptOf(file: string, content: Uint8Array): Promise<Sample> {
  const { document, blobs } = await documentOf(content, file);
  const hash = (document.geometry?.model ?? document.mesh?.blob ?? document.sample) as string;
  async function read(bytes: Uint8Array, name: string) {
    const own = await hashOf(bytes);
    const changed = unpack<typeof document>(bytesWith(pack(document), hash, own));
    return project(
      await saveProject(changed, { ...blobs, get: async (key) => (key === own ? bytes : blobs.get(key)) }),
      name,
    );
  }
  return { name: `${file} in a.hexw`, bytes: await blobs.get(hash), read };
}

const bytesWith = (bytes: Uint8Array, old: string, text: string) =>
  new Uint8Array(Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll(old, text), "latin1"));

export async function samples(): Promise<Sample[]> {
  const { document, blobs } = await ran(textBytes(SCRIPT), "a.jsonl");
  const filesOf = async (format, ascii: boolean) =>
    (await exportMesh(document, blobs, { format, ascii, force: format === "plot3d" })).files.map(
      ({ path, chunks }) => ({
        path,
        bytes: joinChunks(chunks),
      }),
    );
  const text = (name: string, content: string, comment: string | null, read: Sample["read"] = opened) => ({
    name,
    bytes: textBytes(content),
    comment,
    read,
  });
  const written = async (name: string, format: string, comment?: string | null) => {
    const [{ bytes }] = await filesOf(format, comment !== undefined);
    return { name, bytes, comment, read: opened };
  };
  const caseFiles = async (ascii: boolean) =>
    Object.fromEntries((await filesOf("openfoam", ascii)).map(({ path, bytes }) => [path, bytes]));
  const inCase = async (part: string, comment?: string) => {
    const files = await caseFiles(Boolean(comment));
    const path = `constant/polyMesh/${part}`;
    const read = (bytes: Uint8Array) => opened(zipSync({ ...files, [path]: bytes }, { level: 0 }), "case.zip");
    return { name: `polyMesh ${part}`, bytes: files[path], comment, read };
  };
  const saved = await saveProject(document, blobs);
  const archive = readArchive(saved, "a.hexw");
  // With its checksum made good, as a stranger's file would have it.
  const repacked = async (bytes: Uint8Array, name: string) => {
    const hash = await hashOf(bytes);
    return project(writeArchive(hash, new Map([[hash, bytes]])), name);
  };
  const soup = boxSoup([0.25, 0.25, 0.25], [1.75, 1.75, 1.75]);
  return [
    text("text.stl", textStl(soup), null),
    { name: "binary.stl", bytes: binaryStl(soup), read: opened },
    text("a.obj", OBJ, "#"),
    { name: "a.obj.gz", bytes: gzipSync(textBytes(OBJ), { mtime: 0 }), read: opened },
    text("a.ply", PLY, null),
    { name: "binary.ply", bytes: BINARY_PLY, read: opened },
    text("a.off", `OFF\n8 6 0\n${rows(CORNERS)}${POLYGONS}`, "#"),
    text("a.dat", PROFILE, "#", (bytes, name) => readProfile(bytes, name).map((ring) => outlineOf(ring))),
    text("a.csv", `x;y\n${PROFILE.replaceAll(" ", ";").replaceAll(".", ",")}`, "#", readProfile),
    text("blockMeshDict", DICTIONARY, "//"),
    text("a.jsonl", SCRIPT, "#", async (bytes, name) => contentsOf((await ran(bytes, name)).document, blobs)),
    {
      name: "a.nrrd",
      bytes: joinChunks([textBytes(`${NRRD}encoding: gzip\n\n`), gzipSync(DATA, { mtime: 0 })]),
      read: opened,
    },
    { name: "a.mha", bytes: joinChunks([textBytes(`${META}ElementDataFile = LOCAL\n`), DATA]), read: opened },
    { name: "a.nii", bytes: nifti("qform"), read: opened },
    text("text.nrrd", `${NRRD}encoding: ascii\n\n${rows([range(12), range(12)])}`, "#"),
    text("text.mha", `${META}BinaryData = False\nElementDataFile = LOCAL\n${rows([range(12), range(12)])}`, "#"),
    {
      name: "zlib.mha",
      bytes: joinChunks([textBytes(`${META}CompressedData = True\nElementDataFile = LOCAL\n`), zlibSync(DATA)]),
      read: opened,
    },
    text("a.spn", rows([range(12), range(12)]), "#", openedBare),
    { name: "a.raw", bytes: DATA.slice(0, 24), read: openedBare },
    text("a.tec", `VARIABLES = x y z A B\nZONE i=2, j=1, k=1\n0 0 0 0.25 0.75\n1 0 0 0.5 0.5\n`, "#"),
    text("a.diatom", DIATOM, "$"),
    // The kernel that reads the rest of these three is not ours.
    { name: "a.step", bytes: exampleBytes("sphere"), read: (bytes, name) => readStepText(bytes, name).unit },
    { name: "a.igs", bytes: textBytes(igesFile()), read: (bytes, name) => readIgesText(bytes, name).unit },
    { name: "a.brep", bytes: textBytes(BREP), read: readBrepText },
    await written("text.vtu", "vtu", null),
    await written("binary.vtu", "vtu"),
    text("zlib.vtu", packedVtu(), null),
    await written("text.vtk", "vtk", null),
    await written("binary.vtk", "vtk"),
    await written("text.msh", "msh", null),
    await written("binary.msh", "msh"),
    await written("text2.msh", "msh2", null),
    await written("binary2.msh", "msh2"),
    await written("a.inp", "inp", "**"),
    text("assembly.inp", ASSEMBLY, "**"),
    text("a.unv", UNV, null),
    await written("a.mesh", "medit", "#"),
    await written("text.xyz", "plot3d", null),
    await written("binary.xyz", "plot3d"),
    await inCase("points", "//"),
    await inCase("boundary", "//"),
    await inCase("faces"),
    await inCase("owner"),
    await inCase("neighbour", "//"),
    await inCase("cellZones"),
    { name: "case.zip", bytes: zipSync(await caseFiles(false), { mtime: "2020-01-01" }), read: opened },
    { name: "a.hexw", bytes: saved, read: project },
    { name: "document.hexw", bytes: archive.blobs.get(archive.document)!, read: repacked },
    await keptOf("a.obj", textBytes(OBJ)),
    await keptOf("a.inp", textBytes(ASSEMBLY)),
    await keptOf("a.nii", nifti("qform")),
  ];
}
