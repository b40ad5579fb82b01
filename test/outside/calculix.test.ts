import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { improve } from "../../src/cli/improve.ts";
import { Session } from "../../src/cli/session.ts";
import { HALF_CUBE } from "../support/joints.ts";
import { near } from "../support/workbench.ts";
import { nodeCount, sectorSizes, STRIP } from "./elementSpecimens.ts";
import { namedBoxes, ODD_NAME, SECTOR, specimen } from "./specimen.ts";
import { runProgram, scratchDir } from "./support.ts";

const typed = (script, elements) => [
  ...script,
  ...Object.entries(elements).map(([name, element]) => ({ do: "group", name, element })),
];

/** Runs one static step on a mesh, and gives the text of the results. */
async function solve(source, { thickness = "", step, options = {} }) {
  const folder = scratchDir();
  await source.write(join(folder, "mesh.inp"), options);
  const section = `*MATERIAL, NAME=m\n*ELASTIC\n1000., 0.3\n*SOLID SECTION, ELSET=Eall, MATERIAL=m\n${thickness}`;
  writeFileSync(
    join(folder, "job.inp"),
    `*INCLUDE, INPUT=mesh.inp\n${section}\n*STEP\n*STATIC\n${step.join("\n")}\n*END STEP\n`,
  );
  const { status, stdout } = runProgram("ccx", ["job"], folder);
  expect(stdout).not.toMatch(/\*(ERROR|WARNING)/);
  expect(status).toBe(0);
  const read = (name) => readFileSync(join(folder, name), "utf8");
  return { deck: read("mesh.inp"), printed: read("job.dat"), fields: read("job.frd") };
}

/** The rows of numbers under a heading of the printed results. */
function table(printed, heading) {
  const [, rows] = new RegExp(`${heading}[^\\n]*\\n\\s*\\n((?: +[-\\d].*\\n)+)`, "i").exec(printed);
  return rows
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/\s+/).map(Number));
}

const printVolumes = (sets) => sets.map((set) => `*EL PRINT, ELSET=${set}, TOTALS=ONLY\nEVOL`);
const volumeOf = (printed, set) => table(printed, `total volume for set ${set} `)[0][0];
const printNodes = (set, what = "U") => `*NODE PRINT, NSET=${set}\n${what}`;
const nodesOf = (printed, set) => table(printed, `displacements .* for set ${set} `);

const printAreas = (names) => names.map((name, i) => `*SECTION PRINT, SURFACE=${name}, NAME=s${i}\nSOF`);
const areaOf = (printed, name) =>
  table(printed.slice(printed.indexOf(`surface set ${name.toUpperCase()} `)), "area,")[0][0];

test.each(await namedBoxes())("CalculiX finds the volume and the six named sides of $title", async (box) => {
  const names = Object.keys(box.areas);
  const { printed } = await solve(box, {
    step: ["*BOUNDARY\nz0, 1, 3", ...printVolumes(["steel"]), ...printAreas(names)],
  });
  expect(volumeOf(printed, "steel")).toEqual(box.volume);
  expect(names.map((name) => areaOf(printed, name))).toEqual(Object.values(box.areas));
});

test.each([
  [{ water: "C3D8I", steel: "C3D8R" }, {}],
  [{}, {}],
  [{ steel: "C3D20R" }, { serendipity: true }],
])("CalculiX finds the sector's volumes, surfaces and sets with %j", async (elements, kind) => {
  const sector = await specimen(typed(SECTOR, elements));
  const order = kind.serendipity ? 2 : 1;
  const { [ODD_NAME]: far_end_e_, water, steel, probe, rim, ...areas } = sectorSizes(sector, order);
  const surfaces = { ...areas, far_end_e_ };
  const { deck, printed } = await solve(sector, {
    step: [
      "*BOUNDARY\nmirror, 1, 3\n*DLOAD\nbore, P, 1.",
      ...printVolumes(["water", "steel", "probe"]),
      ...["Nall", "rim"].map((set) => printNodes(set)),
      ...printAreas(Object.keys(surfaces)),
    ],
  });
  for (const name of ["water", "steel"])
    expect(deck).toContain(`TYPE=${elements[name] ?? (order > 1 ? "C3D20" : "C3D8")}, ELSET=${name}\n`);
  for (const [set, volume] of Object.entries({ water, steel, probe })) expect(volumeOf(printed, set)).toEqual(volume);
  for (const [name, area] of Object.entries(surfaces)) expect(areaOf(printed, name), name).toEqual(area);
  expect(nodesOf(printed, "Nall")).toHaveLength(nodeCount(sector.mesh, kind));
  expect(nodesOf(printed, "rim")).toHaveLength(rim);
});

test("CalculiX finds the volume and the sides of a block that has prisms", async () => {
  const [session, file] = [new Session(), join(scratchDir(), "blockMeshDict")];
  writeFileSync(file, HALF_CUBE);
  await session.execute({ do: "open", file });
  const step = ["*BOUNDARY\nsides, 1, 3", ...printVolumes(["steel"]), ...printAreas(["sides", "ends"])];
  const { deck, printed } = await solve({ write: (path) => session.export(path) }, { step });
  expect(deck).toContain("TYPE=C3D6, ELSET=steel");
  const sizes = [volumeOf(printed, "steel"), areaOf(printed, "sides"), areaOf(printed, "ends")];
  expect(sizes).toEqual([0.5, 2 + Math.SQRT2, 1].map((size) => expect.closeTo(size, 5)));
});

