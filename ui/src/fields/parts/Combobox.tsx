import { useEffect, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import type { Target } from "../../shell/generated";
import { useAnswer } from "../hooks";
import type { ControlProps } from "../types";
import { stepFor } from "./keys";

export interface Option extends Target {
  picture?: ReactNode;
}

interface Props {
  labelled: ControlProps["labelled"];
  placeholder: string;
  search: (text: string) => Promise<Option[]>;
  /** Ids that are not offered. */
  taken: string[];
  /** Shows only the pictures, this many to a line. */
  columns?: number;
  onPick: (option: Option) => void;
}

/** A search box with suggestions under it. */
export function Combobox({ labelled, placeholder, search, taken, columns, onPick }: Props): ReactNode {
  const [text, setText] = useState("");
  const [open, setOpen] = useState(false);
  const [position, setPosition] = useState(0);
  const found = useAnswer(open ? text : null, () => search(text.trim()));
  const options = (found.value ?? []).filter(({ id }) => !taken.includes(String(id)));
  const active = Math.min(position, options.length - 1);
  const listId = `${labelled.id}-list`;
  const activeId = open && active >= 0 ? `${listId}-${active}` : undefined;
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [activeId]);

  const show = (shown: boolean, typed = ""): void => {
    setOpen(shown);
    setText(typed);
    setPosition(0);
  };
  const pick = (option: Option): void => {
    show(false);
    onPick(option);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    const step = stepFor(event, "down") * (columns ?? 1) || (columns && open ? stepFor(event, "across") : 0);
    if (step !== 0) {
      if (open) setPosition(Math.max(0, active + step));
      setOpen(true);
    } else if (event.key === "Enter") {
      event.preventDefault();
      const option = options[active];
      if (!open) setOpen(true);
      else if (option && !found.waiting) pick(option);
    } else if (event.key === "Escape" && open) {
      event.preventDefault();
      event.stopPropagation();
      show(false);
    }
  };

  return (
    <>
      <input
        {...labelled}
        type="text"
        className="fw-search"
        role="combobox"
        autoComplete="off"
        spellCheck={false}
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={listId}
        aria-activedescendant={activeId}
        placeholder={placeholder}
        value={text}
        onChange={({ target }) => show(true, target.value)}
        onClick={() => setOpen(true)}
        onBlur={() => show(false)}
        onKeyDown={onKeyDown}
      />
      {open && (
        <div
          id={listId}
          className={`fw-popup fw-options ${columns ? "fw-option-grid" : ""}`}
          style={columns ? { gridTemplateColumns: `repeat(${columns}, 1fr)` } : undefined}
          role="listbox"
          tabIndex={-1}
          aria-labelledby={labelled["aria-labelledby"]}
          aria-busy={found.waiting}
          onMouseDown={(event) => event.preventDefault()}
        >
          {options.map((option, index) => (
            <button
              key={option.id}
              id={`${listId}-${index}`}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              aria-label={columns ? option.title : undefined}
              title={columns ? option.title : undefined}
              onClick={() => pick(option)}
            >
              {columns ? option.picture : <OptionText option={option} />}
            </button>
          ))}
          {options.length === 0 && (
            <p className="fw-help">{found.waiting ? "Searching…" : (found.failure ?? "Nothing found")}</p>
          )}
        </div>
      )}
    </>
  );
}

export function OptionText({ option }: { option: Option }): ReactNode {
  return (
    <>
      {option.picture}
      <span className="fw-option-title">{option.title || "(no title)"}</span>
      {option.detail && <span className="fw-option-detail">{option.detail}</span>}
    </>
  );
}
