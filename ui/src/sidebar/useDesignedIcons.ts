import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useNavigation } from "../app/navigation";
import { useSite } from "../app/site";
import { call } from "../shell";

/** The dashicons chosen in Design, by the name of their type. */
export function useDesignedIcons(): Map<string, string | null | undefined> | undefined {
  const { site, summary } = useSite();
  const designing = useNavigation(({ view }) => view.screen === "design");
  return useQuery({
    // A model can be large, so it is read after a sync or a visit to Design, and not at every edit.
    queryKey: [null, "icons", site, summary.last_sync, designing],
    async queryFn() {
      const { post_types, options_pages } = (await call("design", { site })).design;
      return new Map([
        ...Object.entries(post_types).map(([key, type]) => [key, type.icon] as const),
        ...Object.entries(options_pages).map(([key, page]) => [`options:${key}`, page.icon] as const),
      ]);
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
  }).data;
}
