/** Which cards of an Abaqus or CalculiX deck bear on its mesh. */
import { type Card, refuseRow } from "./inpCards.ts";

/** The cards that are read, with the options that each may have. */
const READ = new Map(
  Object.entries({
    node: ["nset", "system"],
    element: ["type", "elset"],
    nset: ["nset", "elset", "generate", "instance", "internal", "unsorted"],
    elset: ["elset", "generate", "instance", "internal", "unsorted"],
    surface: [
      "name",
      "type",
      "combine",
      "internal",
      "trim",
      "property",
      "filletradius",
      "maxratio",
      "nooffset",
      "nothick",
      "scalethick",
      "regiontype",
    ],
    part: ["name"],
    instance: ["name", "part"],
  }),
);

/** These make, move or bring in nodes or elements. */
const GENERATORS =
  /^(n(gen|fill|copy|map)|el(gen|copy)|imperfection|import|adjust|include|parametershape|symmetricmodel|partition)/;

/** How the keywords of materials, sections, constraints, loads and output begin. None changes nodes, elements or sets. */
const PASSED_OVER =
  `acoustic adaptive amplitude anisotropic annealtemp aqua assembly asymmetric axial baseline basemotion beam biaxial
  bond boundary brittle buckl bulk cap castiron cavity centroid cfd cflux change charge chemical clay clearance
  cload cohesive combinedtest complex concrete conductivity connector constraint contact contour controls
  correlation cosimulation coupl crack creep crush cure cycled cyclic damage damping dashpot debond
  deformationplastic density depvar design detonation dflux diagnostics dielectric diffusivity discrete displaybody
  distribut dload domain drag drucker dsflux dsload ductile dynamic elastic electr elementcontrols elementmatrix
  elementoperator elementoutput elementprogressive elfile elprint embedded emissivity end energy enrichment eos
  epjoint equation euler event expansion fabric fail fastener field fileformat fileoutput film filter fixedmass flow
  fluid foundation fracture frame frequency friction gap gas gel geometricconstraint geometrictolerance global
  heading heat hoffman hourglass hyper hypo hysteresis impedance incident inelastic inertia initial integrated
  interface its johnson joint joule kappa kinematic latent load lowdensity magnetic mass material matrix media
  membrane modal modelchange mohr moisture monitor motion mpc mullins network noanalysis nocompression nodal
  nodefile nodeoutput nodeprint nonlinear nonstructural normal notension objective optimization orientation ornl
  output parameter periodic permeability phase physical piezo pipe planartest plastic ply porous potential preprint
  pressure pretension print probability psd radiat randomfield rate ratios rebar reflection release restart retained
  rigid robust rotary section selectcyclic sfilm shear shell simple slide softrock soil solid solubility solution
  sorption specific spring sradiate static steadystate subcycling submodel substructure superelastic surface
  swelling symmetricresults system temperature tensile tension thermal tie timepoints torque tracer transform
  transport transverse triaxial trs uel uniaxial unit unloading user valuesatinfinity variable view visco viscosity
  viscous void volumetric wave wind`.split(/\s+/);

function check(card: Card): void {
  const { keyword, options, rows, text } = card;
  const known = READ.get(keyword);
  const stray = known && [...options.keys()].find((option) => !known.includes(option));
  const isMapped =
    (keyword === "system" && rows.length > 0) || (keyword === "node" && !/^r?$/i.test(options.get("system") ?? ""));
  if (GENERATORS.test(keyword) || isMapped || stray === "input")
    refuseRow(card, `this ${text} is not read. List all nodes, in x, y and z, and all elements in the file.`);
  if (stray) refuseRow(card, `the option ${stray.toUpperCase()} of ${text} is not read. Correct it, or remove it.`);
  if (!known && (keyword === "surfaces" || !PASSED_OVER.some((start) => keyword.replaceAll("-", "").startsWith(start))))
    refuseRow(card, `${text} is not a known keyword, and may change the mesh. Correct it, or put ** before its lines.`);
}

/** The cards that define the model, each checked, and those in its steps. Sets may be defined in either. */
export function sortCards(cards: readonly Card[]): { model: Card[]; history: Card[] } {
  const [model, history]: Card[][] = [[], []];
  let inStep = false;
  for (const card of cards) {
    inStep ||= card.keyword === "step";
    const isModel = !inStep || READ.has(card.keyword);
    if (isModel) check(card);
    (isModel ? model : history).push(card);
    if (card.keyword === "endstep") inStep = false;
  }
  return { model, history };
}
