/** The array or object that a string holds as JSON, if it holds one. */
export function containerIn(text: string): object | undefined {
  // Most text is no JSON, and this spares it the cost of an exception.
  if (!/^\s*[[{]/.test(text) || !"]}".includes(text.trimEnd().slice(-1))) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
