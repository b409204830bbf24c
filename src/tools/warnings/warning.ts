import type { Failure } from "../../errors/issue.js";

/** Something that the schema allows, but that is likely to need a change. It has the members of an issue. */
export type Warning = Failure &
  (
    | {
        keyword: "deprecated";
        /** `name` is set if the member itself is deprecated, and not only this value of it. */
        params: { name?: string; deprecationMessage?: string };
      }
    | { keyword: "nearMiss"; params: { name: string; suggestion: string } }
  );
