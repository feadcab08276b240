import type { ReactNode } from "react";
import { useSite } from "../../app/site";
import { Callout } from "../../kit/Callout";
import type { ShortcodeDesign } from "../../shell";
import { useWriting } from "../../writing/useWriting";
import { FieldBuilder } from "../builder/FieldBuilder";
import { useModel } from "../model";
import type { Scope } from "../model";
import { writtenOut } from "../rules/changes";
import { OneOf, Text } from "../settings/Setting";

const ENCLOSABLE = ["text", "textarea", "rich_text", "code"];

export function ShortcodeEditor({
  entryKey,
  of,
}: {
  entryKey: string;
  of: Scope<ShortcodeDesign>;
}): ReactNode {
  const writing = useWriting(useSite().site).data;
  const tag = of.value.tag || entryKey;
  const texts = writtenOut(of.value.fields, useModel().design.field_sets)
    .filter(({ type }) => ENCLOSABLE.includes(type))
    .map(({ key, label }) => ({ value: key, label: label || key }));
  return (
    <FieldBuilder entry={{ section: "shortcodes", key: entryKey }} root={of}>
      <div className="settings">
        <Text of={of} name="label" label="Name" />
        <Text
          of={of}
          name="tag"
          label="Shortcode"
          code
          placeholder={entryKey}
          hint="Each field becomes an attribute, named by its key."
        />
        {writing?.shortcodes_complete && !writing.shortcodes.includes(tag) && (
          <Callout tone="warning" detail="A form only writes it. A plugin or the theme must provide it.">
            The site has no shortcode [{tag}].
          </Callout>
        )}
        <OneOf
          of={of}
          name="content"
          label="Enclosed text"
          hint={`This field goes between [${tag}] and [/${tag}].`}
          choices={[{ value: "", label: "None" }, ...texts]}
        />
      </div>
    </FieldBuilder>
  );
}
