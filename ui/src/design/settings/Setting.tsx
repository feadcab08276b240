// The lines of an inspector. Each edits one member of a scope and shows that member's flaws.

import { ChevronRight } from "lucide-react";
import { useEffect, useId, useRef, useState } from "react";
import type { ReactNode } from "react";
import { TextControl } from "../../controls/TextControl";
import { Select } from "../../kit/Select";
import type { Choice, Flaw } from "../../shell";
import { useModel } from "../model";
import type { Scope } from "../model";
import { flawsUnder } from "../rules/sections";

/** The members of `Value` that hold a `Kind`. */
type Holding<Value, Kind> = {
  [Name in keyof Value]-?: NonNullable<Value[Name]> extends Kind ? Name : never;
}[keyof Value] &
  string;

export interface MemberProps<Value, Kind> {
  of: Scope<Value>;
  name: Holding<Value, Kind>;
  label: string;
  hint?: ReactNode;
}

/** A member's value, its flaws and a way to set it. */
export function member<Value, Kind>({
  of,
  name,
}: MemberProps<Value, Kind>): {
  value: Kind | undefined;
  flaws: Flaw[];
  set: (value: Kind | undefined) => void;
} {
  return {
    value: (of.value[name] ?? undefined) as Kind | undefined,
    flaws: flawsUnder(of.flaws, [name]),
    set: (value) => of.set({ [name]: value } as Partial<Value>),
  };
}

export function Flaws({ flaws }: { flaws: Pick<Flaw, "message">[] }): ReactNode {
  return [...new Set(flaws.map(({ message }) => message))].map((message) => (
    <p key={message} className="setting-flaw" role="alert">
      {message}
    </p>
  ));
}

interface SettingProps {
  label: string;
  hint?: ReactNode;
  flaws?: Pick<Flaw, "message">[];
  /** A function gets the id of the one control; anything else is a group of controls. */
  children: ReactNode | ((id: string) => ReactNode);
}

export function Setting({ label, hint, flaws = [], children }: SettingProps): ReactNode {
  const id = useId();
  const single = typeof children === "function";
  return (
    <fieldset
      className={`design-setting ${flaws.length > 0 ? "flawed" : ""}`}
      role={single ? "presentation" : undefined}
      aria-label={single ? undefined : label}
      disabled={useModel().read_only !== null}
    >
      {single ? <label htmlFor={id}>{label}</label> : <span className="setting-name">{label}</span>}
      {single ? children(id) : children}
      <Flaws flaws={flaws} />
      {hint && <p className="setting-hint">{hint}</p>}
    </fieldset>
  );
}

export function Text<Value>(
  props: MemberProps<Value, string> & {
    placeholder?: string;
    code?: boolean;
    onChange?: (text: string) => void;
  },
): ReactNode {
  const { value = "", flaws, set } = member<Value, string>(props);
  return (
    <Setting label={props.label} hint={props.hint} flaws={flaws}>
      {(id) => (
        <TextControl
          id={id}
          name={props.name}
          value={value}
          placeholder={props.placeholder}
          className={props.code ? "code" : ""}
          spellCheck={!props.code}
          onChange={props.onChange ?? set}
        />
      )}
    </Setting>
  );
}

/** `usual` is what holds while the member is left out. */
export function Switch<Value>(props: MemberProps<Value, boolean> & { usual?: boolean }): ReactNode {
  const { label, hint, usual = false } = props;
  const { value = usual, flaws, set } = member<Value, boolean>(props);
  const id = useId();
  return (
    <div className="design-setting switch">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="checkbox"
        role="switch"
        checked={value}
        disabled={useModel().read_only !== null}
        onChange={({ target }) => set(target.checked === usual ? undefined : target.checked)}
      />
      <Flaws flaws={flaws} />
      {hint && <p className="setting-hint">{hint}</p>}
    </div>
  );
}

/** The first choice holds while the member is left out. */
export function OneOf<Value>(props: MemberProps<Value, string> & { choices: readonly Choice[] }): ReactNode {
  const { label, hint, choices } = props;
  const { value = choices[0]?.value ?? "", flaws, set } = member<Value, string>(props);
  return (
    <Setting label={label} hint={hint} flaws={flaws}>
      {(id) => <Select id={id} value={value} choices={choices} onChange={set} />}
    </Setting>
  );
}

interface FoldProps<Value> {
  title: string;
  of: Scope<Value>;
  /** The members inside. A dot tells that one is set, and a flaw in one opens the fold. */
  members: (keyof Value & string)[];
  children: ReactNode;
}

export function Fold<Value>({ title, of, members, children }: FoldProps<Value>): ReactNode {
  const flawed = members.some((name) => flawsUnder(of.flaws, [name]).length > 0);
  const [open, setOpen] = useState(false);
  // It stays open once the flaw is mended, since the user is then typing in it.
  if (flawed && !open) setOpen(true);
  const element = useRef<HTMLElement>(null);
  useEffect(() => {
    if (open) element.current?.scrollIntoView({ block: "nearest" });
  }, [open]);
  const used = members.some((name) => {
    const value = of.value[name];
    return Array.isArray(value) ? value.length > 0 : Boolean(value) || value === 0;
  });
  if (members.length === 0) return null;
  return (
    <section ref={element} className="design-fold">
      <h3>
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          <ChevronRight aria-hidden />
          {title}
          {used && <span className="fold-used" role="img" aria-label="in use" />}
        </button>
      </h3>
      {open && <div className="settings">{children}</div>}
    </section>
  );
}
