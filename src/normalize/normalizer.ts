import { generateEdit } from "#edits";
import type { Engine } from "../engines/engine.js";
import { deepCopy } from "../json/copy.js";
import { type Limits, rethrow } from "../json/limits.js";
import type { Schema } from "../program/rule.js";
import { leadsToConditionalDefault } from "./defaults.js";
import { Editor, MOST_ROUNDS } from "./editor.js";
import type { Edit } from "./generated.js";
import { type EditPlan, EditPlanner, type Edits } from "./plan.js";
import { withoutUndeclared } from "./undeclared.js";

/** What `normalize` may change. Each is off unless it is asked for. */
export interface NormalizeOptions {
  /** Fill missing members, and missing items of a tuple, from their schemas' `default`. */
  defaults?: boolean;
  /**
   * Turn text into the number, boolean, null or one-item array that the schema wants. `"loose"`
   * also turns any scalar into any other, as Ajv's `coerceTypes: "array"` does; `"scalars"` does
   * that without making or unpacking arrays, as its `coerceTypes: true` does.
   */
  coerce?: boolean | "loose" | "scalars";
  /**
   * Drop members that `additionalProperties: false` or `unevaluatedProperties: false` refuses.
   * `"undeclared"` also drops, from open objects, those that no schema which applies declares.
   */
  strip?: boolean | "undeclared";
  /** Change the data itself, and copy nothing. */
  inPlace?: boolean;
  /** Reaches custom keywords. */
  context?: unknown;
}

type EngineName = "auto" | "closures" | "generated";

/** Generating costs about as much as this many edits save. */
const HOT = 200;

/** One walk over the data, with one set of edits. */
class Pass {
  readonly planner: EditPlanner;
  readonly root: EditPlan;
  readonly #inPlace: boolean;
  #generated: Edit | undefined;
  #callsUntilHot: number;

  constructor(planner: EditPlanner, root: Schema, inPlace: boolean, engine: EngineName) {
    const { tracksPath } = root;
    this.planner = planner;
    this.root = planner.plan([planner.enter(root, undefined)]);
    this.#inPlace = inPlace;
    this.#callsUntilHot =
      !inPlace || tracksPath || engine === "closures" ? 0 : engine === "auto" ? HOT : 1;
  }

  run(data: unknown, editor: Editor): unknown {
    const { maxDepth } = this.planner.backend;
    if (this.#callsUntilHot > 0 && --this.#callsUntilHot === 0)
      this.#generated = generateEdit(this.root);
    return this.#generated === undefined
      ? editor.edit(this.root, data, maxDepth, this.#inPlace)
      : this.#generated(data, maxDepth, editor);
  }
}

/** How a normaliser gets verdicts and reasons from its validator. */
interface Validation<Refusal> {
  passes(data: unknown, context: unknown): boolean;
  refusal(data: unknown, context: unknown): Refusal;
}

/** Prepares, for one set of options, the way from data to its normal form. */
export function prepareNormalizer<Refusal>(
  { backend, program }: Engine,
  settings: { readonly limits: Limits; readonly engine: EngineName },
  options: NormalizeOptions,
  { passes, refusal }: Validation<Refusal>,
): (data: unknown, context: unknown) => { valid: true; value: unknown } | Refusal {
  const { defaults = false, coerce = false, strip = false, inPlace = false } = options;
  const { maxOutputSize } = settings.limits;
  const passFor = (edits: Omit<Edits, "isRecursive">): Pass => {
    const planner = new EditPlanner(backend, { ...edits, isRecursive: program.root.isCostly });
    return new Pass(planner, program.root, inPlace, settings.engine);
  };
  let whole = passFor({ defaults, coerce, strip });
  let filling = whole.root.fills ? passFor({ defaults, coerce: false, strip: false }) : undefined;
  // Most data needs only its defaults, and one verdict shows that. But a default under a condition
  // must wait for the other edits, and a member that is undeclared is no fault.
  const mayOnlyFill =
    strip !== "undeclared" && !(filling && leadsToConditionalDefault(program.root));
  // If the last data needed repair, as query strings do, the next skips that try. The result is the same.
  let triesFilling = mayOnlyFill;

  function edit(data: unknown, editor: Editor): unknown {
    const { planner, root } = whole;
    let value = whole.run(data, editor);
    for (let round = 0; strip === "undeclared" && round < MOST_ROUNDS; round++) {
      editor.repairs = 0;
      editor.forget();
      value = withoutUndeclared(root, value, backend.maxDepth, inPlace, editor, planner);
      if (editor.repairs === 0) break;
      editor.forget();
      value = whole.run(value, editor);
    }
    triesFilling = mayOnlyFill && editor.repairs === 0;
    return value;
  }

  return (data, context) => {
    try {
      let value = data;
      if (triesFilling && filling)
        value = filling.run(data, new Editor(filling.planner, maxOutputSize, context));
      if (!triesFilling || !passes(value, context)) {
        const editor = new Editor(whole.planner, maxOutputSize, context);
        value = edit(value, editor);
        if (!passes(editor.twin ?? value, context)) return refusal(value, context);
      }
      return { valid: true, value: inPlace ? value : deepCopy(value) };
    } catch (error) {
      return rethrow(error);
    } finally {
      if (whole.planner.isOvergrown) whole = passFor(whole.planner.edits);
      if (filling?.planner.isOvergrown) filling = passFor(filling.planner.edits);
    }
  };
}
