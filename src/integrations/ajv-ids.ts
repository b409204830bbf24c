/** An id as Ajv compares it: without a closing `#` or `#/`. */
export function trimId(id: string | undefined): string {
  return id ? id.replace(/#\/?$/, "") : "";
}
