// How the user has arranged the place for writing. It stays from record to record.

import { create } from "zustand";

export type Panel = "inserter" | "outline" | "settings";

interface View {
  source: boolean;
  /** The list of records is folded away. */
  wide: boolean;
  /** What the block editor shows in place of the record's details. */
  panel: Panel | null;
  /** Where it shows that. */
  side: HTMLElement | null;
}

const WIDE = "writing.wide";

export const useView = create<View>(() => ({
  source: false,
  wide: localStorage.getItem(WIDE) === "true",
  panel: null,
  side: null,
}));

export const showSource = (source: boolean): void => useView.setState({ source });

export const showPanel = (panel: Panel | null): void => useView.setState({ panel });

export const setSide = (side: HTMLElement | null): void => useView.setState({ side });

export function setWide(wide: boolean): void {
  localStorage.setItem(WIDE, String(wide));
  useView.setState({ wide });
}
