const kernel = [
  "numerics",
  "topology",
  "geometry",
  "quality",
  "optimise",
  "blocking",
  "meshing",
  "review",
  "steps",
  "revision",
  "methods",
  "auto",
];

/** Each row may import only from itself and from the rows above it. */
const LAYERS = [
  "^src/kernel/numerics/",
  "^src/kernel/[^/]+$",
  ...kernel.slice(1).map((folder) => `^src/kernel/${folder}/`),
  "^src/cad/",
  "^src/formats/",
  "^src/commands/",
  "^src/(worker/|cli/|index\\.ts$)",
  "^src/editor/",
  "^src/(viewport/|ui/|main\\.tsx$)",
];

/** Numerics may refuse, and a refusal holds a point: these two rows are the common ground. */
const GROUND = 2;

const packages = (names) => `(^|/)node_modules/(${names})/`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...LAYERS.slice(0, -1).map((path, row) =>
      forbid("only-from-rows-above", { path }, { path: LAYERS.slice(Math.max(row + 1, GROUND)) }),
    ),
    forbid("every-module-has-a-layer", { path: "^src/", pathNot: LAYERS }, {}),
    forbid("no-cycles", { path: "^src/" }, { circular: true }),
    forbid(
      "only-cad-loads-open-cascade",
      { pathNot: "^src/cad/" },
      { path: packages("replicad-opencascadejs"), pathNot: "\\.wasm" },
    ),
    forbid(
      "only-the-view-draws",
      { pathNot: LAYERS.at(-1) },
      { path: packages("react|react-dom|three|three-mesh-bvh") },
    ),
    forbid("only-the-shell-uses-node", { pathNot: "^src/(cli/|index\\.ts$)" }, { dependencyTypes: ["core"] }),
    forbid("the-browser-has-no-shell", { pathNot: "^src/(cli/|index\\.ts$)" }, { path: "^src/(cli/|index\\.ts$)" }),
    forbid("source-stands-alone", { path: "^src/" }, { path: "^(test|e2e|bench|scripts)/" }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
