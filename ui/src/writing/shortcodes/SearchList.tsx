import "./shortcodes.css";
import { useEffect, useId, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { stepFor } from "../../fields/parts/keys";
import { useFirstFocus } from "./useFirstFocus";

interface Props {
  label: string;
  text: string;
  onText: (text: string) => void;
  options: { key: string; title: string; detail: string; pick: () => void }[];
  /** The options are still those for an earlier text. */
  busy?: boolean;
  empty: string;
}

/** A search box over a list that is always open, for a dialog. */
export function SearchList({ label, text, onText, options, busy = false, empty }: Props): ReactNode {
  const id = useId();
  const element = useFirstFocus<HTMLDivElement>();
  const [position, setPosition] = useState(0);
  const active = Math.min(position, options.length - 1);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = stepFor(event, "down");
    if (event.nativeEvent.isComposing || (step === 0 && event.key !== "Enter")) return;
    event.preventDefault();
    if (step !== 0) setPosition(Math.max(0, active + step));
    else if (!busy) options[active]?.pick();
  };
  return (
    <div ref={element} className="search-list">
      <input
        type="text"
        role="combobox"
        aria-label={label}
        aria-expanded={options.length > 0}
        aria-controls={id}
        aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
        placeholder={label}
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          setPosition(0);
          onText(target.value);
        }}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label="Results" aria-busy={busy} hidden={options.length === 0}>
        {options.map(({ key, title, detail, pick }, at) => (
          <button
            key={key}
            id={`${id}-${at}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={at === active}
            onClick={pick}
          >
            <span className="clip">{title}</span>
            <span className="muted small nowrap">{detail}</span>
          </button>
        ))}
      </div>
      {options.length === 0 && <p className="muted">{busy ? "Searching…" : empty}</p>}
    </div>
  );
}
