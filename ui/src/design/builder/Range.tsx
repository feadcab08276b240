import { useState } from "react";
import type { ReactNode } from "react";
import { asText } from "../../controls/input";
import { TextControl } from "../../controls/TextControl";
import type { Field } from "../../shell";
import type { Scope } from "../model";
import { isMoment, isNumber, isText } from "../rules/fieldTypes";
import { flawsUnder } from "../rules/sections";
import { OneField } from "../settings/OneField";
import { Flaws, Setting } from "../settings/Setting";

export function Range({ of }: { of: Scope<Field> }): ReactNode {
  const field = of.value;
  if (isMoment(field)) {
    return (["min", "max"] as const).map((end) => (
      <div key={end} className="design-setting">
        <OneField
          label={end === "min" ? "Earliest" : "Latest"}
          field={{ key: end, type: field.type }}
          value={field[end]}
          onChange={(value) => of.set({ [end]: value })}
        />
        <Flaws flaws={flawsUnder(of.flaws, [end])} />
      </div>
    ));
  }
  const unit = isText(field) ? "characters" : field.type === "repeater" ? "rows" : "items";
  return (
    <div className="side-by-side">
      <Amount of={of} name="min" label={isNumber(field) ? "Lowest" : `Fewest ${unit}`} />
      <Amount of={of} name="max" label={isNumber(field) ? "Highest" : `Most ${unit}`} />
      {isNumber(field) && <Amount of={of} name="step" label="Step" />}
    </div>
  );
}

const NUMBER = /^-?(\d+\.?\d*|\.\d+)$/;

function Amount({
  of,
  name,
  label,
}: {
  of: Scope<Field>;
  name: "min" | "max" | "step";
  label: string;
}): ReactNode {
  // "1." and "-" are on the way to a number, and the model holds only numbers.
  const [typed, setTyped] = useState<string>();
  const change = (text: string): void => {
    setTyped(text);
    if (text.trim() === "") of.set({ [name]: undefined });
    else if (NUMBER.test(text.trim())) of.set({ [name]: Number(text) });
  };
  const wrong = typed !== undefined && !/^-?\d*\.?\d*$/.test(typed.trim());
  return (
    <Setting
      label={label}
      flaws={wrong ? [{ message: "Enter a number, such as 2.5." }] : flawsUnder(of.flaws, [name])}
    >
      {(id) => (
        <TextControl
          id={id}
          inputMode="decimal"
          placeholder="Any"
          value={typed ?? asText({ json: of.value[name] ?? null })}
          onChange={change}
          onBlur={() => setTyped(undefined)}
        />
      )}
    </Setting>
  );
}
