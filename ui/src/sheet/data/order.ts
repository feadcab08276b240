/**
 * The rows on screen, in their order, and among them the records that have arrived since.
 * With `keepMissing`, a row stays although the query no longer finds it.
 */
export function withArrivals(shown: string[], found: string[], keepMissing: boolean): string[] {
  const known = new Set(shown);
  const present = new Set(found);
  const staying = keepMissing ? shown : shown.filter((key) => present.has(key));
  const merged: string[] = [];
  let next = 0;
  for (const key of found) {
    const placed = known.has(key) ? staying[next++] : key;
    if (placed !== undefined) merged.push(placed);
  }
  return merged.concat(staying.slice(next));
}
