// A vocabulary with one keyword: no two items may share the named member.
import assert from "node:assert/strict";
import { Compiler } from "jsonvet";

const compiler = new Compiler({ assertVocabularies: true }).registerVocabulary({
  uri: "https://example.com/vocab/unique-keys",
  metaschema: { properties: { uniqueKeys: { type: "string" } } },
  keywords: {
    uniqueKeys: {
      compile: (name) => (items, evaluation) => {
        if (!Array.isArray(items)) return true;
        // An item without the member gets a key that equals no other.
        const keys = items.map((item) => (Object.hasOwn(item ?? {}, name) ? item[name] : Symbol()));
        const indexes = evaluation.findDuplicate(keys);
        return (
          !indexes ||
          evaluation.fail({
            message: `items ${indexes.join(" and ")} have the same "${name}"`,
            params: { indexes },
          })
        );
      },
    },
  },
});
const users = compiler.compile({ uniqueKeys: "id" });

assert.equal(users.is([{ id: 1 }, { id: 2 }, {}, {}]), true);
assert.equal(
  users.validate([{ id: 1 }, { id: 2 }, { id: 1 }]).issues[0].message,
  'items 0 and 2 have the same "id"',
);
assert.throws(() => compiler.compile({ uniqueKeys: 5 }), { code: "metaschema-violation" });
