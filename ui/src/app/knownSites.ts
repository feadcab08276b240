import { useQueries } from "@tanstack/react-query";
import { hostOf } from "../kit/words";
import type { SiteState, TypeInfo } from "../shell";
import { read } from "./data";

export interface KnownSite {
  name: string;
  /** Its address without the scheme. */
  host: string;
  /** The site's own, or its name here while that is unknown. */
  title: string;
  types: TypeInfo[];
}

/** Every site, also one whose local copy cannot be read. */
export function useKnownSites(sites: SiteState[]): KnownSite[] {
  const schemas = useQueries({ queries: sites.map(({ info }) => read("schema", { site: info.name })) });
  return sites.map(({ info: { name, url, sample } }, at) => {
    const schema = schemas[at]?.data;
    return {
      name,
      host: sample ? "sample site" : hostOf(url),
      title: schema?.title.length ? schema.title : name,
      types: schema?.types ?? [],
    };
  });
}
