import { radians } from "../../kernel/numerics/scalar.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { atMostOne } from "../arguments.ts";
import type { shapeCommands } from "../catalogue/shapes.ts";
import type { Actions } from "../command.ts";
import type { Document } from "../document.ts";
import { addShape } from "../shapes/addShape.ts";
import { aroundProfile } from "../shapes/aroundProfile.ts";
import {
  bluntConeRecipe,
  boxRecipe,
  coneRecipe,
  cylinderRecipe,
  elbowRecipe,
  plateRecipe,
  sphereRecipe,
  teeRecipe,
} from "../shapes/recipes.ts";

/** In 2D, a shape is as deep as the project. */
const sizeIn = ({ blocking }: Document, [x, y, z]: Vec3): Vec3 => [x, y, blocking.slab ?? z];

export const shapeActions: Actions<typeof shapeCommands> = {
  box: (document, args, context) => addShape(document, context, args, boxRecipe(sizeIn(document, args.size))),

  plate: (document, args, context) =>
    addShape(document, context, args, plateRecipe(sizeIn(document, args.size), args.radius)),

  cylinder(document, args, context) {
    const length = document.blocking.slab ?? args.length;
    return addShape(document, context, args, cylinderRecipe(args.radius, length, args.innerRadius));
  },

  sphere: (document, args, context) => addShape(document, context, args, sphereRecipe(args.radius, args.innerRadius)),

  cone(document, args, context) {
    const { radius, length, endRadius, noseRadius } = args;
    atMostOne(args, "endRadius", "noseRadius");
    const recipe = noseRadius ? bluntConeRecipe(radius, length, noseRadius) : coneRecipe(radius, length, endRadius);
    return addShape(document, context, args, recipe);
  },

  elbow(document, args, context) {
    const { radius, bendRadius = 3 * radius, legs = 4 * radius } = args;
    return addShape(document, context, args, elbowRecipe(radius, { bendRadius, legs, angle: radians(args.angle) }));
  },

  tee(document, args, context) {
    const { radius, branchRadius = radius, length = 8 * radius, branchLength = 4 * radius } = args;
    return addShape(document, context, args, teeRecipe({ radius, branchRadius, reach: length / 2, branchLength }));
  },

  profileGrid: aroundProfile,
};
