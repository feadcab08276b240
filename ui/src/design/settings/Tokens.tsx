import * as Ariakit from "@ariakit/react";
import { X } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import type { Choice } from "../../shell";
import { labelOf } from "../siteChoices";
import { Setting, member } from "./Setting";
import type { MemberProps } from "./Setting";

interface Props {
  id: string;
  chosen: Choice[];
  offered: (Choice & { detail?: string })[];
  placeholder: string;
  /** Takes text that is not offered, too. */
  free?: boolean;
  /** Whoever listens does the searching. */
  onSearch?: (text: string) => void;
  onAdd: (value: string) => void;
  onRemove: (value: string) => void;
}

export function Tokens({
  id,
  chosen,
  offered,
  placeholder,
  free,
  onSearch,
  onAdd,
  onRemove,
}: Props): ReactNode {
  const [typed, setTyped] = useState("");
  const search = typed.trim();
  const type = (text: string): void => {
    setTyped(text);
    onSearch?.(text.trim());
  };
  const matches = ({ value, label }: Choice): boolean =>
    onSearch !== undefined || `${label} ${value}`.toLowerCase().includes(search.toLowerCase());
  const own = free && search !== "" && !offered.some(({ value }) => value === search);
  const found: Props["offered"] = [
    ...offered.filter(matches),
    ...(own ? [{ value: search, label: `Use “${search}”` }] : []),
  ];
  const rest = found.filter(({ value }) => !chosen.some((choice) => choice.value === value));
  return (
    <div className="tokens">
      {chosen.map(({ value, label }) => (
        <span key={value} className="token" title={label}>
          <span className="clip">{label}</span>
          <button type="button" aria-label={`Remove ${label}`} onClick={() => onRemove(value)}>
            <X aria-hidden />
          </button>
        </span>
      ))}
      <Ariakit.ComboboxProvider inputValue={typed} setInputValue={type}>
        <Ariakit.Combobox
          id={id}
          placeholder={chosen.length > 0 ? "" : placeholder}
          autoSelect={search !== "" && "always"}
          spellCheck={false}
        />
        <Ariakit.ComboboxPopover className="popover suggestions" gutter={8} portal unmountOnHide>
          {rest.map(({ value, label, detail }) => (
            <Ariakit.ComboboxItem
              key={value}
              className="popover-item"
              focusOnHover
              hideOnClick
              onClick={() => {
                type("");
                onAdd(value);
              }}
            >
              <span className="clip">{label}</span>
              {detail && <span className="muted clip">{detail}</span>}
            </Ariakit.ComboboxItem>
          ))}
          {rest.length === 0 && <p className="popover-item muted">Nothing to add</p>}
        </Ariakit.ComboboxPopover>
      </Ariakit.ComboboxProvider>
    </div>
  );
}

export function SomeOf<Value>(
  props: MemberProps<Value, string[]> & { choices: Choice[]; placeholder: string; single?: boolean },
): ReactNode {
  const { label, hint, choices, placeholder, single } = props;
  const { value: values = [], flaws, set } = member<Value, string[]>(props);
  return (
    <Setting label={label} hint={hint} flaws={flaws}>
      {(id) => (
        <Tokens
          id={id}
          chosen={values.map((value) => ({ value, label: labelOf(choices, value) }))}
          offered={choices}
          placeholder={placeholder}
          free
          onAdd={(value) => set(single ? [value] : [...values, value])}
          onRemove={(value) => set(values.filter((other) => other !== value))}
        />
      )}
    </Setting>
  );
}

const CAPABILITIES: Choice[] = [
  { value: "manage_options", label: "Administrators" },
  { value: "edit_others_posts", label: "Editors and above" },
  { value: "publish_posts", label: "Authors and above" },
  { value: "edit_posts", label: "Contributors and above" },
];

export function Capability({
  of,
  usual,
}: {
  of: MemberProps<{ capability?: string }, string>["of"];
  usual: string;
}): ReactNode {
  const label = "Who may see and edit it";
  const { value, flaws, set } = member<{ capability?: string }, string>({ of, name: "capability", label });
  return (
    <Setting label={label} hint="Choose a group, or type any WordPress capability." flaws={flaws}>
      {(id) => (
        <Tokens
          id={id}
          chosen={value ? [{ value, label: labelOf(CAPABILITIES, value) }] : []}
          offered={CAPABILITIES}
          placeholder={usual}
          free
          onAdd={set}
          onRemove={() => set(undefined)}
        />
      )}
    </Setting>
  );
}
