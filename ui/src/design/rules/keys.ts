// Keys proposed from names.

/** Short enough to leave room for a number, and for WordPress's limit where it has one. */
export function keyFrom(name: string, fallback: string, longest = 40): string {
  const key = name
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replace(/[\p{M}'’]/gu, "")
    .replace(/[^a-z0-9]+/g, "_")
    .replace(/^_/, "")
    .slice(0, longest)
    .replace(/_$/, "");
  if (key === "") return fallback;
  // PHP turns a key of digits into a number.
  return /^\d+$/.test(key) && fallback ? `${fallback}_${key}`.slice(0, longest) : key;
}

export function freeKey(wanted: string, taken: readonly string[], longest = Infinity): string {
  let key = wanted;
  for (let number = 2; taken.includes(key); number++) {
    const suffix = `_${number}`;
    key = wanted.slice(0, longest - suffix.length) + suffix;
  }
  return key;
}

/** Why this cannot be a new key, if it cannot. */
export function keyProblem(key: string, taken: readonly string[], longest: number): string | undefined {
  if (!/^[a-z0-9_-]+$/.test(key)) return "Use only small letters a to z, digits, _ and -.";
  if (key.length > longest) return `Use at most ${longest} characters.`;
  return taken.includes(key) ? "This key is taken." : undefined;
}

/** A guess at an English singular, which the user can correct. */
export function singularOf(plural: string): string {
  if (/(series|species|news|ss|us|is)$/i.test(plural)) return plural;
  if (/(movie|cookie)s$/i.test(plural)) return plural.slice(0, -1);
  if (/[^aeiou]ies$/i.test(plural)) return `${plural.slice(0, -3)}y`;
  return plural.replace(/(ss|x|ch|sh)es$/i, "$1").replace(/([^s])s$/i, "$1");
}
