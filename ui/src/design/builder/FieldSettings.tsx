import type { ReactNode } from "react";
import { Button } from "../../kit/Button";
import { Callout } from "../../kit/Callout";
import { Select } from "../../kit/Select";
import type { Field, FieldType, Storage } from "../../shell";
import { useModel } from "../model";
import type { Scope } from "../model";
import { visibleFrom, writtenOut } from "../rules/changes";
import { FIELD_TYPES, fitted, retyped, settingsOf, storagesOf } from "../rules/fieldTypes";
import type { Member, Place } from "../rules/fieldTypes";
import { flawsUnder } from "../rules/sections";
import { depthOf } from "../rules/tree";
import { OneField } from "../settings/OneField";
import { Flaws, Fold, OneOf, Setting, Switch, Text } from "../settings/Setting";
import { Capability } from "../settings/Tokens";
import { Choices } from "./Choices";
import { Conditions } from "./Conditions";
import { Filters } from "./Filters";
import { KeySetting } from "./KeySetting";
import type { KeyQuestion } from "./KeySetting";
import { Accept, Holding, Resizing } from "./MediaSettings";
import { PipeSettings } from "./PipeSettings";
import { Range } from "./Range";
import { OtherSide, RepeaterSettings, SetChoice, Targets } from "./TypeSettings";
import type { Builder } from "./useBuilder";

const STORAGES: Record<Storage, string> = {
  row: "One row",
  rows: "A row for each item",
  comma: "One row, with commas: 4,9,12",
  taxonomy: "The post’s own terms",
};

/** A type changes only to one that keeps the fields inside it, or the lack of any. */
function interchangeable(type: FieldType, { layouts }: Field): FieldType[] {
  if (type === "heading" || type === "set" || layouts?.length) return [];
  const holds = (other: FieldType): boolean => FIELD_TYPES[other].own.includes("fields");
  const types = Object.keys(FIELD_TYPES) as FieldType[];
  return types.filter((other) => other !== "heading" && other !== "set" && holds(other) === holds(type));
}

interface Props {
  of: Scope<Field>;
  builder: Builder;
  onAsk: (question: KeyQuestion) => void;
}

