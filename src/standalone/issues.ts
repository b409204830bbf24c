// From a value's faults to its issues.

import { cut, display } from "../errors/display.js";
import type { Issue } from "../errors/issue.js";
import { type Key, toFragment } from "../json/pointer.js";
import type { MessageFunction, Messages } from "../locales/catalogue.js";
import { LONGEST_MESSAGE } from "../report/bounds.js";
import { missingName } from "../report/choose/causes.js";
import { MOST_CHOICES, MOST_EXCESS_LENGTH, USUAL_LOCATION, withParams } from "../report/unit.js";
import type { Fault, Visit } from "./outline.js";

/** One report in the making. */
export interface Telling {
  readonly root: Visit;
  readonly stages: readonly Stage[];
  readonly finishes: readonly Finish[];
  readonly messages: Partial<Messages>;
  /** Whether the issues are those of Standard Schema, each at its field. */
  readonly byField?: boolean;
  /** Set once faults were left out for their size. */
  isCut?: boolean;
  /** True while a union's reasons are told. No cure is tried for those. */
  readonly isReason?: boolean;
  /** Whether the member at this path has only its default. */
  readonly isFilled?: ((path: readonly Key[]) => boolean) | undefined;
  /** From a path in the data to the one in the form that it was read from. */
  readonly givenPath?: (path: readonly Key[]) => Key[];
}

/** Drops, merges or changes faults. A module lists the stages that its schema can need. */
export type Stage = (faults: Fault[], telling: Telling) => Fault[];

/** Changes a fault just before it is put into words. */
export type Finish = (fault: Fault, telling: Telling) => Fault;

export function chosenFrom(faults: Fault[], telling: Telling, stages = telling.stages): Fault[] {
  return stages.reduce((kept, stage) => stage(kept, telling), faults);
}

export function issueOf(fault: Fault, telling: Telling): Issue {
  const { located, violation, message } = telling.finishes.reduce(
    (each, finish) => finish(each, telling),
    fault,
  );
  const { keyword, params } = violation;
  const { path, instanceLocation, keywordLocation, uri } = located;
  const field = { path: path.concat(missingName(violation) ?? []), title: undefined };
  const sentence = telling.messages[keyword as keyof Messages] as MessageFunction | undefined;
  return {
    keyword,
    message:
      message ??
      cut(
        sentence?.(params as never, display, field) ?? "does not match its schema",
        LONGEST_MESSAGE,
      ),
    path: [...path],
    instanceLocation,
    keywordLocation,
    absoluteKeywordLocation: uri,
    params,
    // Each violation was made with the params that its keyword declares.
  } as Issue;
}

/** Words the reasons of a union or of `propertyNames`. */
export const tellReasons: Finish = (fault, telling) => {
  const messages = new Set<string>();
  const inner = { ...telling, isReason: true };
  for (const reason of fault.violation.reasons ?? []) {
    if (messages.size >= MOST_CHOICES) messages.add("…");
    else
      for (const each of chosenFrom([...reason], inner)) messages.add(issueOf(each, inner).message);
  }
  return messages.size === 0
    ? fault
    : { ...fault, violation: withParams(fault.violation, { reasons: [...messages] }) };
};

/** For a schema with maps, where one long name of the data's can stand above many faults. */
export const boundLocations: Stage = (faults, telling) => {
  let room = MOST_EXCESS_LENGTH;
  return faults.filter(({ located }, index) => {
    if (index > 0) room -= Math.max(0, located.instanceLocation.length - USUAL_LOCATION);
    telling.isCut ||= room < 0;
    return room >= 0;
  });
};

/** For a schema with a name or pattern that a URI cannot hold as it is. */
export const encodeLocation: Finish = (fault) => ({
  ...fault,
  located: { ...fault.located, uri: fault.located.uri.replace(/(?<=#).*/s, toFragment) },
});
