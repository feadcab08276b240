import { useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { extensionOf, nameIn } from "../files";
import type { HeldFile, LibraryFile } from "../files";
import { useLatest } from "../hooks";
import { startDrag } from "./drag";
import { GlyphButton } from "./Glyph";
import { stepFor } from "./keys";

export interface Tile {
  key: string;
  file: HeldFile;
  /** Null if it is not in the library, and undefined until that is known. */
  found: LibraryFile | null | undefined;
}

interface Props {
  tiles: Tile[];
  /** Shows each file's name beside it. */
  named: boolean;
  marked: string | undefined;
  onOpen?: (file: LibraryFile) => void;
  onMove?: (from: number, to: number) => void;
  onRemove?: (tile: Tile) => void;
}

function titleOf({ file, found }: Tile): string {
  if (found) return found.title || found.name;
  return file.url ? nameIn(file.url) : found === null ? `Missing file #${file.id}` : "Loading…";
}

/** One stop for Tab. The arrows go from file to file, and with Shift take the file along. */
export function FileTiles({ tiles, named, marked, onOpen, onMove, onRemove }: Props): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const dragged = useRef(false);
  const [focused, setFocused] = useState<string>();
  const current = tiles.find(({ key }) => key === focused) ?? tiles[0];
  const move = useLatest((key: string, to: number): void => {
    const from = tiles.findIndex((tile) => tile.key === key);
    if (from >= 0 && from !== to) onMove?.(from, to);
  });

  const press = (event: KeyboardEvent, tile: Tile, at: number): void => {
    if (event.key === "Delete" || event.key === "Backspace") {
      event.preventDefault();
      return onRemove?.(tile);
    }
    const items = [...(list.current?.children ?? [])] as HTMLElement[];
    const columns = items.filter((item) => item.offsetTop === items[0]?.offsetTop).length;
    const step = stepFor(event, "across") || stepFor(event, "down") * columns;
    if (step === 0) return;
    const to = Math.max(0, Math.min(at + step, tiles.length - 1));
    if (event.shiftKey) move.current(tile.key, to);
    else items[to]?.querySelector("button")?.focus();
  };

  if (tiles.length === 0) return null;
  return (
    <ul ref={list} className="fw-tiles" data-across={named ? undefined : ""}>
      {tiles.map((tile, at) => {
        const { key, file, found } = tile;
        const title = titleOf(tile);
        const tabIndex = tile === current ? 0 : -1;
        return (
          <li key={key} data-sortable="" data-marked={key === marked ? "" : undefined}>
            <button
              type="button"
              className="fw-tile"
              tabIndex={tabIndex}
              aria-label={onMove ? `${title}, ${at + 1} of ${tiles.length}` : title}
              title={onMove ? `${title}\nDrag to move it, or press Shift and an arrow` : title}
              onFocus={() => setFocused(key)}
              onKeyDown={(event) => {
                dragged.current = false;
                press(event, tile, at);
              }}
              onPointerDown={(event) => {
                dragged.current = false;
                if (!onMove) return;
                // Else an editor's frame would swallow the pointer as it passes over.
                event.currentTarget.setPointerCapture(event.pointerId);
                startDrag(event.nativeEvent, ({ index }) => {
                  dragged.current = true;
                  move.current(key, index);
                });
              }}
              onClick={() => found && !dragged.current && onOpen?.(found)}
            >
              <Face key={found?.thumbnail} tile={tile} />
              {(named || found === null) && (
                <span className="fw-tile-words">
                  <span>{title}</span>
                  <span className="fw-none">{found?.name ?? file.url}</span>
                </span>
              )}
              {found?.unsent && <span className="fw-tile-unsent" title="Not on the site yet" />}
            </button>
            {onRemove && (
              <GlyphButton
                shape="cross"
                label={`Remove ${title}`}
                tabIndex={tabIndex}
                onClick={() => onRemove(tile)}
              />
            )}
          </li>
        );
      })}
    </ul>
  );
}

function Face({ tile: { file, found } }: { tile: Tile }): ReactNode {
  const [failed, setFailed] = useState(false);
  return found?.thumbnail && !failed ? (
    <img src={found.thumbnail} alt="" loading="lazy" draggable={false} onError={() => setFailed(true)} />
  ) : (
    <span className="fw-tile-kind">{extensionOf(found?.name ?? nameIn(file.url))}</span>
  );
}
