// Works out what is known about a plan from its parts.
import { type Plan, partsOf, type Shape } from "./plan.js";

function ownForks(shape: Shape): number {
  switch (shape.kind) {
    case "members": {
      const matching = shape.patterns.filter(([, slot]) => slot.heavy).length;
      if (matching > 0 || shape.rest.heavy) return matching || 1;
      for (const slot of shape.named.values()) if (slot.heavy) return 1;
      return 0;
    }
    case "items":
      return +(shape.rest.heavy || shape.prefix.some((slot) => slot.heavy));
    case "contains":
    case "apply":
    case "unevaluated":
      return +shape.slot.heavy;
    default:
      return 0;
  }
}

function ownMarks(shape: Shape): boolean {
  if (shape.kind === "apply") return shape.slot.tracked;
  if (shape.kind === "contains") return shape.evaluates;
  return shape.kind === "custom" ? shape.tracked : shape.kind === "mark";
}

export function withFacts(shape: Shape, id: number): Plan {
  let size = 1;
  let marks = ownMarks(shape);
  let forks = ownForks(shape);
  for (const part of partsOf(shape)) {
    // A switch takes only one of its parts.
    size = shape.kind === "switch" ? Math.max(size, part.size) : size + part.size;
    forks = shape.kind === "switch" ? Math.max(forks, part.forks) : forks + part.forks;
    marks ||= part.marks && shape.kind !== "unevaluated" && shape.kind !== "custom";
  }
  if (shape.kind === "stateful" && shape.combinator === "memoized") {
    size = 1;
    forks = Math.min(forks, 1);
  }
  return Object.assign(shape, { id, size, marks, forks });
}
