/** Scripts whose picks are plain places, which are right only for the values as written. */

/** A pipe drawn as CAD, of bore 40 and length 100. */
export const PIPE_SCRIPT = `# A pipe.
{"do":"parameter","name":"bore","value":40}
{"do":"parameter","name":"length","value":100}
{"do":"addSolid","kind":"cylinder","radius":"bore/2","length":"length"}
{"do":"group","name":"bore/2","surfaces":{"near":[20,0,50]}}
{"do":"group","name":"inlet","surfaces":{"near":[0,0,0]}}
{"do":"group","name":"outlet","surfaces":{"near":[0,0,100]}}
{"do":"fitBox"}
{"do":"associate"}
{"do":"ogrid","open":[{"group":"inlet"},{"group":"outlet"}]}
{"do":"size","size":"bore/8"}
`;

/** A box of 3 x 1 x 1, cut in three, with an O-grid in the middle third. */
export const BOX_SCRIPT = `{"do":"parameter","name":"length","value":3}
{"do":"parameter","name":"n","value":4}
{"do":"addBox","max":["length",1,1]}
{"do":"split","edge":{"near":[1.5,0,0]},"at":"1/3"}
{"do":"split","edge":{"near":[2,0,0]}}
{"do":"ogrid","blocks":{"near":[1.5,0.5,0.5]}}
{"do":"group","name":"outlet","faces":{"near":[3,0.5,0.5]}}
{"do":"intervals","edge":{"near":[2.5,0,0]},"cells":"2*n"}
`;
