// The stand-in's `dist/compile/codegen`: the templates, and the small functions built on them.
const { _, and, Code, Name, nil, not, or, str, stringify } = require("jsonvet/ajv");

const operators = {
  ...{ GT: _`>`, GTE: _`>=`, LT: _`<`, LTE: _`<=`, EQ: _`===`, NEQ: _`!==` },
  ...{ NOT: _`!`, OR: _`||`, AND: _`&&`, ADD: _`+` },
};

const isIdentifier = (key) => typeof key === "string" && /^[a-z_$][\w$]*$/i.test(key);

// Each name is assigned in so many words, for `import` to find it.
Object.defineProperty(exports, "__esModule", { value: true });
exports._ = _;
exports.str = str;
exports.stringify = stringify;
exports.nil = nil;
exports.Name = Name;
exports._Code = Code;
exports.operators = operators;
exports.varKinds = { const: _`const`, let: _`let`, var: _`var` };
exports.not = not;
exports.and = and;
exports.or = or;
exports.getProperty = (key) => (isIdentifier(key) ? new Code(`.${key}`) : _`[${key}]`);
exports.strConcat = (a, b) => (b.emptyStr() ? a : a.emptyStr() ? b : str`${a}${b}`);
exports.regexpCode = (pattern) => new Code(String(new RegExp(pattern)));
exports.safeStringify = (value) => stringify(value).str;
