import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";

async function loadDrawings(): Promise<Map<string, string>> {
  const { icons } = await import("@iconify-json/dashicons/icons.json");
  return new Map(
    Object.entries(icons).flatMap(([name, icon]) => ("hidden" in icon ? [] : [[name, icon.body]])),
  );
}

export async function dashiconNames(): Promise<string[]> {
  return [...(await loadDrawings()).keys()];
}

/** A blank for a name that is not an icon's. */
export function Dashicon({ name }: { name: string }): ReactNode {
  const drawing = useQuery({ queryKey: [null, "dashicons"], queryFn: loadDrawings }).data?.get(name);
  const svg = drawing && `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">${drawing}</svg>`;
  const WebkitMaskImage = svg && `url("data:image/svg+xml,${encodeURIComponent(svg)}")`;
  return <span className="dashicon" style={{ WebkitMaskImage }} aria-hidden />;
}
