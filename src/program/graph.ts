// Searches of a graph of schemas, which may have cycles. They work on compiled schemas and on those
// that are still as written, since the caller says what each one leads to.
import { append } from "../json/collections.js";

type Next<S> = (schema: S) => readonly S[];

/** The roots, and all that `next` leads to from them, the nearest first. */
export function reachable<S>(roots: Iterable<S>, next: Next<S>): S[] {
  const found = new Set(roots);
  for (const schema of found) for (const each of next(schema)) found.add(each);
  return [...found];
}

/**
 * Builds a test of whether a schema passes `test`, or leads to one that does. Each schema is looked
 * at once, however often the test is used.
 */
export function leadsTo<S extends object>(
  test: (schema: S) => boolean,
  next: Next<S>,
): (schema: S) => boolean {
  const known = new WeakMap<S, boolean>();
  return (start) => {
    if (!known.has(start)) {
      const passing: S[] = [];
      const predecessors = new Map<S, S[]>();
      const seen = reachable([start], (schema) => {
        const passes = known.get(schema) ?? test(schema);
        if (passes) passing.push(schema);
        const successors = passes || known.has(schema) ? [] : next(schema);
        for (const each of successors) append(predecessors, each, schema);
        return successors;
      });
      for (const schema of seen) known.set(schema, false);
      for (const schema of reachable(passing, (each) => predecessors.get(each) ?? []))
        known.set(schema, true);
    }
    return known.get(start) as boolean;
  };
}

/** Asks about each schema once. One that is met inside itself gets the answer `inCycle`. */
export function remembered<S extends object, Answer>(
  inCycle: NoInfer<Answer> | undefined,
  ask: (schema: S) => Answer,
): (schema: S) => Answer {
  const known = new WeakMap<S, Answer | undefined>();
  return (schema) => {
    if (known.has(schema)) return known.get(schema) as Answer;
    known.set(schema, inCycle);
    try {
      const answer = ask(schema);
      known.set(schema, answer);
      return answer;
    } catch (error) {
      // It is asked again once a missing document is loaded.
      known.delete(schema);
      throw error;
    }
  };
}
