import type { ReactNode } from "react";
import { Callout } from "../../kit/Callout";
import type { BoxDesign, FieldSetDesign, ShowRules } from "../../shell";
import { FieldBuilder } from "../builder/FieldBuilder";
import type { Scope } from "../model";
import { PRESETS } from "../presets";
import { flawsUnder } from "../rules/sections";
import { Fold, OneOf, Text } from "../settings/Setting";
import { Capability } from "../settings/Tokens";
import { ShowOn, ShowOnlyIf } from "./ShowSettings";

const CONTEXTS = [
  { value: "normal", label: "Under the editor" },
  { value: "side", label: "At the side" },
  { value: "advanced", label: "At the bottom" },
];
const PRIORITIES = [
  { value: "default", label: "Usual" },
  { value: "high", label: "Early" },
  { value: "low", label: "Late" },
];
const HEADINGS = [
  { value: "sections", label: "A section" },
  { value: "tabs", label: "A tab" },
];

export function BoxEditor({ entryKey, of }: { entryKey: string; of: Scope<BoxDesign> }): ReactNode {
  const { show, preset, tabs } = of.value;
  const rules: Scope<ShowRules> = {
    value: show,
    flaws: flawsUnder(of.flaws, ["show"]),
    set: (members) => of.set({ show: { ...show, ...members } }),
  };
  return (
    <FieldBuilder entry={{ section: "boxes", key: entryKey }} root={of}>
      <div className="settings">
        {preset && (
          <Callout detail="The site finds the values by their keys, so leave those as they are.">
            {PRESETS[preset].purpose}
          </Callout>
        )}
        <Text of={of} name="title" label="Title" />
        <ShowOn of={rules} />
        <div className="side-by-side">
          <OneOf of={of} name="context" label="Place" choices={CONTEXTS} />
          <OneOf of={of} name="priority" label="Among other boxes" choices={PRIORITIES} />
        </div>
        <OneOf
          of={{
            value: { starts: tabs ? "tabs" : "sections" },
            flaws: [],
            set: ({ starts }) => of.set({ tabs: starts === "tabs" }),
          }}
          name="starts"
          label="Each heading starts"
          choices={HEADINGS}
        />
      </div>
      <ShowOnlyIf of={rules} />
      <Fold title="Access" of={of} members={["capability"]}>
        <Capability of={of} usual="Whoever may edit the record" />
      </Fold>
    </FieldBuilder>
  );
}

export function FieldSetEditor({ entryKey, of }: { entryKey: string; of: Scope<FieldSetDesign> }): ReactNode {
  return (
    <FieldBuilder entry={{ section: "field_sets", key: entryKey }} root={of}>
      <div className="settings">
        <Text
          of={of}
          name="label"
          label="Name"
          hint="To use these fields in a box, choose Add field, then Field set. A change here shows in every such box."
        />
      </div>
    </FieldBuilder>
  );
}
