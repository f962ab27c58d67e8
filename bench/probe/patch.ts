export type Method = (this: never, ...parameters: never[]) => unknown;

/** Replaces methods of a prototype with what `wrap` makes of them, and returns a function that puts them back. */
export function patch(
  prototype: object,
  names: readonly string[],
  wrap: (original: Method, name: string) => Method,
): () => void {
  const methods = prototype as Record<string, Method>;
  const originals = names.map((name) => methods[name]);
  names.forEach((name, index) => (methods[name] = wrap(originals[index], name)));
  return () => names.forEach((name, index) => (methods[name] = originals[index]));
}
