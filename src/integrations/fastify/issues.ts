import type { Issue } from "../../errors/issue.js";
import { formatPointer } from "../../json/pointer.js";

/** An issue with the members that Fastify's error formatter, and handlers written for Ajv, read. */
export type FastifyIssue = Issue & {
  instancePath: string;
  schemaPath: string;
  params: Record<string, unknown>;
};

/** The names that Ajv gives an issue's params, where they differ from ours. */
function ajvParams({ keyword, params }: Issue): object | undefined {
  switch (keyword) {
    case "type":
      return { type: params.expected.length === 1 ? params.expected[0] : params.expected };
    case "enum":
      return { allowedValues: params.allowed };
    case "const":
      return { allowedValue: params.expected };
    case "maximum":
    case "exclusiveMaximum":
      return { comparison: params.exclusive ? "<" : "<=" };
    case "minimum":
    case "exclusiveMinimum":
      return { comparison: params.exclusive ? ">" : ">=" };
    case "multipleOf":
      return { multipleOf: params.divisor };
    case "uniqueItems":
      return { i: params.indexes[1], j: params.indexes[0] };
    case "contains":
      return { minContains: params.limit };
    case "items":
    case "additionalItems":
    case "unevaluatedItems":
      return { limit: params.index };
    case "required":
      return { missingProperty: params.missing };
    case "dependencies":
    case "dependentRequired":
      return {
        missingProperty: params.missing,
        property: params.present,
        deps: params.missing,
        depsCount: 1,
      };
    case "additionalProperties":
      return { additionalProperty: params.name };
    case "unevaluatedProperties":
      return { unevaluatedProperty: params.name };
    case "propertyNames":
      return { propertyName: params.name };
    case "oneOf":
      return { passingSchemas: params.matches ?? null };
    default:
      return undefined;
  }
}

export function fastifyIssue(issue: Issue): FastifyIssue {
  const params = { ...issue.params, ...ajvParams(issue) };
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
