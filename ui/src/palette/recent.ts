// The records that were opened last, on any site. Only their keys are kept.

import { useEffect } from "react";
import { useNavigation } from "../app/navigation";
import type { RecordRef } from "../shell";

const STORED_AS = "recent";
const KEPT = 12;

function isRef(item: unknown): item is RecordRef {
  const { site, type, key } = (item ?? {}) as Partial<RecordRef>;
  return [site, type, key].every((part) => typeof part === "string");
}

export function recentRecords(): RecordRef[] {
  try {
    return (JSON.parse(localStorage.getItem(STORED_AS) ?? "[]") as unknown[]).filter(isRef);
  } catch {
    return [];
  }
}

export function useRememberOpened(site: string | undefined): void {
  const view = useNavigation((navigation) => navigation.view);
  const { type = null, key = null } = view.screen === "records" ? view : {};
  useEffect(() => {
    if (site === undefined || type === null || key === null) return;
    const others = recentRecords().filter((one) => one.site !== site || one.type !== type || one.key !== key);
    localStorage.setItem(STORED_AS, JSON.stringify([{ site, type, key }, ...others].slice(0, KEPT)));
  }, [site, type, key]);
}
