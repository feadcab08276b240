import { useState } from "react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import { TextControl } from "../controls/TextControl";
import { Select } from "../kit/Select";
import { Labelled, Switch } from "../menus/parts";
import type { JsonValue } from "../shell";
import type { Setting, Settings } from "./catalog";
import { MediaSetting } from "./MediaSetting";

interface Props {
  settings: Setting[];
  values: Settings;
  onChange: (values: Settings, typing: boolean) => void;
}

interface ControlProps {
  id: string;
  setting: Setting;
  value: JsonValue;
  onChange: (value: JsonValue, typing: boolean) => void;
}

const textOf = (value: JsonValue): string =>
  typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);

export function SettingsForm({ settings, values, onChange }: Props): ReactNode {
  return settings.map((setting) => {
    const { name, label, media } = setting;
    if (media) {
      const choose = (changed: Settings): void => onChange(changed, false);
      return <MediaSetting key={name} kind={media} label={label} values={values} onChange={choose} />;
    }
    const value = values[name] ?? setting.initial;
    const set = (value: JsonValue, typing: boolean): void => onChange({ ...values, [name]: value }, typing);
    return setting.control === "switch" ? (
      <Switch
        key={name}
        label={label}
        on={Boolean(value) && value !== "0"}
        onChange={(on) => set(on, false)}
      />
    ) : (
      <Labelled key={name} label={label}>
        {(id) => <Control id={id} setting={setting} value={value} onChange={set} />}
      </Labelled>
    );
  });
}

function Control(props: ControlProps): ReactNode {
  const { id, setting, value, onChange } = props;
  const { control } = setting;
  const { site, schema } = useSite();
  const { data: navigation } = useRead("navigation", { site });
  const choose = (
    choices: { value: string; label: string }[],
    read = (text: string): JsonValue => text,
  ): ReactNode => (
    <Select
      id={id}
      value={textOf(value)}
      choices={choices}
      onChange={(text) => onChange(read(text), false)}
    />
  );
  if (Array.isArray(control)) return choose(control.map(([value, label]) => ({ value, label })));
  if (control === "taxonomy") {
    return choose(
      schema.types.filter(({ kind }) => kind === "term").map(({ name, label }) => ({ value: name, label })),
    );
  }
  if (control === "menu") {
    const menus = navigation?.menus.filter(({ type }) => type === "nav_menu") ?? [];
    const choices = [
      { value: "0", label: "None" },
      ...menus.map(({ id, name }) => ({ value: `${id}`, label: name })),
    ];
    return choose(choices, (text) => (/^\d+$/.test(text) ? Number(text) : text));
  }
  if (control === "number" || control === "json") return <Parsed {...props} />;
  return (
    <TextControl
      id={id}
      value={textOf(value)}
      multiline={control !== "line"}
      className={control === "markup" ? "source" : ""}
      spellCheck={control !== "markup"}
      onChange={(text) => onChange(text, true)}
    />
  );
}

function parse(text: string, isNumber: boolean): JsonValue | undefined {
  if (isNumber) return /^\s*-?\d{1,15}\s*$/.test(text) ? Number(text) : undefined;
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return undefined;
  }
}

/** Saves what is typed whenever it is a whole number, or JSON. */
function Parsed({ id, setting, value, onChange }: ControlProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isNumber = setting.control === "number";
  const isWrong = typed !== undefined && parse(typed, isNumber) === undefined;
  return (
    <>
      <TextControl
        id={id}
        value={typed ?? (isNumber ? textOf(value) : JSON.stringify(value, null, 2))}
        multiline={!isNumber}
        className={isNumber ? "" : "source"}
        aria-invalid={isWrong}
        onBlur={() => !isWrong && setTyped(undefined)}
        onChange={(text) => {
          const parsed = parse(text, isNumber);
          setTyped(text);
          if (parsed !== undefined) onChange(parsed, true);
        }}
      />
      {isWrong && (
        <p className="save-problem">Not saved until it is {isNumber ? "a whole number" : "valid JSON"}.</p>
      )}
    </>
  );
}
