import * as Ariakit from "@ariakit/react";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, write } from "../app/actions";
import { read } from "../app/data";
import { useSite, useType } from "../app/site";
import { titleOf } from "../kit/words";
import { call } from "../shell";
import type { RecordId, TypeInfo } from "../shell";
import { asList } from "./input";
import type { ControlProps } from "./ValueControl";

const SUGGESTIONS = 20;

/** Tokens for the records that a value refers to, and a search of the local copy for more. */
export function ReferenceControl(props: ControlProps & { target: string; many: boolean }): ReactNode {
  const { id, info, value, onChange, readOnly, titles, target, many } = props;
  const type = useType(target);
  const ids = asList(value);
  const set = (next: RecordId[]): void => onChange({ json: many ? next : (next.at(-1) ?? 0) }, false);
  const searchable = type && !readOnly;
  return (
    <div className={`tokens ${searchable ? "" : "fixed"}`} id={searchable ? undefined : id}>
      {ids.map((chosen) => (
        <Token
          key={chosen}
          type={type}
          id={chosen}
          known={titles?.[chosen]}
          onRemove={searchable ? () => set(ids.filter((other) => other !== chosen)) : undefined}
        />
      ))}
      {searchable ? (
        <Picker
          id={id}
          label={info.label}
          type={type}
          chosen={ids}
          placeholder={many ? "Add…" : ids.length ? "" : "None"}
          onPick={(picked) => set([...ids, picked])}
        />
      ) : (
        ids.length === 0 && <span className="muted">None</span>
      )}
    </div>
  );
}

function Token({
  type,
  id,
  known,
  onRemove,
}: {
  type?: TypeInfo;
  id: RecordId;
  known?: string;
  onRemove?: () => void;
}): ReactNode {
  const { site } = useSite();
  const { data } = useQuery({
    ...read("get", { site, type: type?.name ?? "", key: String(id) }),
    enabled: known === undefined && type !== undefined,
  });
  const title = known ?? data?.title;
  const name = title === undefined ? `#${id}` : titleOf({ title });
  return (
    <span className="token" title={name}>
      <span className="clip">{name}</span>
      {onRemove && (
        <button type="button" aria-label={`Remove ${name}`} onClick={onRemove}>
          <X aria-hidden />
        </button>
      )}
    </span>
  );
}

interface PickerProps {
  id: string;
  label: string;
  type: TypeInfo;
  chosen: RecordId[];
  placeholder: string;
  onPick: (id: RecordId) => void;
}

function Picker({ id, label, type, chosen, placeholder, onPick }: PickerProps): ReactNode {
  const { site } = useSite();
  const [typed, setTyped] = useState("");
  const [open, setOpen] = useState(false);
  const search = typed.trim();
  const { data, isPlaceholderData } = useQuery({
    ...read("list", { site, type: type.name, query: { search: search || undefined, limit: SUGGESTIONS } }),
    enabled: open,
    placeholderData: keepPreviousData,
  });
  const found = data?.rows ?? [];
  const rows = found.filter((row) => !chosen.includes(row.id));
  const settled = data !== undefined && !isPlaceholderData;
  const isNew = search !== "" && !found.some((row) => row.title.toLowerCase() === search.toLowerCase());
  const creatable = type.kind === "term" && type.can_create && settled && isNew;

  const pick = (picked: RecordId): void => {
    setTyped("");
    onPick(picked);
  };
  const create = (): void => {
    const edits = [{ name: type.title_value ?? "name", value: { text: search } }];
    attempt(
      write(site, () => call("create", { site, type: type.name, edits })).then((term) => pick(term.id)),
    );
  };

  return (
    <Ariakit.ComboboxProvider inputValue={typed} setInputValue={setTyped} open={open} setOpen={setOpen}>
      <Ariakit.Combobox
        id={id}
        placeholder={placeholder}
        autoSelect={search !== "" && "always"}
        spellCheck={false}
      />
      <Ariakit.ComboboxPopover
        className="popover suggestions"
        aria-label={label}
        gutter={8}
        portal
        unmountOnHide
      >
        {rows.map((row) => (
          <Ariakit.ComboboxItem
            key={row.key}
            className="popover-item"
            focusOnHover
            hideOnClick
            disabled={!settled}
            onClick={() => pick(row.id)}
          >
            <span className="clip">{titleOf(row)}</span>
            <span className="muted clip">{row.detail}</span>
          </Ariakit.ComboboxItem>
        ))}
        {creatable && (
          <Ariakit.ComboboxItem className="popover-item" focusOnHover hideOnClick onClick={create}>
            <Plus aria-hidden />
            <span className="clip">Create “{search}”</span>
          </Ariakit.ComboboxItem>
        )}
        {rows.length === 0 && !creatable && (
          <p className="popover-item muted">{settled ? "Nothing to add" : "Searching…"}</p>
        )}
      </Ariakit.ComboboxPopover>
    </Ariakit.ComboboxProvider>
  );
}
