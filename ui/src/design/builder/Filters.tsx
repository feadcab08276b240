import type { ReactNode } from "react";
import { TextControl } from "../../controls/TextControl";
import { Select } from "../../kit/Select";
import type { NamedFilter, TextFilter } from "../../shell";
import { Rows } from "../settings/Rows";
import { Setting, member } from "../settings/Setting";
import type { MemberProps } from "../settings/Setting";

const NAMES: Record<NamedFilter | "replace", string> = {
  trim: "Trim spaces at both ends",
  lower: "lower case",
  upper: "UPPER CASE",
  title: "Title Case",
  slug: "make-a-slug",
  strip_tags: "Remove HTML tags",
  digits: "Keep only digits",
  css_class: "Keep only CSS class names",
  replace: "Replace text",
};
const CHOICES = Object.entries(NAMES).map(([value, label]) => ({ value, label }));

export function Filters<Value>(props: MemberProps<Value, TextFilter[]>): ReactNode {
  const { value = [], flaws, set } = member<Value, TextFilter[]>(props);
  return (
    <Setting label={props.label} hint={props.hint} flaws={flaws}>
      <Rows<TextFilter> noun="filter" items={value} blank="trim" ordered onChange={set}>
        {(filter, change, name) => (
          <>
            <div className="whole">
              <Select
                aria-label={`Kind of ${name}`}
                value={typeof filter === "string" ? filter : "replace"}
                choices={CHOICES}
                onChange={(kind) =>
                  change(kind === "replace" ? { replace: "", with: "" } : (kind as NamedFilter))
                }
              />
            </div>
            {typeof filter !== "string" &&
              (["replace", "with"] as const).map((side) => (
                <TextControl
                  key={side}
                  aria-label={`In ${name}, ${side}`}
                  placeholder={side === "with" ? "with this" : "this"}
                  value={filter[side]}
                  onChange={(text) => change({ ...filter, [side]: text })}
                />
              ))}
          </>
        )}
      </Rows>
    </Setting>
  );
}
