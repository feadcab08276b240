// What the link control suggests, from the local copy.

import { call } from "../../shell";
import type { Row, TypeInfo } from "../../shell";

interface Suggestion {
  id: string;
  title: string;
  url: string;
  type: string;
  kind: "post-type" | "taxonomy";
}

const MOST = 12;
const UNLINKED = /^(wp_|nav_menu|attachment$)/;

/** The local copy has no permalinks. WordPress redirects these addresses to them, also after a slug has changed. */
async function addressOf(site: string, home: string, type: TypeInfo, { id, key }: Row): Promise<string> {
  const page = (query: Record<string, string>): string =>
    `${home.replace(/\/?$/, "/")}?${new URLSearchParams(query).toString()}`;
  if (type.kind === "post") return page({ [type.name === "page" ? "page_id" : "p"]: String(id) });
  if (type.name === "category") return page({ cat: String(id) });
  const { slug } = (await call("get", { site, type: type.name, key })).values;
  if (typeof slug !== "string" || slug === "") return "";
  return page(type.name === "post_tag" ? { tag: slug } : { taxonomy: type.name, term: slug });
}

/** Those with the words in their title come first. */
export async function suggestLinks(
  site: string,
  home: string,
  types: TypeInfo[],
  search: string,
): Promise<Suggestion[]> {
  const words = search.trim().toLowerCase();
  const linked = types.filter(
    ({ kind, name, count }) =>
      count > 0 && !UNLINKED.test(name) && (kind === "post" || (kind === "term" && words)),
  );
  const query = { search: words || undefined, limit: words ? MOST * 4 : 3 };
  const pages = await Promise.all(
    linked.map(async (type) =>
      (await call("list", { site, type: type.name, query })).rows.map((row) => ({ type, row })),
    ),
  );
  const rank = ({ title, status }: Row): number =>
    (title.toLowerCase().includes(words) ? 0 : 2) + (status === null || status === "publish" ? 0 : 1);
  const best = pages.flat().sort((one, other) => rank(one.row) - rank(other.row));
  const suggestions = best.slice(0, MOST).map(async ({ type, row }): Promise<Suggestion> => {
    const status = type.statuses.find(({ value }) => value === row.status && value !== "publish");
    return {
      id: String(row.id),
      title: (row.title || "Untitled") + (status ? ` (${status.label})` : ""),
      url: await addressOf(site, home, type, row),
      type: type.name,
      kind: type.kind === "post" ? "post-type" : "taxonomy",
    };
  });
  return (await Promise.all(suggestions)).filter(({ url }) => url !== "");
}
