import { keepPreviousData, useQueries, useQuery } from "@tanstack/react-query";
import { read } from "../app/data";
import { call } from "../shell";
import type { Args, MediaItem, MediaPage } from "../shell";

const PAGE_SIZE = 120;

export type Listing = Args<"media">;

function page(listing: Listing, number: number): Listing {
  return { ...listing, query: { ...listing.query, offset: number * PAGE_SIZE, limit: PAGE_SIZE } };
}

/** While a new search runs, the last result stays. */
export function useFirstPage(listing: Listing): { first: MediaPage | undefined; error: unknown } {
  const { data, error } = useQuery({ ...read("media", page(listing, 0)), placeholderData: keepPreviousData });
  return { first: data, error };
}

/** Keeps the pages that hold `indexes` loaded, and looks items up in them. */
export function useItems(
  listing: Listing,
  first: MediaPage,
  indexes: number[],
): (at: number) => MediaItem | undefined {
  const numbers = [...new Set(indexes.map((at) => Math.floor(at / PAGE_SIZE)))].filter(
    (number) => number > 0,
  );
  const pages = useQueries({ queries: numbers.map((number) => read("media", page(listing, number))) });
  return (at) =>
    (at < PAGE_SIZE ? first : pages[numbers.indexOf(Math.floor(at / PAGE_SIZE))]?.data)?.items[
      at % PAGE_SIZE
    ];
}

/** The keys of items `from` to `to` in that direction, on screen or not. */
export async function keysBetween(listing: Listing, from: number, to: number): Promise<string[]> {
  const query = { ...listing.query, offset: Math.min(from, to), limit: Math.abs(to - from) + 1 };
  const keys = (await call("media", { ...listing, query })).items.map(({ key }) => key);
  return from > to ? keys.reverse() : keys;
}
