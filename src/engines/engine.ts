import { generate } from "#generator";
import type { Passes } from "../plans/passes.js";
import type { Program } from "../program/rule.js";
import { Backend } from "./backend.js";
import type { Closures } from "./closures/closures.js";
import { Run } from "./run.js";

/** Gives verdicts for one program: on closures at first, and on generated code once that is made. */
export class Engine {
  readonly program: Program;
  readonly backend: Backend;
  /** The quickest way to a verdict on the root. It is replaced when the code is generated. */
  is: (data: unknown) => boolean;
  isGenerated = false;

  constructor(program: Program, maxDepth: number, passes?: Passes) {
    this.program = program;
    this.backend = Backend.of(program, maxDepth, passes);
    this.is = this.verdictsOn(this.backend.closures);
  }

  verdictsOn(closures: Closures): Engine["is"] {
    const { builder, maxDepth } = this.backend;
    const check = closures.slot(builder.slot(this.program.root));
    return (data) => {
      try {
        return check(data, maxDepth, new Run(maxDepth));
      } catch (error) {
        return this.#recover(error, data);
      }
    };
  }

  readonly #recover = (error: unknown, data: unknown): boolean => {
    const { maxDepth } = this.backend;
    return this.backend.recover(error, this.program.root, data, maxDepth, new Run(maxDepth));
  };

  /** Moves to generated code. False where the host does not allow that. */
  generate(): boolean {
    const { backend, program } = this;
    const generated = generate(backend.builder.slot(program.root), backend, this.#recover);
    this.is = generated ?? this.is;
    this.isGenerated = generated !== undefined;
    return this.isGenerated;
  }
}
