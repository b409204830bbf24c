import { seeded } from "../../bench/random.js";

const VALUES = [42, -1, 1.5, "wrong", "", true, null, [], {}, ["x"], { x: 1 }];

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** Seeded copies of a document, each with one value changed, one name misspelt or one part gone. */
export function damagedCopies(document, count, seed = 13) {
  const { next, pick } = seeded(seed);
  return Array.from({ length: count }, () => {
    const holder = { copy: structuredClone(document) };
    const [parent, key] = pick(placesIn(holder.copy)) ?? [holder, "copy"];
    const choice = parent === holder ? 0 : next();
    if (choice < 0.5) parent[key] = structuredClone(pick(VALUES));
    else if (choice < 0.65 && typeof parent[key] === "string") parent[key] += " x";
    else if (Array.isArray(parent))
      parent.splice(key, 1, ...(choice < 0.8 ? [] : [parent[key], parent[key]]));
    else {
      if (choice > 0.8) parent[`${key}s`] = parent[key];
      delete parent[key];
    }
    return holder.copy;
  });
}
