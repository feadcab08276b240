import { keepPreviousData, useQueries, useQuery } from "@tanstack/react-query";
import { read } from "../app/data";
import { call } from "../shell";
import type { Args, Row } from "../shell";

const PAGE_SIZE = 100;

export type Listing = Args<"list">;

function page(listing: Listing, number: number): Listing {
  return { ...listing, query: { ...listing.query, offset: number * PAGE_SIZE, limit: PAGE_SIZE } };
}

/** How many rows match, and the first of them. While a new search runs, the last result stays. */
export function useFirstPage(listing: Listing): { total: number | undefined; rows: Row[]; error: unknown } {
  const { data, error } = useQuery({ ...read("list", page(listing, 0)), placeholderData: keepPreviousData });
  return { total: data?.total, rows: data?.rows ?? [], error };
}

/** Keeps the pages that hold `indexes` loaded, and looks rows up in them. */
export function useRows(
  listing: Listing,
  firstRows: Row[],
  indexes: number[],
): (index: number) => Row | undefined {
  const numbers = [...new Set(indexes.map((index) => Math.floor(index / PAGE_SIZE)))].filter(
    (number) => number > 0,
  );
  const pages = useQueries({ queries: numbers.map((number) => read("list", page(listing, number))) });
  return (index) => {
    if (index < PAGE_SIZE) return firstRows[index];
    return pages[numbers.indexOf(Math.floor(index / PAGE_SIZE))]?.data?.rows[index % PAGE_SIZE];
  };
}

/** The keys of rows `from` to `to` inclusive, on screen or not. */
export async function keysBetween(listing: Listing, from: number, to: number): Promise<string[]> {
  const query = { ...listing.query, offset: Math.min(from, to), limit: Math.abs(to - from) + 1 };
  return (await call("list", { ...listing, query })).rows.map(({ key }) => key);
}
