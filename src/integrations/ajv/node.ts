import { type JsCode, js } from "../../engines/generated/module.js";
import type { SchemaStep, Site } from "./generated/site.js";
import type { WalkCheck } from "./walk.js";

/** Reasons why `is` cannot validate a schema. A schema has the effects of its subschemas too. */
export const enum Effect {
  None = 0,
  /** It changes the data, or depends in another way on the order of the checks. */
  Ordered = 1,
  /** A user's function runs, which may change any of the data. */
  Calls = 2,
  /** It has an async keyword or format. */
  Awaits = 4,
}

const passes: WalkCheck = () => true;
const writeNothing = (): JsCode => js``;

/** One subschema, in two forms: as a schema for the engines, and as a step of a walk. */
export class AjvNode implements SchemaStep {
  /**
   * A standard schema with the same verdicts, if there are no effects. Its references are to the
   * `uri` of other nodes.
   */
  standard: Record<string, unknown> | boolean = {};
  /** Set once a reference leads here. */
  uri: string | undefined = undefined;
  /** Whether other documents can lead here. */
  isShared = false;
  readonly children: AjvNode[] = [];
  effects: number = Effect.None;
  check: WalkCheck = passes;
  write: ((at: Site) => JsCode) | undefined = writeNothing;

  /** Whether it checks nothing. The target of a reference can tell only once the build is done. */
  get isEmpty(): boolean {
    return this.check === passes;
  }
}

/** Gives each of the new nodes the effects of all that it leads to. */
export function spreadEffects(nodes: readonly AjvNode[]): void {
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    // A node comes before its children, so only cycles and shared targets need another round.
    for (const node of nodes.toReversed()) {
      let { effects } = node;
      for (const child of node.children) effects |= child.effects;
      hasChanged ||= effects !== node.effects;
      node.effects = effects;
    }
  }
}
