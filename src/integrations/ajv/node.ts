import type { Key } from "../../json/pointer.js";
import { isClassInstance } from "./members.js";
import { LocatedData, type Walk, type WalkCheck } from "./walk.js";

/** Reasons why `is` alone cannot validate a schema. A schema has the effects of its subschemas too. */
export const enum Effect {
  None = 0,
  /** It may change the data, in a way that the normaliser has too. */
  Edits = 1,
  /** The outcome depends on the order of the checks, or on what only a walk knows. */
  Ordered = 2,
  /** A user's function runs, which may change any of the data. */
  Calls = 4,
  /** It has an async keyword or format. */
  Awaits = 8,
}

/** The checks for one type of value. */
export interface Group {
  /** `undefined` for the checks of every value. */
  readonly applies: ((value: unknown) => boolean) | undefined;
  readonly checks: WalkCheck[];
  /** Reports a value of another type, if `type` has left that to this group. */
  readonly otherwise: WalkCheck | undefined;
}

/** One subschema, in two forms: as a schema for the engines, and as checks for a walk. */
export class AjvNode {
  /** A standard schema with the same verdicts. Its references are to the `uri` of other nodes. */
  standard: Record<string, unknown> | boolean = {};
  /** Set once a reference leads here. */
  uri: string | undefined = undefined;
  /** Whether other documents can lead here. */
  isShared = false;
  readonly children: AjvNode[] = [];
  effects: number = Effect.None;
  /** Whether one of its keywords would see an edit, or not, depending on which comes first. */
  dependsOnEditOrder = false;
  /** Coerces the value, and checks its type. */
  typeCheck: WalkCheck | undefined = undefined;
  readonly groups: Group[] = [];
  /** Asks an engine to edit and validate the value. It is set only where that is quicker than a walk. */
  engineCheck: WalkCheck | undefined = undefined;

  /** Applies it to the value of the schema around it. */
  check: WalkCheck = (located, walk) => {
    let valid = this.typeCheck === undefined || this.typeCheck(located, walk);
    if (!valid && walk.hasEnded) return false;
    for (const { applies, checks, otherwise } of this.groups) {
      // In a branch, Ajv follows a wrong type with the keywords that are for every type.
      if (applies !== undefined) {
        if (!valid && !walk.allErrors) return false;
        if (!applies(located.value)) {
          if (otherwise !== undefined) valid = otherwise(located, walk) && valid;
          continue;
        }
      }
      for (const check of checks) {
        if (check(located, walk)) continue;
        if (!walk.allErrors) return false;
        valid = false;
      }
    }
    return valid;
  };

  /** Applies it to the member or item at `key`, and marks that part as evaluated. */
  checkPartAt(parent: LocatedData<object>, key: Key, walk: Walk): boolean {
    parent.marks?.add(key);
    const value = (parent.value as Record<Key, unknown>)[key];
    return this.checkPart(new LocatedData(value, parent, key), walk);
  }

  /** Applies it to a member or an item. */
  checkPart(located: LocatedData, walk: Walk): boolean {
    walk.steps++;
    // An engine would not tell the walk of its changes.
    const mayAsk = walk.mayAskEngine && !walk.repeats?.isReusing;
    if (this.engineCheck === undefined || !mayAsk || isClassInstance(located.value))
      return this.check(located, walk);
    if (this.engineCheck(located, walk)) return true;
    walk.mayAskEngine = false;
    const valid = this.check(located, walk);
    walk.mayAskEngine = true;
    return valid;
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
      if (node.dependsOnEditOrder && effects & Effect.Edits) effects |= Effect.Ordered;
      hasChanged ||= effects !== node.effects;
      node.effects = effects;
    }
  }
}
