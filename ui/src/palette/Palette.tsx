// Finds any record on any site, and any action.

import "./palette.css";
import { Search } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { useKnownSites } from "../app/knownSites";
import { useActions } from "../app/registry";
import { shortcutLabel } from "../app/shortcuts";
import { Dialog } from "../kit/Dialog";
import type { SiteState } from "../shell";
import { useRememberOpened } from "./recent";
import { useLines } from "./useLines";
import type { Line } from "./useLines";

interface Props {
  site: string | undefined;
  sites: SiteState[];
}

export function Palette({ site, sites }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const chosen = useRef<Line>();
  const run = (): void => setOpen(true);
  // Rich text keeps Ctrl+K for links, so there is a second key.
  useActions(
    [
      { id: "palette", label: "Command palette", shortcut: "P", run },
      { shortcut: "K", run },
    ],
    "app",
  );
  useRememberOpened(site);
  // Only now is the dialog gone, and the focus back where the action expects it.
  useEffect(() => {
    const line = chosen.current;
    chosen.current = undefined;
    line?.run();
  }, [isOpen]);

  if (!isOpen) return null;
  const close = (line?: Line): void => {
    chosen.current = line;
    setOpen(false);
  };
  return (
    <Dialog title="Command palette" className="palette" onClose={() => close()}>
      <Finder site={site} sites={sites} onChoose={close} />
    </Dialog>
  );
}

const PAGE = 8;

function Finder({ site, sites, onChoose }: Props & { onChoose: (line: Line) => void }): ReactNode {
  const [text, setText] = useState("");
  // By id, so that a site that answers late does not move the choice.
  const [movedTo, setMovedTo] = useState<string>();
  const [isEntered, setEntered] = useState(false);
  const { sections, isStale, failed } = useLines(site, useKnownSites(sites), text.trim());
  const lines = sections.flatMap((section) => section.lines);
  const at = Math.max(
    0,
    lines.findIndex(({ id }) => id === movedTo),
  );
  const active = lines[at];

  // Enter may come before the answer to the last letter.
  useEffect(() => {
    if (!isEntered || isStale) return;
    setEntered(false);
    if (active) onChoose(active);
  }, [isEntered, isStale, active, onChoose]);
  useEffect(() => {
    document.getElementById(`palette-line-${at}`)?.scrollIntoView({ block: "nearest" });
  }, [at, text]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const moves: Partial<Record<string, number>> = {
      ArrowDown: (at + 1) % lines.length,
      ArrowUp: (at + lines.length - 1) % lines.length,
      PageDown: Math.min(at + PAGE, lines.length - 1),
      PageUp: Math.max(at - PAGE, 0),
    };
    const move = moves[event.key];
    if (event.nativeEvent.isComposing) return;
    if (move !== undefined) setMovedTo(lines[move]?.id);
    else if (event.key === "Enter") setEntered(true);
    else return;
    event.preventDefault();
  };

  return (
    <>
      <div className="palette-search">
        <Search aria-hidden />
        <input
          type="text"
          role="combobox"
          aria-label="Find a record or an action"
          aria-autocomplete="list"
          aria-controls="palette-lines"
          aria-expanded={lines.length > 0}
          aria-activedescendant={active && `palette-line-${at}`}
          placeholder="Find a record by its title, words or id, or an action"
          spellCheck={false}
          autoComplete="off"
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            setMovedTo(undefined);
            setEntered(false);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      <div id="palette-lines" role="listbox" aria-label="Results" aria-busy={isStale} hidden={!active}>
        {sections.map((section) => (
          <div key={section.title} role="group" aria-label={section.title}>
            <h3 aria-hidden>{section.title}</h3>
            {section.lines.map((line) => (
              <Option
                key={line.id}
                line={line}
                at={lines.indexOf(line)}
                isActive={line === active}
                onPoint={() => setMovedTo(line.id)}
                onChoose={() => onChoose(line)}
              />
            ))}
          </div>
        ))}
      </div>
      <div className="palette-notes muted" role="status">
        {!active && <p>{isStale ? "Searching…" : "Nothing found. Try other words."}</p>}
        {failed.map((title) => (
          <p key={title} className="small">
            {title} is left out: its local copy cannot be read.
          </p>
        ))}
      </div>
    </>
  );
}

interface OptionProps {
  line: Line;
  at: number;
  isActive: boolean;
  onPoint: () => void;
  onChoose: () => void;
}

function Option({ line, at, isActive, onPoint, onChoose }: OptionProps): ReactNode {
  const { icon: Icon, label, tag, detail, shortcut } = line;
  return (
    // eslint-disable-next-line jsx-a11y/click-events-have-key-events -- the search field has the keys
    <div
      id={`palette-line-${at}`}
      className="palette-line"
      role="option"
      tabIndex={-1}
      aria-selected={isActive}
      // WebKit also reports a move when the list scrolls under a pointer at rest.
      onMouseMove={(event) => (event.movementX || event.movementY) && onPoint()}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onChoose}
    >
      <Icon aria-hidden />
      <span className="clip" dir="auto">
        {label}
      </span>
      {tag && <span className="tag">{tag}</span>}
      <span className="spacer" />
      {detail && <span className="palette-detail muted small clip">{detail}</span>}
      {shortcut && <kbd className="muted">{shortcutLabel(shortcut)}</kbd>}
    </div>
  );
}
