import type { CellOrder, MeshSource } from "../kernel/meshing/source.ts";
import type { Unit } from "../kernel/units.ts";
import { edgeNodesOnly, orderOfElements } from "./elements/elementOrder.ts";
import { loseDropped, type MeshWriter, type PartsWriter } from "./output.ts";

export interface MeshFormat<Id extends string = MeshFormatId> {
  /** What `--format` calls it. */
  readonly id: Id;
  readonly title: string;
  /** Of a format that is one file. A format without one is a folder, which the editor zips. */
  readonly extension?: string;
  /** Others that mean the same. */
  readonly aliases?: readonly string[];
  /** Of a format that has no choice between the two. */
  readonly only?: "text" | "binary";
  /** Whether a 2D mesh can be written as an axisymmetric wedge. */
  readonly wedges?: boolean;
  /** Whether it holds whole blocks, and not a list of cells. */
  readonly structured?: boolean;
  /** Whether its faces say which cells are joined. Elsewhere, cells that share nodes are. */
  readonly listsFaces?: boolean;
  /** The unit that its readers assume, where there is one. */
  readonly unit?: Unit;
  /** The highest order of cell that it holds, if that is above 1. Those of order 2 may have 20 nodes or 27. */
  readonly highestOrder?: number;
  /** The cells that it writes when these are asked for, where the two can differ. Undefined stands for linear. */
  readonly settleOrder?: (asked: CellOrder | undefined, mesh: MeshSource) => CellOrder | undefined;
  load(): Promise<MeshWriter>;
  /** Of a format that holds a mesh in parts. */
  loadParts?(): Promise<PartsWriter>;
}

export type MeshFormatId =
  | "vtu"
  | "pvtu"
  | "openfoam"
  | "openfoam-regions"
  | "openfoam-org"
  | "openfoam-org-regions"
  | "blockmesh"
  | "fluent"
  | "cgns"
  | "cgns-unstructured"
  | "plot3d"
  | "msh"
  | "msh2"
  | "inp"
  | "exodus"
  | "nastran"
  | "su2"
  | "medit"
  | "vtk";