export function FieldSettings({ of, builder, onAsk }: Props): ReactNode {
  const { design, read_only } = useModel();
  const { selected: path, around } = builder;
  const field = of.value;
  const place: Place = { nested: depthOf(path) > 1 || around.unstored === true, screen: around.screen };
  const members = settingsOf(field, place);
  const has = (member: Member): boolean => members.has(member);
  const isNew = builder.isNew(path);
  const replace = (next: Field): void => builder.change(path, next);
  const refit = (more: Partial<Field>): void => replace(fitted({ ...field, ...more }, place));
  const types = interchangeable(field.type, field);

  const unshown: string[] = [
    "fields",
    "layouts",
    ...(types.length ? [] : ["type"]),
    ...(field.type === "heading" ? ["key"] : []),
    ...(field.layouts?.length ? ["row_title"] : []),
  ];
  const loose = of.flaws.filter(({ path: [name = ""] }) => !has(name as Member) || unshown.includes(name));
  const key = (
    <KeySetting
      label={field.type === "set" ? "Prefix for its keys" : "Key"}
      hint={around.unstored && field.type !== "set" ? "The attribute’s name." : keyHint(field, isNew)}
      value={field.key}
      flaws={flawsUnder(of.flaws, ["key"])}
      field={{ ...builder.entry, path: [...path] }}
      isNew={isNew}
      onAsk={onAsk}
    />
  );

  return (
    <>
      <div className="settings">
        {loose.map(({ path: [name], message }) => (
          <Callout
            key={message}
            tone="problem"
            actions={
              name &&
              name in field &&
              !has(name as Member) &&
              read_only === null && <Button onClick={() => of.set({ [name]: undefined })}>Remove</Button>
            }
          >
            {message}
          </Callout>
        ))}
        {has("set") && <SetChoice of={of} builder={builder} />}
        {has("label") && (
          <Text of={of} name="label" label="Label" onChange={(label) => builder.relabel(path, label)} />
        )}
        {field.type !== "heading" && key}
        {types.length > 0 && (
          <Setting label="Type" flaws={flawsUnder(of.flaws, ["type"])}>
            {(id) => (
              <Select
                id={id}
                value={field.type}
                choices={types.map((value) => ({ value, label: FIELD_TYPES[value].name }))}
                onChange={(type) => replace(retyped(field, type as FieldType, place))}
              />
            )}
          </Setting>
        )}
        {has("help") && (
          <Text of={of} name="help" label="Help" placeholder="A hint for whoever fills it in" />
        )}
        {has("choices") && <Choices of={of} isNew={isNew} />}
        {has("types") && <Targets of={of} />}
        {has("accept") && <Accept of={of} />}
        {has("reverse") && <OtherSide of={of} builder={builder} />}
        {has("add_label") && <RepeaterSettings of={of} builder={builder} />}
        {has("multiple") && (
          <Switch
            of={{ ...of, set: (more) => refit({ ...more, default: undefined }) }}
            name="multiple"
            label="Allow several"
          />
        )}
        {has("required") && <Switch of={of} name="required" label="Required" />}
        {has("exclusive") && (
          <Switch
            of={of}
            name="exclusive"
            label="Only one at a time"
            hint="Turning it on turns it off everywhere else."
          />
        )}
      </div>
      <Fold title="Default" of={of} members={(["default", "placeholder"] as const).filter(has)}>
        <div className="design-setting">
          <OneField
            key={`${field.type} ${String(field.multiple)}`}
            label="Starts as"
            field={writtenOut([field], design.field_sets)[0] ?? field}
            value={field.default}
            onChange={(value) => of.set({ default: value })}
          />
          <Flaws flaws={flawsUnder(of.flaws, ["default"])} />
          {field.default !== undefined && read_only === null && (
            <Button tone="quiet" onClick={() => of.set({ default: undefined })}>
              Clear the default
            </Button>
          )}
        </div>
        {has("placeholder") && (
          <Text
            of={of}
            name="placeholder"
            label="Placeholder"
            hint="Grey text in the empty field. It is not stored."
          />
        )}
      </Fold>
      <Fold
        title="Limits"
        of={of}
        members={(["min", "max", "step", "pattern", "sanitize"] as const).filter(has)}
      >
        <Range of={of} />
        {has("pattern") && (
          <Text
            of={of}
            name="pattern"
            label="Pattern"
            code
            hint="A regular expression for the whole text. \d{13} means 13 digits."
          />
        )}
        {has("sanitize") && <Filters of={of} name="sanitize" label="Tidy the text" />}
      </Fold>
      {has("resize") && <Resizing of={of} />}
      <Fold title="Visibility" of={of} members={(["when", "capability"] as const).filter(has)}>
        <Conditions of={of} others={visibleFrom(builder.root.value, path, design.field_sets)} />
        {has("capability") && <Capability of={of} usual="Whoever sees the box" />}
      </Fold>
      <Fold
        title="Storage"
        of={of}
        members={(["holds", "storage", "in", "on", "off", "keep_empty", "rest"] as const).filter(has)}
      >
        <p className="setting-hint">To match what a theme already reads. Stored data is not converted.</p>
        {has("holds") && <Holding of={{ ...of, set: refit }} />}
        {has("storage") && (
          <OneOf
            of={{ ...of, set: refit }}
            name="storage"
            label="Store as"
            choices={storagesOf(field, place).map((value) => ({ value, label: STORAGES[value] }))}
          />
        )}
        {has("on") && (
          <div className="side-by-side">
            <Text
              of={of}
              name="on"
              label="On is stored as"
              code
              placeholder="1"
              onChange={(on) => of.set({ on: on || undefined })}
            />
            <Text of={of} name="off" label="Off is stored as" code placeholder="nothing" />
          </div>
        )}
        {has("in") && (
          <Text
            of={of}
            name="in"
            label="Inside the array"
            code
            hint="The key of an array that this field shares with other values."
          />
        )}
        {has("keep_empty") && (
          <Switch
            of={of}
            name="keep_empty"
            label="Keep an empty value"
            hint="Otherwise emptying the field deletes its row."
          />
        )}
        {has("rest") && (
          <Switch of={of} name="rest" label="Show in the REST API" hint="Visitors can then read it too." />
        )}
      </Fold>
      <Fold title="Pipe" of={of} members={(["pipe"] as const).filter(has)}>
        <PipeSettings of={of} />
      </Fold>
    </>
  );
}

function keyHint({ type }: Field, isNew: boolean): string {
  if (type === "set") return "Lets one box use the set twice, as in billing_ and shipping_.";
  return isNew ? "Follows the label until you change it." : "The name that themes read it by.";
}
