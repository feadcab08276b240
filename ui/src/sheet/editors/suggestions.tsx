// The choices, terms or records that suit what is being typed for a column.

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useId, useState } from "react";
import type { AriaAttributes, KeyboardEvent, ReactNode } from "react";
import { read } from "../../app/data";
import { useSite } from "../../app/site";
import type { SheetColumn } from "../../shell";
import { splitLast, withItem } from "./lists";

const MOST = 50;

interface Option {
  text: string;
  detail?: string;
}

export interface Suggestions {
  /** For the text box. */
  aria: AriaAttributes & { role?: "combobox" };
  list: ReactNode;
  /** The whole text with the highlighted suggestion in it. */
  picked: string | undefined;
  /** Says whether the key moved the highlight. */
  onKey: (event: KeyboardEvent) => boolean;
}

export function suggests({ kind, choices }: SheetColumn): boolean {
  return choices.length > 0 || ["toggle", "terms", "reference", "media"].includes(kind);
}

/** `ready` is false while the options still answer an earlier search. */
function useOptions(
  column: SheetColumn,
  search: string,
  wanted: boolean,
): { options: Option[]; ready: boolean } {
  const { site } = useSite();
  const { field, kind, choices } = column;
  const searched = field !== null && suggests(column) && choices.length === 0 && kind !== "toggle";
  const { data = [], isPlaceholderData } = useQuery({
    ...read("targets", { site, field: field ?? { key: "", type: "post" }, search }),
    enabled: searched && wanted,
    placeholderData: keepPreviousData,
  });
  const part = search.toLowerCase();
  const rank = ({ text }: Option): number =>
    [text.toLowerCase() === part, text.toLowerCase().startsWith(part), true].indexOf(true);
  const labels = kind === "toggle" ? ["Yes", "No"] : choices.map(({ label, value }) => label || value);
  const options = searched
    ? data.map(({ id, title, detail }) => {
        const unique = title !== "" && data.filter((other) => other.title === title).length === 1;
        return { text: unique ? title : title ? `${title} (#${id})` : `#${id}`, detail };
      })
    : labels.filter((label) => label.toLowerCase().includes(part)).map((text) => ({ text }));
  const ranked = options.sort((one, other) => rank(one) - rank(other));
  return { options: ranked.slice(0, MOST), ready: !searched || !isPlaceholderData };
}

/** Until the text is `touched`, all are offered. */
export function useSuggestions(
  column: SheetColumn,
  text: string,
  { touched, open }: { touched: boolean; open: boolean },
  onPick: (text: string) => void,
): Suggestions {
  const id = useId();
  const [before, last] = column.multiple ? splitLast(text) : ["", text.trim()];
  const search = touched ? last : "";
  const found = useOptions(column, search, open);
  const options = open ? found.options : [];
  const [moved, setMoved] = useState<{ text: string; to: number }>();
  // A new term must not turn into an old one that begins alike, nor a free text into a choice.
  const completes = search !== "" && column.kind !== "terms" && !column.field?.site?.other;
  const highlighted = moved?.text === text ? moved.to : completes && found.ready ? 0 : -1;
  const option = options[highlighted];
  const activeId = option && `${id}-${highlighted}`;
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [activeId]);

  const completed = ({ text: item }: Option): string =>
    column.multiple ? withItem(touched || last === "" ? before : `${text},`, item) : item;
  const shown = options.length > 0;
  return {
    aria: suggests(column)
      ? {
          role: "combobox",
          "aria-autocomplete": "list",
          "aria-expanded": shown,
          "aria-controls": shown ? id : undefined,
          "aria-activedescendant": activeId,
        }
      : {},
    picked: option && completed(option),
    onKey: ({ key }) => {
      if (!shown || (key !== "ArrowDown" && key !== "ArrowUp")) return false;
      const to = highlighted + (key === "ArrowDown" ? 1 : -1);
      setMoved({ text, to: Math.max(-1, Math.min(options.length - 1, to)) });
      return true;
    },
    list: shown && (
      <div
        id={id}
        className="popover sheet-suggestions"
        role="listbox"
        aria-label={column.label}
        tabIndex={-1}
      >
        {options.map((one, at) => (
          <div
            key={at}
            id={`${id}-${at}`}
            className="popover-item"
            role="option"
            tabIndex={-1}
            aria-selected={at === highlighted}
            onMouseDown={(event) => {
              event.preventDefault();
              onPick(completed(one));
            }}
          >
            <span className="clip spacer">{one.text}</span>
            {column.kind === "reference" && <span className="muted small">{one.detail}</span>}
          </div>
        ))}
      </div>
    ),
  };
}
