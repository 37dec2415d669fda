// A transform for the kernels' compiler: for (start; test; step) body → start; if (test) do body while (step, test).
//
// V8 keeps a loop's constants out of it only if the body is sure to run. Otherwise it moves them in, divisions too, however
// the source is written. The results are the same to the bit.
import { ForStatement, Node } from "assemblyscript";

export const invertLoops = {
  afterParse(parser) {
    for (const source of parser.sources) if (!source.isLibrary) invertWithin(source.statements);
  },
};

function invertWithin(parent) {
  for (const [key, child] of Object.entries(parent)) {
    if (child instanceof Node || Array.isArray(child)) invertWithin(child);
    if (child instanceof ForStatement && child.condition) parent[key] = inverted(child);
  }
}

function inverted({ initializer, condition, incrementor, body, range }) {
  const again = incrementor ? Node.createCommaExpression([incrementor, condition], range) : condition;
  const loop = Node.createIfStatement(condition, Node.createDoStatement(body, again, range), null, range);
  return Node.createBlockStatement(initializer ? [initializer, loop] : [loop], range);
}
