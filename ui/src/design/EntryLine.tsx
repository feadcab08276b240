import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useSite } from "../app/site";
import { useFieldHost } from "../form/host";
import type { Section } from "../shell";
import { EntryMenu } from "./EntryMenu";
import { showDesign, useModel } from "./model";
import { PRESETS } from "./presets";
import { fieldCount, summaryOf } from "./rules/describe";
import { SECTIONS, flawsUnder, nameOf } from "./rules/sections";
import { labelOf, screenTypes } from "./siteChoices";

export function EntryLine({
  section,
  entryKey: key,
  brief,
}: {
  section: Section;
  entryKey: string;
  brief?: boolean;
}): ReactNode {
  const { schema } = useSite();
  const { design, flaws } = useModel();
  const { Icon: Dashicon } = useFieldHost();
  const entry = design[section][key];
  if (!entry) return null;
  const { icon: Icon } = "preset" in entry && entry.preset ? PRESETS[entry.preset] : SECTIONS[section];
  const [flaw] = flawsUnder(flaws, [section, key]);
  return (
    <div className="entry-line">
      <button type="button" onClick={() => showDesign({ section, key })}>
        <span className="entry-icon">
          {"icon" in entry && entry.icon ? <Dashicon name={entry.icon} /> : <Icon aria-hidden />}
        </span>
        <span className="entry-name clip">
          {section === "screens" ? labelOf(screenTypes(schema, "post"), key) : nameOf(entry, key)}
        </span>
        {flaw ? (
          <span className="entry-flaw spacer" title={flaw.message}>
            <span className="clip">{flaw.message}</span>
            <CircleAlert aria-hidden />
          </span>
        ) : (
          <span className="entry-summary muted clip spacer">
            {brief && "fields" in entry
              ? fieldCount(design, entry.fields)
              : summaryOf(design, schema, { section, key })}
          </span>
        )}
      </button>
      {!brief && <EntryMenu entry={{ section, key }} />}
    </div>
  );
}
