// Whether a type shows as a list or as a sheet, remembered for each type of each site.

import "./sheet.css";
import { List, Table2 } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { showRecord } from "../app/navigation";
import { useActions } from "../app/registry";
import { shortcutLabel } from "../app/shortcuts";
import { useSite } from "../app/site";
import type { TypeInfo } from "../shell";

const SHORTCUT = "Shift+T";
const useSwitches = create(() => 0);
const memoryOf = (site: string, type: TypeInfo): string => JSON.stringify(["sheet", site, type.name]);

export function useIsSheet(): (type: TypeInfo) => boolean {
  const { site } = useSite();
  useSwitches();
  return (type) => localStorage.getItem(memoryOf(site, type)) !== null;
}

export function ModeSwitch({ type }: { type: TypeInfo }): ReactNode {
  const { site } = useSite();
  const isSheet = useIsSheet()(type);
  const choose = (sheet: boolean): void => {
    if (sheet) {
      localStorage.setItem(memoryOf(site, type), "1");
      showRecord(type.name, null);
    } else localStorage.removeItem(memoryOf(site, type));
    useSwitches.setState((switches) => switches + 1);
  };
  useActions([
    {
      label: isSheet ? "Show as a list" : "Show as a sheet",
      keywords: "spreadsheet table grid",
      icon: isSheet ? List : Table2,
      shortcut: SHORTCUT,
      menu: "view",
      run: () => choose(!isSheet),
    },
  ]);
  return (
    <div className="mode-switch" role="group" aria-label="Show as">
      {[false, true].map((sheet) => {
        const [name, Icon] = sheet ? ["Sheet", Table2] : ["List", List];
        return (
          <button
            key={name}
            type="button"
            aria-label={name}
            aria-pressed={sheet === isSheet}
            title={`${name}  ${shortcutLabel(SHORTCUT)}`}
            onClick={() => choose(sheet)}
          >
            <Icon aria-hidden />
          </button>
        );
      })}
    </div>
  );
}
