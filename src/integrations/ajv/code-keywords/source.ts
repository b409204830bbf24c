// The text that one use of a keyword writes, and the check that is compiled from it.
import { evaluate } from "#generator";
import { type JsCode, join, js, type Module } from "../../../engines/generated/module.js";
import { _, type Code, isCode, Name } from "../code.js";
import { refuse } from "../errors.js";
import type { LocatedData, Walk, WalkCheck } from "../walk.js";

const REWRITE = 'define the keyword by "validate", "compile" or "macro"';
const EXEMPT = `${REWRITE}. If another package defines it, exempt that package from the override of "ajv"`;

/** Strings, regular expressions and the keys of objects, where a word is no variable. */
const NOT_VARIABLES =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<=[(,=!&|?:] *)\/(?:[^/\\\n]|\\.)+\/|[{,]\s*\w+\s*:/g;
/** Words that have a meaning inside Ajv's functions, and none here. */
const OF_AJVS_FUNCTION =
  /(?<![\w$.])(?:vErrors|errors|data|parentData(?:Property)?|valCxt|dynamicAnchors|self|await)(?![\w$])/;

type InputReader = (located: LocatedData, walk: Walk) => unknown;

/** Our variables have a `$` in their names, which keeps them apart from a keyword's own. */
export class KeywordSource {
  /** The variable that holds the data. What is assigned to it is seen by the later keywords. */
  readonly data = new Name("$data");
  readonly #inputs = new Map<Name, InputReader>();
  readonly #keyword: string;
  #text = "";
  #nameCount = 0;

  constructor(keyword: string) {
    this.#keyword = keyword;
  }

  name(prefix: string): Name {
    return new Name(`${prefix}$${this.#nameCount++}`);
  }

  /** A variable that gets its value when the check starts. */
  input(name: Name, read: InputReader): Name {
    this.#inputs.set(name, read);
    return name;
  }

  constant(value: unknown): Name {
    return this.input(this.name("value"), () => value);
  }

  /** What was given as code. Ajv would run a plain string too, though it may come from a schema. */
  checked(value: unknown): Code {
    if (isCode(value) || (typeof value !== "string" && Object(value) !== value)) return _`${value}`;
    return this.refuse(`a plain ${typeof value} as code`, 'write it with the template "_"');
  }

  /** A template that adds a line. */
  write(parts: TemplateStringsArray, ...values: unknown[]): void {
    this.#text += `${_(parts, ...values.map((value) => this.checked(value)))}\n`;
  }

  refuse(what: string, cure = EXEMPT): never {
    return refuse(`${what}, in the keyword "${this.#keyword}"`, cure);
  }

  /** The same members. Any other is refused, and so is a change, since either would go unnoticed. */
  closed<Members extends object>(label: string, members: Members): Members {
    return new Proxy(members, {
      get: (_members, name) =>
        name in members || typeof name === "symbol"
          ? Reflect.get(members, name)
          : this.refuse(`${label}.${name}`),
      set: (_members, name) => this.refuse(`a change to ${label}.${String(name)}`),
    });
  }

  /** The text may use `$located` and `$walk`, set `$valid`, and end early by `break $check`. */
  compile(): WalkCheck {
    const [word] = OF_AJVS_FUNCTION.exec(this.#text.replace(NOT_VARIABLES, " ")) ?? [];
    if (word) this.refuse(`"${word}" of Ajv's own function`);
    let check: WalkCheck | undefined;
    try {
      // Ajv's code is not in strict mode, and so puts up with frozen data.
      check = evaluate<WalkCheck>((module) => this.#asFunction(module), { isStrict: false });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.refuse(`code that does not parse on its own (${error.message})`);
    }
    return check ?? this.refuse('"code" where eval is forbidden, or in a browser build', REWRITE);
  }

  #asFunction(module: Module): JsCode {
    // These come from the program's templates, which have turned a schema's text into literals.
    const [text, words] = [this.#text as JsCode, new Set(this.#text.match(/[\w$]+/g))];
    const inputs = [...this.#inputs]
      .filter(([name]) => words.has(name.str))
      .map(([name, read]) => js`let ${name.str as JsCode}=${module.use(read)}($located,$walk);`);
    const body = js`$check:{\n${text}}`;
    // A `return` would skip the verdict. In a static block, which never runs, it fails to parse.
    const guard = words.has("return") ? js`if(false)(class{static{${body}}});` : js``;
    const start = js`${join(inputs)}let $data=$located.value,$valid=true;`;
    return js`function($located,$walk){${guard}${start}${body}$located.value=$data;return $valid;}`;
  }
}