test("pressure all round a 2D block that has triangles gives the same stress everywhere", async () => {
  const triangle = await specimen([
    { do: "start2D", depth: 1 },
    { do: "addBox" },
    { do: "size", size: 0.5 },
    { do: "moveNodes", nodes: near(0, 1, 0), by: [1, 0, 0] },
  ]);
  const step = ["*BOUNDARY\n1, 1, 2\n2, 2, 2", "*DLOAD\ndefaultFaces, P, 1.", "*EL PRINT, ELSET=Eall\nS"];
  const { deck, printed } = await solve(triangle, { thickness: "1.", step });
  expect(deck).toContain("TYPE=CPS3");
  const stresses = table(printed, "stresses").flatMap((row) => row.slice(2, 4));
  expect(stresses).toEqual(stresses.map(() => expect.closeTo(-1, 3)));
});

/** The strip under a pressure of 1 on its top, which is its unnamed faces. Each case shortens by a known amount. */
test.each([
  ["CPS4", 1, "left, 1, 1"],
  ["CPS8R", 1, "left, 1, 1"],
  ["CPE8", 1 - 0.3 ** 2, "left, 1, 1"],
  ["CAX4", 1, ""],
  ["CAX8R", 1, ""],
])("a strip of %s elements obeys Hooke's law", async (element, factor, held) => {
  const strip = await specimen(typed(STRIP, { steel: element }));
  const { printed } = await solve(strip, {
    thickness: held && "0.5",
    step: [`*BOUNDARY\nfloor, 2, 2\n${held}`, "*DLOAD\ndefaultFaces, P, 1.", printNodes("defaultFaces")],
  });
  const sunk = nodesOf(printed, "defaultFaces").map(([, , y]) => (-y * 1000) / 2);
  expect(sunk).toHaveLength(element.includes("8") ? 13 : 7);
  expect(sunk).toEqual(sunk.map(() => expect.closeTo(factor, 3)));
});

test("a 2D blocking with a solid element type is one layer of hexahedra, in the unit asked for", async () => {
  const strip = await specimen(typed(STRIP, { steel: "C3D8I" }));
  const step = ["*BOUNDARY\nfloor, 1, 3", ...printVolumes(["steel"])];
  const { printed } = await solve(strip, { step, options: { unit: "cm" } });
  expect(volumeOf(printed, "steel")).toBe(2e6);
});

test("a wide plate with a small hole has the handbook's stress concentration", async () => {
  const [width, hole] = [40, 2];
  const plate = await specimen([
    { do: "plate", size: [width, width, 0.2], radius: hole / 2, part: "quarter" },
    { do: "group", name: "steel", type: "solid", blocks: "all", element: "C3D20R" },
    { do: "group", name: "along", type: "set", faces: [near(10, 0, 0.1)] },
    { do: "group", name: "across", type: "set", faces: [near(0, 10, 0.1)] },
    { do: "group", name: "pin", nodes: [near(20, 0, 0)] },
    { do: "size", size: 2 },
    { do: "grade", edge: near(10, 0, 0), from: near(1, 0, 0), cells: 16, first: 0.05 },
  ]);
  const { fields } = await solve(plate, {
    step: ["*BOUNDARY\nalong, 2, 2\nacross, 1, 1\npin, 3, 3", "*DLOAD\nxmax, P, -1.", "*EL FILE\nS"],
  });
  const [block] = fields.slice(fields.indexOf("STRESS")).split("\n -3");
  const stresses = [...block.matchAll(/^ -1.{10}(.{12})/gm)].map(([, xx]) => Number(xx));
  // Heywood's formula (1952), which is for the net section.
  const net = 1 - hole / width;
  const handbook = (2 + net ** 3) / net;
  expect(Math.abs(Math.max(...stresses) / handbook - 1)).toBeLessThan(0.03);
});

test.each(["C3D8R", "C3D20R"])(
  "a deck of %s that is improved in place still solves, with its own cards",
  async (element) => {
    const [folder, session] = [scratchDir(), new Session()];
    const path = join(folder, "job.inp");
    for (const line of [
      { do: "addBox", max: [2, 2, 2], blocks: [2, 2, 2] },
      { do: "moveNodes", nodes: near(1, 1, 1), by: [0.3, 0.2, -0.2] },
      { do: "group", name: "steel", blocks: "all", element },
      {
        do: "group",
        name: "floor",
        faces: {
          within: [
            [0, 0, -1],
            [2, 2, 0.1],
          ],
        },
      },
      { do: "size", size: 0.6 },
    ])
      await session.execute(line);
    await session.export(path);
    const cards = `*MATERIAL, NAME=m\n*ELASTIC\n1000., 0.3\n*SOLID SECTION, ELSET=steel, MATERIAL=m
*STEP\n*STATIC\n*BOUNDARY\nfloor, 1, 3\n${printVolumes(["steel"])}\n*END STEP\n`;
    writeFileSync(path, readFileSync(path, "utf8") + cards);
    const { before, minSJ } = await improve(path, path);
    expect(minSJ).toBeGreaterThan(before.minSJ + 0.05);
    expect(readFileSync(path, "utf8")).toContain(`TYPE=${element},`);
    expect(runProgram("ccx", ["job"], folder).stdout).not.toMatch(/\*(ERROR|WARNING)/);
    expect(volumeOf(readFileSync(join(folder, "job.dat"), "utf8"), "steel")).toBeCloseTo(8, 2);
  },
);
