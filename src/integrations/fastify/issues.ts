import type { Issue } from "../../errors/issue.js";
import { formatPointer } from "../../json/pointer.js";
import { ajvParams, comparisonOf } from "../ajv-params.js";

/** An issue with the members that Fastify's error formatter, and handlers written for Ajv, read. */
export type FastifyIssue = Issue & {
  instancePath: string;
  schemaPath: string;
  params: Record<string, unknown>;
};

/** An issue's params as Ajv names them, if it names them differently. */
function renamedParams({ keyword, params }: Issue): object | undefined {
  switch (keyword) {
    case "type":
      return ajvParams.type(params.expected.length === 1 ? params.expected[0] : params.expected);
    case "enum":
      return ajvParams.enum(params.allowed);
    case "const":
      return ajvParams.const(params.expected);
    case "maximum":
    case "exclusiveMaximum":
    case "minimum":
    case "exclusiveMinimum":
      return { comparison: comparisonOf(keyword, params.exclusive) };
    case "multipleOf":
      return ajvParams.multipleOf(params.divisor);
    case "uniqueItems":
      return ajvParams.uniqueItems(params.indexes);
    case "contains":
      return ajvParams.contains(params.limit);
    case "items":
    case "additionalItems":
    case "unevaluatedItems":
      return ajvParams.limit(params.index);
    case "required":
      return ajvParams.required(params.missing);
    case "dependencies":
    case "dependentRequired":
      // `jsonvet/ajv` lists all the dependencies in `deps`, but an issue has only the missing one.
      return {
        missingProperty: params.missing,
        property: params.present,
        deps: params.missing,
        depsCount: 1,
      };
    case "additionalProperties":
    case "unevaluatedProperties":
    case "propertyNames":
      return ajvParams[keyword](params.name);
    case "oneOf":
      return ajvParams.oneOf(params.matches);
    default:
      return undefined;
  }
}

export function fastifyIssue(issue: Issue): FastifyIssue {
  const params = { ...issue.params, ...renamedParams(issue) };
  return {
    ...issue,
    params,
    instancePath: issue.instanceLocation,
    schemaPath: `#${issue.keywordLocation}`,
  } as FastifyIssue;
}

/** Ajv places an unwanted member or item at its container, and names it in `params`. */
export function placedAsAjvDoes(issue: FastifyIssue): FastifyIssue {
  const isUnwanted = /^(?:additional|unevaluated|items$|propertyNames$)/.test(issue.keyword);
  return isUnwanted ? { ...issue, instancePath: formatPointer(issue.path.slice(0, -1)) } : issue;
}
