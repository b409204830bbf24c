// What a baseline counts. Issues will not do for that: how they are merged depends on the schema's
// `errorMessage`, on how many others come before them, and on the release.
import { getOrAdd } from "../../json/collections.js";
import { formatPointer } from "../../json/pointer.js";
import { sanitize } from "../../node/sanitize.js";
import { gatherDiagnoses } from "../../report/choose/diagnoses.js";
import { Evaluator } from "../../report/evaluate/evaluator.js";
import { PreparedSchemas } from "../../report/evaluate/preparation.js";
import { LocatedUnit, paramsOf } from "../../report/unit.js";
import { Validator } from "../../validator.js";

/** One keyword that fails at one place. */
export interface KeywordFault {
  /** It holds no line, index, message or value, since those change while the fault stays. Stored baselines depend on this text. */
  readonly kind: string;
  /** The pointer to the value, or to the member that is missing. */
  readonly place: string;
}

const PREPARED = new WeakMap<Validator, PreparedSchemas>();

/** `undefined` if there are more than the validator's limit. */
export function keywordFaults(validator: Validator, data: unknown): KeywordFault[] | undefined {
  const engine = Validator.engineOf(validator);
  const { limits } = Validator.settingsOf(validator);
  const prepared = getOrAdd(PREPARED, validator, () => new PreparedSchemas(engine.backend));
  const unit = new Evaluator(engine, prepared, limits, false, undefined).evaluateRoot(data);
  const { diagnoses, truncated } = gatherDiagnoses(
    new LocatedUnit(unit, undefined),
    limits.maxErrors,
  );
  // Several schemas may ask the same of one value.
  const faults = new Map<string, KeywordFault>();
  for (const { located, violation } of diagnoses) {
    const { missing } = paramsOf(violation);
    const path = typeof missing === "string" ? [...located.path, missing] : located.path;
    const general = path.map((key) => (typeof key === "number" ? "*" : sanitize(key)));
    const [kind, place] = [
      `${violation.keyword} at '${formatPointer(general)}'`,
      formatPointer(path),
    ];
    faults.set(`${violation.keyword} ${place}`, { kind, place });
  }
  return truncated ? undefined : [...faults.values()];
}
