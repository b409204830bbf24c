import { generateEdit } from "#edits";
import type { Engine } from "../engines/engine.js";
import { deepCopy } from "../json/copy.js";
import { type Limits, rethrow } from "../json/limits.js";
import type { Schema } from "../program/rule.js";
import type { Reporter } from "../report/reporter.js";
import { readingOf } from "./coerce.js";
import { leadsToConditionalDefault } from "./defaults.js";
import { Editor, MOST_ROUNDS } from "./editor.js";
import { withFormInput } from "./form.js";
import type { Edit } from "./generated.js";
import type { NormalizeCall, Normalized, NormalizeFunction, NormalizeOptions } from "./options.js";
import { type EditPlan, EditPlanner, type Edits } from "./plan.js";
import { withRefinement } from "./refine.js";
import { withoutUndeclared } from "./undeclared.js";

type EngineName = "auto" | "closures" | "generated";

interface NormalizerSettings {
  readonly limits: Limits;
  readonly engine: EngineName;
}

/** Generating costs about as much as this many edits save. */
const HOT = 200;

const ONLY_DEFAULTS = { defaults: true, strip: false, ...readingOf(false, false) };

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
interface Validation {
  passes(data: unknown, context: unknown): boolean;
  reporter(): Reporter;
}

/** Prepares, for one set of options, the way from data to its normal form. */
export function prepareNormalizer(
  engine: Engine,
  settings: NormalizerSettings,
  options: NormalizeOptions,
  validation: Validation,
): NormalizeFunction {
  const { root } = engine.program;
  const normalize = withRefinement(
    editing(engine, settings, options, validation),
    validation.reporter,
  );
  return options.coerce === "form"
    ? withFormInput(normalize, root, settings.limits.maxDepth, options.inPlace ?? false)
    : normalize;
}

function editing(
  { backend, program }: Engine,
  settings: NormalizerSettings,
  options: NormalizeOptions,
  { passes, reporter }: Validation,
): (data: unknown, call: NormalizeCall) => Normalized {
  const { defaults = false, coerce = false, numbers, strip = false, inPlace = false } = options;
  const { maxOutputSize } = settings.limits;
  const passFor = (edits: Omit<Edits, "isRecursive">): Pass => {
    const planner = new EditPlanner(backend, { ...edits, isRecursive: program.root.isCostly });
    return new Pass(planner, program.root, inPlace, settings.engine);
  };
  let whole = passFor({ defaults, strip, ...readingOf(coerce, numbers === "exact") });
  let filling = whole.root.fills ? passFor(ONLY_DEFAULTS) : undefined;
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

  return (data, { context, messages, byField, givenPath }) => {
    try {
      let value = data;
      if (triesFilling && filling)
        value = filling.run(data, new Editor(filling.planner, maxOutputSize, context));
      if (!triesFilling || !passes(value, context)) {
        const editor = new Editor(whole.planner, maxOutputSize, context);
        value = edit(value, editor);
        if (!passes(editor.twin ?? value, context))
          return reporter().refusal(value, {
            context,
            messages,
            byField,
            givenPath,
            isCoerced: coerce !== false,
            unfilled: defaults && data,
          });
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
