import type { ReactNode } from "react";
import type { Scope } from "../model";
import { flawsUnder } from "../rules/sections";
import { Fold, Text } from "../settings/Setting";

/** WordPress's labels, each with where it appears. */
const SHARED = {
  menu_name: "In the menu",
  all_items: "Link to the list",
  add_new_item: "Adding one",
  edit_item: "Editing one",
  view_item: "Viewing one",
  search_items: "Searching",
  not_found: "Nothing found",
};
export const POST_WORDING = {
  ...SHARED,
  add_new: "The Add button",
  new_item: "A new one",
  view_items: "Viewing all",
  not_found_in_trash: "Empty trash",
  parent_item_colon: "The parent",
  archives: "The archive",
  attributes: "The attributes box",
  item_published: "After publishing",
  item_updated: "After saving",
};
export const TERM_WORDING = {
  ...SHARED,
  update_item: "Saving one",
  new_item_name: "A new one’s name",
  parent_item: "The parent",
  popular_items: "The most used",
  no_terms: "A post has none",
  back_to_items: "Back to the list",
};

type Labels = Record<string, string>;

export function Wording({ of, known }: { of: Scope<{ labels?: Labels }>; known: Labels }): ReactNode {
  const { labels = {} } = of.value;
  const scope: Scope<Labels> = {
    value: labels,
    flaws: flawsUnder(of.flaws, ["labels"]),
    set(members) {
      const filled = Object.entries({ ...labels, ...members }).filter(([, text]) => text);
      of.set({ labels: filled.length > 0 ? (Object.fromEntries(filled) as Labels) : undefined });
    },
  };
  return (
    <Fold title="Wording in wp-admin" of={of} members={["labels"]}>
      <div className="two-columns">
        {Object.keys({ ...known, ...labels }).map((name) => (
          <Text key={name} of={scope} name={name} label={known[name] ?? name} placeholder="As usual" />
        ))}
      </div>
    </Fold>
  );
}
