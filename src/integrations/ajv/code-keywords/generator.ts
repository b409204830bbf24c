// `gen`, through which a keyword writes statements.
import { _, type Code, isCode, type Name, nil } from "../code.js";
import type { InstanceOptions } from "../types/options.js";
import type { Untyped } from "../types/schemas.js";
import type { KeywordSource } from "./source.js";

/** Code, or a function that writes some. */
type Statements = Code | (() => void);
type Variable = Name | string;
type LoopBody = (variable: Name) => void;

/** Only keywords call it, and they are typed by Ajv's declarations, if at all. */
export function newGenerator(source: KeywordSource, options: InstanceOptions): Untyped {
  const nameOf = (given: Variable): Name => (isCode(given) ? given : source.name(given));

  function write(parts: TemplateStringsArray, ...values: unknown[]): Untyped {
    source.write(parts, ...values);
    return gen;
  }

  const declaration = (kind: Code) => (variable: Variable, value?: unknown) => {
    const name = nameOf(variable);
    write`${kind} ${name}${value === undefined ? nil : _` = ${source.checked(value)}`};`;
    return name;
  };

  function loop(variable: Variable, body: LoopBody, head: (name: Name) => Code): Untyped {
    const name = nameOf(variable);
    write`for (${head(name)}) {`;
    body(name);
    return write`}`;
  }

  const gen: Untyped = source.closed("gen", {
    name: nameOf,
    scopeValue: (_prefix: Variable, { ref }: { ref: unknown }) => source.constant(ref),
    const: declaration(_`const`),
    let: declaration(_`let`),
    var: declaration(_`var`),
    assign: (target: Code, value: unknown) => write`${target} = ${value};`,
    code(statements: Statements) {
      if (typeof statements !== "function") return write`${statements};`;
      statements();
      return gen;
    },
    if(condition: Code | boolean, body?: Statements, otherwise?: Statements) {
      write`if (${condition}) {`.code(body ?? nil);
      if (otherwise) gen.else().code(otherwise);
      return body ? gen.endIf() : gen;
    },
    elseIf: (condition: Code | boolean) => write`} else if (${condition}) {`,
    else: () => write`} else {`,
    endIf: () => write`}`,
    forRange: (variable: Variable, from: unknown, to: unknown, body: LoopBody, kind = _`let`) =>
      loop(
        variable,
        body,
        (i) => _`${kind} ${i} = ${source.checked(from)}; ${i} < ${source.checked(to)}; ${i}++`,
      ),
    forOf: (variable: Variable, list: Code, body: LoopBody, kind = _`const`) =>
      loop(variable, body, (item) => _`${kind} ${item} of ${source.checked(list)}`),
    forIn: (variable: Variable, object: Code, body: LoopBody, kind = _`const`) =>
      options.ownProperties
        ? gen.forOf(variable, _`Object.keys(${source.checked(object)})`, body)
        : loop(variable, body, (key) => _`${kind} ${key} in ${source.checked(object)}`),
    break: (label: Code = nil) => write`break ${label};`,
  });
  return gen;
}
