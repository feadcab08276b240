import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import { filesIn, isForImages, keyOf, takesAnyAddress, valueOf, withFiles } from "../files";
import type { HeldFile, LibraryFile } from "../files";
import { useAnswer, useLatest } from "../hooks";
import { FileAddress } from "../parts/FileAddress";
import { FileRemoval } from "../parts/FileRemoval";
import { FileTiles } from "../parts/FileTiles";
import { Glyph } from "../parts/Glyph";
import type { ControlProps } from "../types";
import { labelOf, moved } from "../values";

interface Props extends ControlProps {
  /** What the buttons call the file, such as "company logo". */
  noun?: string;
}

/** An image, a file or a gallery. */
export function Files({ field, value, onChange, place, labelled, noun }: Props): ReactNode {
  const host = place.host.files;
  const many = field.type === "gallery";
  const pictured = isForImages(field);
  const held = filesIn(field, value);
  const element = useRef<HTMLDivElement>(null);
  const chooser = useRef<HTMLButtonElement>(null);
  const [removing, setRemoving] = useState<string>();
  const [pasting, setPasting] = useState(false);

  // Sorted, so that moving an image asks nothing.
  const keys = held.map((file) => keyOf(field, file));
  const question = held.length > 0 ? JSON.stringify([[...keys].sort(), host.version]) : null;
  const known = useAnswer(question, async () => {
    const found = await host.describe(held);
    return new Map(keys.map((key, at) => [key, found[at] ?? null]));
  });
  // So that a choice has its picture at once.
  const [chosen, setChosen] = useState<LibraryFile[]>([]);
  const tiles = held.map((file) => {
    const key = keyOf(field, file);
    const found = known.value?.get(key);
    return {
      key,
      file,
      found: found === undefined ? chosen.find((one) => keyOf(field, one) === key) : found,
    };
  });

  // A dialog may stay open while a sync changes the value.
  const change = useLatest((edit: (files: HeldFile[]) => HeldFile[]) => onChange(valueOf(field, edit(held))));
  const add = useLatest((files: LibraryFile[]): void => {
    if (files.length === 0) return;
    setChosen((earlier) => [...files, ...earlier]);
    change.current((now) => withFiles(field, now, files));
  });
  const { receive } = host;
  const { readOnly } = place;
  const latestField = useLatest(field);
  const design = JSON.stringify(field);
  useEffect(() => {
    if (readOnly || !element.current) return;
    return receive?.(element.current, latestField.current, (files) => add.current(files));
  }, [receive, readOnly, design, latestField, add]);

  const what = noun ?? (pictured ? "image" : "file");
  const verb = many ? `Add ${what}s` : `${held.length > 0 ? "Replace" : noun ? "Set" : "Choose"} ${what}`;
  const doomed = tiles.find(({ key }) => key === removing);
  const remove = (key: string): void => {
    const faces = element.current?.querySelectorAll<HTMLElement>(".fw-tile");
    const at = keys.indexOf(key);
    (faces?.[at + 1] ?? faces?.[at - 1] ?? chooser.current)?.focus();
    change.current((now) => now.filter((file) => keyOf(field, file) !== key));
    setRemoving(undefined);
  };

  return (
    <div
      ref={element}
      className={`fw-files fw-files-${pictured ? field.type : "file"}`}
      role="group"
      {...labelled}
    >
      <FileTiles
        tiles={tiles}
        named={!pictured}
        marked={removing}
        onOpen={host.open}
        onMove={many && !readOnly ? (from, to) => change.current((now) => moved(now, from, to)) : undefined}
        onRemove={
          readOnly ? undefined : ({ key, found }) => (found?.canDelete ? setRemoving(key) : remove(key))
        }
      />
      {doomed?.found && (
        <FileRemoval
          key={doomed.key}
          file={doomed.found}
          fieldKey={place.path[0] ?? field.key}
          host={host}
          label={noun ? `Remove ${noun}` : "Remove from this field"}
          onRemove={() => remove(doomed.key)}
          onCancel={() => {
            element.current?.querySelector<HTMLElement>("[data-marked] button")?.focus();
            setRemoving(undefined);
          }}
        />
      )}
      {known.failure && <p className="fw-flaw">{known.failure}</p>}
      {readOnly && held.length === 0 && <span className="fw-none">None</span>}
      {!readOnly && (
        <div className="fw-file-actions">
          <button
            ref={chooser}
            type="button"
            className="fw-button"
            disabled={!host.choose}
            title={host.choose ? undefined : "This account may not use the media library."}
            onClick={() => void host.choose?.(field, labelOf(field)).then((files) => add.current(files))}
          >
            <Glyph shape={many ? "plus" : "picture"} />
            {verb}
          </button>
          {!many && !pasting && (field.type === "file" || takesAnyAddress(field)) && (
            <button type="button" className="fw-text-button" onClick={() => setPasting(true)}>
              Paste an address
            </button>
          )}
          {many && held.length > 1 && (
            <span className="fw-help">
              {held.length} {what}s. Drag to sort.
            </span>
          )}
          {receive && many && held.length === 0 && <span className="fw-help">or drop them here</span>}
        </div>
      )}
      {pasting && !readOnly && (
        <FileAddress
          host={host}
          any={takesAnyAddress(field)}
          onDone={(file) => {
            if (file) change.current(() => [file]);
            setPasting(false);
            chooser.current?.focus();
          }}
        />
      )}
    </div>
  );
}
