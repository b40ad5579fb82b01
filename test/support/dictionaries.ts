export const HEADER = "FoamFile { version 2.0; format ascii; class dictionary; object blockMeshDict; }\n";

export const CUBE = "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));\n";

export const cube = (rest = "", block = "(2 3 4) simpleGrading (1 1 1)") =>
  `${CUBE}blocks (hex (0 1 2 3 4 5 6 7) ${block});\n${rest}`;

/** Unit blocks at these places of a grid, with a vertex for every node of it. */
function lattice(places: number[][], grading = "(3 4 5) simpleGrading (2 1 0.3)") {
  const vertices = Array.from({ length: 64 }, (_, i) => `(${i & 3} ${(i >> 2) & 3} ${i >> 4})`);
  const hexes = places.map(([i, j, k]) => [0, 1, 5, 4, 16, 17, 21, 20].map((corner) => corner + i + 4 * j + 16 * k));
  return `vertices (${vertices.join(" ")});\nblocks (${hexes.map((hex) => `hex (${hex.join(" ")}) ${grading}`).join("\n")});\n`;
}

const floor = (k: number) => [0, 1, 2, 3].map((i) => [i & 1, i >> 1, k]);

/** Those whose edges are all straight. */
export const STRAIGHT = {
  "a warped block with every edge graded its own way": `
    convertToMeters 0.01;
    vertices ((0 0 0) (2 0 0.2) (2.5 1.5 0) (0 1 -0.1) (0.1 0 1) (2 -0.2 1.3) (2 1 1) (-0.3 1.2 1.5));
    blocks (hex (0 1 2 3 4 5 6 7) (7 9 5)
      edgeGrading (1 2 3 4 ((0.2 0.3 4) (0.6 0.4 1) (0.2 0.3 0.25)) 0.5 ((1 1 2) (1 1 0.5)) 5 0.2 1 3 7));
    patches (wall floor ((0 3 2 1)) patch inlet ((0 4 7 3)));`,
  "macros, scopes, names and arithmetic": `
    size { x 2.5; y 0.5; inner { z $..y; } }
    top #eval{ $size.inner.z * sqrt(pow(2, 2)) + sin(degToRad(30)) };
    cells (4 3 2);
    wallType { type wall; }
    vertices (name a (0 0 0) name b ($size.x 0 0) ($:size.x $size.y 0) (0 $size.y 0)
              (0 0 $top) ($size.x 0 $top) ($size.x $size.y $top) (0 \${size.y} $top));
    blocks (name only hex (a b 2 3 4 5 6 7) core $cells simpleGrading (1 2 3));
    defaultPatch { name rest; type patch; }
    boundary (floor { $wallType; faces ((only 4)); } mirror { type symmetryPlane; faces (4(a 4 7 3)); });`,
  "blocks that touch along an edge": lattice([floor(0)[0], floor(0)[3]]),
  "two edges between the same vertices": lattice([...floor(0), floor(1)[0], floor(1)[3], ...floor(2)]),
  "cyclic patches": cube(`boundary (
    left { type cyclic; neighbourPatch right; faces ((0 4 7 3)); }
    right { type cyclic; neighbourPatch left; faces ((1 2 6 5)); }
    lid { type mappedWall; sampleMode nearestCell; sampleRegion region0; samplePatch none; offset (0 0 -0.5); faces ((4 5 6 7)); });
    defaultPatch { type wall; }`),
};

/** An ASCII STL of the roof z = 1.25 - |x - 0.5| / 2, which passes through the cube's top corners. */
export const ROOF = `solid roof\n${[-1, 2]
  .flatMap((x) => [`${x} -1 0.5,0.5 -1 1.25,0.5 2 1.25`, `${x} -1 0.5,0.5 2 1.25,${x} 2 0.5`])
  .map((facet) => `facet normal 0 0 1\nouter loop\n${facet.replace(/(^|,)/g, "\nvertex ")}\nendloop\nendfacet\n`)
  .join("")}endsolid roof\n`;

const BULGING = "(24 24 4) simpleGrading (1 1 1)";
const along = (kind: string) =>
  cube(
    `edges (${kind} 0 1 ((0.2 -0.2 0) (0.5 -0.1 0) (0.75 -0.3 0)) ${kind} 5 4 ((0.75 -0.3 1) (0.5 -0.1 1) (0.2 -0.2 1)));`,
    "(60 4 4) simpleGrading (1 1 1)",
  );

export const CURVED = {
  spline: along("spline"),
  BSpline: along("BSpline"),
  polyLine: along("polyLine"),
  "a turned cyclic sector": `
    vertices ((1 0 0) (2 0 0) (0 2 0) (0 1 0) (1 0 1) (2 0 1) (0 2 1) (0 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (4 24 2) simpleGrading (3 1 1));
    edges (arc 0 3 (0.6 0.8 0) arc 1 2 (1.2 1.6 0) arc 7 4 (0.6 0.8 1) arc 5 6 (1.6 1.2 1));
    boundary (a { type cyclic; neighbourPatch b; faces ((0 1 5 4)); } b { type cyclic; neighbourPatch a; faces ((3 7 6 2)); });
    defaultPatch { type wall; }`,
  "a face on a sphere": cube(
    `geometry { ball { type sphere; origin (0.5 0.5 0.5); radius ${Math.sqrt(0.75)}; } }
    edges (project 4 5 (ball) project 5 6 (ball) project 6 7 (ball) project 7 4 (ball));
    faces (project (4 5 6 7) ball);`,
    BULGING,
  ),
  "edges on an STL file": cube(
    `geometry { roof { type triSurfaceMesh; file "roof.stl"; } }
    edges (project 4 5 (roof) project 7 6 (roof));`,
    "(60 2 2) simpleGrading (1 1 1)",
  ),
};

/** Only the inside of the top is on the sphere. */
export const DOMED = cube(
  "geometry { ball { type sphere; origin (0.5 0.5 -0.4); radius 1.65; } } faces (project (4 5 6 7) ball);",
  "(8 8 2) simpleGrading (1 1 1)",
);

export const WEDGE = `vertices ((0 0 0) (3 0 0) (3 1 -0.04) (0 1 -0.04) (3 1 0.04) (0 1 0.04));
  blocks (hex (0 1 2 3 0 1 4 5) (3 5 1) simpleGrading (1 2 1));
  boundary (back { type wedge; faces ((0 3 2 1)); } front { type wedge; faces ((0 1 4 5)); });
  defaultPatch { name rest; type patch; }`;

/** A cube, and a block of this height against it with vertices of its own. */
export function mergedCubes(second: string, height = 1): string {
  const corners = (x: number, z: number) =>
    [0, z].map((at) => `(${x} 0 ${at}) (${x + 1} 0 ${at}) (${x + 1} 1 ${at}) (${x} 1 ${at})`).join(" ");
  return `vertices (${corners(0, 1)} ${corners(1, height)});
    blocks (hex (0 1 2 3 4 5 6 7) (2 3 2) simpleGrading (1 1 1) hex (8 9 10 11 12 13 14 15) ${second});
    boundary (near { type patch; faces ((1 2 6 5)); } far { type patch; faces ((8 12 15 11)); });
    defaultPatch { name walls; type wall; } mergePatchPairs ((near far));`;
}
