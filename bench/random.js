/**
 * A small seeded generator, so that every run measures the same documents.
 *
 * @param {number} seed
 */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const int = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (items) => items[int(0, items.length - 1)];
  const many = (least, most, make) =>
    Array.from({ length: int(least, most) }, (_, index) => make(index));
  const text = (alphabet, least, most = least) => many(least, most, () => pick(alphabet)).join("");
  return { next, int, pick, many, text, word: () => text("abcdefghijklmnopqrstuvwxyz", 3, 10) };
}
