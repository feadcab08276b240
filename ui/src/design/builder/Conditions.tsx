import type { ReactNode } from "react";
import { asText } from "../../controls/input";
import { TextControl } from "../../controls/TextControl";
import { Select } from "../../kit/Select";
import type { Comparison, Condition, Field, JsonValue } from "../../shell";
import type { Scope } from "../model";
import { isFlag, isList, isMoment, isNumber } from "../rules/fieldTypes";
import { flawsUnder } from "../rules/sections";
import { OneField } from "../settings/OneField";
import { Rows } from "../settings/Rows";
import { Setting } from "../settings/Setting";

function comparisons(field: Field | undefined): Partial<Record<Comparison, string>> {
  const filled = { not_empty: "is filled in", empty: "is empty" };
  const equal = { is: "is", is_not: "is not", ...filled };
  if (!field) return equal;
  if (isFlag(field)) return { is: "is", is_not: "is not", not_empty: "is on", empty: "is off" };
  if (isList(field)) return { is: "includes", is_not: "does not include", ...filled };
  if (isNumber(field)) return { ...equal, above: "is above", below: "is below" };
  if (isMoment(field)) return { ...equal, above: "is after", below: "is before" };
  return ["link", "group", "repeater"].includes(field.type) ? filled : equal;
}

const needsValue = (op: Comparison): boolean => op !== "empty" && op !== "not_empty";

function firstValue(field: Field | undefined): JsonValue {
  return field && isFlag(field) ? true : (field?.choices?.[0]?.value ?? "");
}

/** A condition that means something at once. */
function conditionOn(field: Field): Condition {
  if (!field.choices?.length) return { field: field.key, op: "not_empty" };
  return { field: field.key, op: "is", value: firstValue(field) };
}

export function Conditions({ of, others }: { of: Scope<Field>; others: Field[] }): ReactNode {
  const { when = [] } = of.value;
  const named = (key: string): Field | undefined => others.find((field) => field.key === key);
  const first = others[0];
  return (
    <Setting
      label="Show only when"
      hint={
        first
          ? "All must hold. While hidden, the field keeps its value."
          : "Add another field first, for this one to depend on."
      }
      flaws={flawsUnder(of.flaws, ["when"])}
    >
      <Rows
        noun="condition"
        items={when}
        blank={first && conditionOn(first)}
        onChange={(next) => of.set({ when: next })}
      >
        {(condition, set, name) => {
          const field = named(condition.field);
          const { op, value } = condition;
          // "is on" and "is off" say the same more simply, so "is" shows only where a model already has it.
          const offered = Object.entries(comparisons(field)).filter(
            ([other]) => other === op || !(field && isFlag(field) && needsValue(other as Comparison)),
          );
          return (
            <>
              <Select
                aria-label={`Field of ${name}`}
                value={condition.field}
                choices={others.map(({ key, label }) => ({ value: key, label: label || key }))}
                onChange={(key) => set(conditionOn(named(key) ?? { key, type: "text" }))}
              />
              <Select
                aria-label={`Test of ${name}`}
                value={op}
                choices={offered.map(([other, label]) => ({ value: other, label }))}
                onChange={(picked) => {
                  const next = picked as Comparison;
                  set({
                    ...condition,
                    op: next,
                    value: needsValue(next) ? (value ?? firstValue(field)) : undefined,
                  });
                }}
              />
              {needsValue(op) && (
                <div className="whole unlabelled">
                  <Compared
                    label={`Value of ${name}`}
                    field={field}
                    value={value}
                    onChange={(next) => set({ ...condition, value: next })}
                  />
                </div>
              )}
            </>
          );
        }}
      </Rows>
    </Setting>
  );
}

interface ComparedProps {
  label: string;
  field: Field | undefined;
  value: JsonValue | undefined;
  onChange: (value: JsonValue) => void;
}

function Compared({ label, field, value = null, onChange }: ComparedProps): ReactNode {
  const text = asText({ json: value });
  if (field && isFlag(field)) {
    const choices = ["on", "off"].map((state) => ({ value: state, label: state }));
    return (
      <Select
        aria-label={label}
        value={value ? "on" : "off"}
        choices={choices}
        onChange={(state) => onChange(state === "on")}
      />
    );
  }
  if (field?.choices) {
    const choices = field.choices.map((choice) => ({
      value: choice.value,
      label: choice.label || choice.value,
    }));
    return <Select aria-label={label} value={text} choices={choices} onChange={onChange} />;
  }
  if (
    field &&
    (isMoment(field) ||
      ["post", "term", "user", "relationship", "menu", "sidebar", "color", "icon"].includes(field.type))
  ) {
    const one: Field = {
      key: field.key,
      type: field.type === "relationship" ? "post" : field.type,
      types: field.types,
    };
    return (
      <OneField
        label={label}
        field={one}
        value={value || undefined}
        onChange={(next) => onChange(next ?? "")}
      />
    );
  }
  return <TextControl aria-label={label} placeholder="Value" value={text} onChange={onChange} />;
}
