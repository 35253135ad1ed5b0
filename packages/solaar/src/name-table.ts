const loosely = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, "");

/**
 * Each row names consecutive ids, from its first. Versions differ in case and separators, which are ignored, and
 * print an id that they do not know as `unknown:00E2`.
 */
export function lookUpIn(
  rows: readonly (readonly [first: number, names: string])[],
): (name: string) => number | undefined {
  const ids = new Map(
    rows.flatMap(([first, names]) => names.split(" ").map((name, at) => [loosely(name), first + at])),
  );
  return (name) => {
    const unnamed = /^unknown[:_ ]([\da-f]{1,4})$/i.exec(name)?.[1];
    return unnamed ? Number.parseInt(unnamed, 16) : ids.get(loosely(name));
  };
}