const FORMATS: readonly MeshFormat[] = [
  {
    id: "vtu",
    title: "VTK unstructured grid",
    extension: ".vtu",
    highestOrder: 4,
    load: async () => (await import("./vtk/vtu.ts")).writeVtu,
  },
  {
    id: "openfoam",
    title: "OpenFOAM case",
    listsFaces: true,
    unit: "m",
    wedges: true,
    load: async () => (await import("./openfoam/case.ts")).caseWriters("com").whole,
    loadParts: async () => (await import("./openfoam/case.ts")).caseWriters("com").parts,
  },
  {
    id: "openfoam-regions",
    title: "OpenFOAM case, a region for each material",
    listsFaces: true,
    unit: "m",
    wedges: true,
    load: async () => (await import("./openfoam/case.ts")).caseWriters("com").regions,
  },
  {
    id: "openfoam-org",
    title: "OpenFOAM Foundation case",
    listsFaces: true,
    unit: "m",
    wedges: true,
    load: async () => (await import("./openfoam/case.ts")).caseWriters("org").whole,
    loadParts: async () => (await import("./openfoam/case.ts")).caseWriters("org").parts,
  },
  {
    id: "openfoam-org-regions",
    title: "OpenFOAM Foundation case, a region for each material",
    listsFaces: true,
    unit: "m",
    wedges: true,
    load: async () => (await import("./openfoam/case.ts")).caseWriters("org").regions,
  },
  {
    id: "blockmesh",
    structured: true,
    title: "OpenFOAM blockMeshDict",
    extension: ".blockMeshDict",
    aliases: ["blockMeshDict"],
    unit: "m",
    only: "text",
    load: async () => (await import("./blockMeshDict/write/writeDictionary.ts")).writeBlockMeshDict,
  },
  {
    id: "msh",
    title: "Gmsh 4.1",
    extension: ".msh",
    highestOrder: 4,
    load: async () => (await import("./gmsh/msh4.ts")).writeMsh4,
  },
  {
    id: "msh2",
    title: "Gmsh 2.2",
    extension: ".msh",
    highestOrder: 4,
    load: async () => (await import("./gmsh/msh2.ts")).writeMsh2,
  },
  {
    id: "inp",
    title: "Abaqus and CalculiX",
    extension: ".inp",
    only: "text",
    highestOrder: 2,
    settleOrder: orderOfElements,
    load: async () => (await import("./abaqus.ts")).writeAbaqus,
  },
  {
    id: "exodus",
    title: "Exodus II",
    extension: ".exo",
    only: "binary",
    aliases: [".e", ".g"],
    highestOrder: 2,
    load: async () => (await import("./exodus/exodus.ts")).writeExodus,
  },
  {
    id: "nastran",
    title: "Nastran bulk data",
    extension: ".bdf",
    only: "text",
    aliases: [".nas"],
    highestOrder: 2,
    settleOrder: edgeNodesOnly,
    load: async () => (await import("./nastran.ts")).writeNastran,
  },
  {
    id: "su2",
    title: "SU2",
    extension: ".su2",
    only: "text",
    unit: "m",
    load: async () => (await import("./su2.ts")).writeSu2,
  },
  {
    id: "medit",
    title: "Medit",
    extension: ".mesh",
    only: "text",
    load: async () => (await import("./medit.ts")).writeMedit,
  },
  {
    id: "vtk",
    title: "Legacy VTK",
    extension: ".vtk",
    highestOrder: 4,
    load: async () => (await import("./vtk/vtk.ts")).writeLegacyVtk,
  },
  {
    id: "cgns",
    structured: true,
    title: "CGNS, structured",
    extension: ".cgns",
    only: "binary",
    load: async () => (await import("./cgns/cgns.ts")).loadCgnsWriter(true),
  },
  {
    id: "cgns-unstructured",
    title: "CGNS, unstructured",
    extension: ".cgns",
    only: "binary",
    load: async () => (await import("./cgns/cgns.ts")).loadCgnsWriter(false),
  },
  {
    id: "plot3d",
    structured: true,
    title: "Plot3D",
    extension: ".xyz",
    aliases: [".x", ".p3d"],
    load: async () => (await import("./plot3d.ts")).writePlot3d,
  },
  // Keep this after Gmsh, which is what .msh means by itself.
  {
    id: "fluent",
    title: "Ansys Fluent",
    listsFaces: true,
    extension: ".msh",
    unit: "m",
    only: "text",
    load: async () => (await import("./fluent/fluent.ts")).writeFluent,
  },
  {
    id: "pvtu",
    title: "VTK, in parts",
    extension: ".pvtu",
    async load() {
      const { writePvtu } = await import("./vtk/pvtu.ts");
      return (mesh, options) => writePvtu([mesh], 1, options);
    },
    loadParts: async () => (await import("./vtk/pvtu.ts")).writePvtu,
  },
];

/** A mesh from a file may lack some of what the file had, and its baffles are still sets of inner faces. */
async function loadForAnyMesh(format: MeshFormat): Promise<MeshWriter> {
  const [write, { bafflesFor }] = await Promise.all([format.load(), import("./bafflesFor.ts")]);
  return (mesh, options) => {
    // Abaqus may write its own deck again, and then drops nothing.
    if (format.id !== "inp") loseDropped(mesh, format.highestOrder ? ["order", "model"] : ["model"], options.lose);
    const isHandled = format.listsFaces || format.id === "blockmesh";
    return write(isHandled ? mesh : bafflesFor(format, mesh, options), options);
  };
}

/** Importing this loads no writer. Where two formats share an extension, the first is the default. */
export const MESH_FORMATS: readonly MeshFormat[] = FORMATS.map((format) => ({
  ...format,
  load: () => loadForAnyMesh(format),
}));

export const HIGHEST_ORDER = 4;

export const PROJECT_EXTENSION = ".hexw";

export function hasExtension(path: string, extension: string | undefined): boolean {
  return extension !== undefined && path.toLowerCase().endsWith(extension.toLowerCase());
}
