// The settings that only a few types of field have.

import { LayoutTemplate } from "lucide-react";
import type { ReactNode } from "react";
import { useSite } from "../../app/site";
import { Button } from "../../kit/Button";
import { Select } from "../../kit/Select";
import type { Field, Reverse } from "../../shell";
import { showDesign, useModel } from "../model";
import type { Scope } from "../model";
import { writtenOut } from "../rules/changes";
import { freeKey, keyFrom } from "../rules/keys";
import { flawsUnder, nameOf } from "../rules/sections";
import { OneOf, Setting, Switch, Text } from "../settings/Setting";
import { SomeOf } from "../settings/Tokens";
import { labelOf, rolesOf, typesOf } from "../siteChoices";
import type { Builder } from "./useBuilder";

export function Targets({ of }: { of: Scope<Field> }): ReactNode {
  const { schema } = useSite();
  switch (of.value.type) {
    case "term":
      return (
        <SomeOf
          of={of}
          name="types"
          label="Taxonomy"
          placeholder="Choose…"
          single
          choices={typesOf(schema, "term")}
        />
      );
    case "user":
      return <SomeOf of={of} name="types" label="Roles" placeholder="Any" choices={rolesOf(schema)} />;
    default:
      return (
        <SomeOf
          of={of}
          name="types"
          label="Choose among"
          placeholder="Post types…"
          choices={typesOf(schema, "post")}
        />
      );
  }
}

export function OtherSide({ of, builder }: { of: Scope<Field>; builder: Builder }): ReactNode {
  const { schema } = useSite();
  const { section, key } = builder.entry;
  const { boxes } = useModel().design;
  const { reverse } = of.value;
  const flaws = flawsUnder(of.flaws, ["reverse"]);
  const propose = (): Reverse => {
    const type = section === "boxes" ? boxes[key]?.show.types?.[0] : undefined;
    const label = type ? labelOf(typesOf(schema, "post"), type) : "Linked from";
    return { key: freeKey(keyFrom(label, "linked"), [of.value.key]), label };
  };
  const side: Scope<Reverse> | undefined = reverse
    ? { value: reverse, flaws, set: (members) => of.set({ reverse: { ...reverse, ...members } }) }
    : undefined;
  return (
    <>
      <Switch
        of={{
          value: { on: side !== undefined },
          flaws: flaws.filter(({ path }) => path.length === 0).map((flaw) => ({ ...flaw, path: ["on"] })),
          set: ({ on }) => of.set({ reverse: on ? propose() : undefined }),
        }}
        name="on"
        label="Edit it from the other side too"
      />
      {side && (
        <div className="side-by-side">
          <Text of={side} name="label" label="Label there" />
          <Text of={side} name="key" label="Key there" code />
        </div>
      )}
    </>
  );
}

export function RowTitle({ of }: { of: Scope<{ row_title?: string; fields?: Field[] }> }): ReactNode {
  const fields = writtenOut(of.value.fields ?? [], useModel().design.field_sets)
    .filter(({ type }) => !["heading", "group", "repeater"].includes(type))
    .map(({ key, label }) => ({ value: key, label: label || key }));
  return (
    <OneOf
      of={of}
      name="row_title"
      label="Name each row after"
      choices={[{ value: "", label: "Its number" }, ...fields]}
    />
  );
}

export function RepeaterSettings({ of, builder }: { of: Scope<Field>; builder: Builder }): ReactNode {
  const plain = !of.value.layouts?.length;
  return (
    <>
      {plain && <RowTitle of={of} />}
      <Text of={of} name="add_label" label="Text of the button" placeholder="Add row" />
      {plain && (
        <Setting
          label="Layouts"
          hint="For rows of different kinds in one list, such as a quote and a list of books."
        >
          <Button icon={LayoutTemplate} onClick={() => builder.addLayout(builder.selected)}>
            Use several layouts
          </Button>
        </Setting>
      )}
    </>
  );
}

export function SetChoice({ of, builder }: { of: Scope<Field>; builder: Builder }): ReactNode {
  const { field_sets } = useModel().design;
  const { section, key: own } = builder.entry;
  const { set = "" } = of.value;
  const choices = Object.entries(field_sets)
    .filter(([key]) => section !== "field_sets" || key !== own)
    .map(([key, entry]) => ({ value: key, label: nameOf(entry, key) }));
  const edit = set in field_sets && (
    <button type="button" className="link" onClick={() => showDesign({ section: "field_sets", key: set })}>
      Edit its fields
    </button>
  );
  return (
    <Setting label="Field set" hint={edit} flaws={flawsUnder(of.flaws, ["set"])}>
      {(id) => <Select id={id} value={set} choices={choices} onChange={(next) => of.set({ set: next })} />}
    </Setting>
  );
}
