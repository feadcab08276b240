import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import type { Section, ShowRules } from "../shell";
import { putEntry, showDesign, useModel } from "./model";
import { freeKey, keyFrom, keyProblem, singularOf } from "./rules/keys";
import { SECTIONS, nameOf } from "./rules/sections";
import type { Entry } from "./rules/sections";

interface Props {
  section: Section;
  /** Where a new box shows. */
  show?: ShowRules;
  /** The entry to duplicate. */
  original?: Entry;
  onClose: () => void;
}

export function NewEntry({
  section,
  show = { on: "post", types: ["post"] },
  original,
  onClose,
}: Props): ReactNode {
  const { site, schema } = useSite();
  const { design } = useModel();
  const { one, purpose, example, longest } = SECTIONS[section];
  const isType = section === "post_types" || section === "taxonomies";
  const [name, setName] = useState(original ? `${nameOf(original, one)} copy` : "");
  const [ownSingular, setSingular] = useState<string>();
  const [ownKey, setKey] = useState<string>();
  const singular = ownSingular ?? singularOf(name.trim());
  const taken = [...Object.keys(design[section]), ...(isType ? schema.types.map((type) => type.name) : [])];
  const proposed = freeKey(keyFrom((isType && singular) || name, keyFrom(one, ""), longest), taken, longest);
  const key = ownKey ?? (name.trim() && proposed);

  const entry = (): Entry => {
    const label = name.trim();
    if (isType) return { ...original, label, singular, slug: undefined, labels: undefined };
    if (section === "field_sets" || section === "shortcodes") return { fields: [], ...original, label };
    if (section === "options_pages") return { ...original, title: label };
    return { show, fields: [], ...original, title: label };
  };
  const creating = useMutation({
    mutationFn: async (fixedKey: string) => {
      await putEntry(site, { section, key: fixedKey }, entry());
      onClose();
      showDesign({ section, key: fixedKey });
    },
    // The proposal would move on as soon as the model has the entry.
    onMutate: (fixedKey) => setKey(fixedKey),
  });
  const problem = ownKey === undefined || creating.isPending ? undefined : keyProblem(key, taken, longest);
  const ready = name.trim() !== "" && !problem && !creating.isPending;

  return (
    <Dialog title={`${original ? "Duplicate" : "New"} ${one}`} onClose={onClose}>
      <p className="muted">
        {original && "show" in original
          ? "Its fields keep their keys, so on the same screen both boxes would hold the same values."
          : purpose}
      </p>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (ready) creating.mutate(key);
        }}
      >
        <div className="side-by-side">
          <label className="labelled">
            {isType ? "Plural name" : "Name"}
            <input
              type="text"
              placeholder={example}
              value={name}
              onChange={({ target }) => setName(target.value)}
            />
          </label>
          {isType && (
            <label className="labelled">
              Singular name
              <input
                type="text"
                placeholder={singularOf(example)}
                value={singular}
                onChange={({ target }) => setSingular(target.value)}
              />
            </label>
          )}
        </div>
        <label className="labelled">
          Key
          <input
            type="text"
            className="code"
            spellCheck={false}
            value={key}
            onChange={({ target }) => setKey(target.value)}
          />
          <span className={problem ? "setting-flaw" : "setting-hint"} role={problem && "alert"}>
            {problem ??
              (section === "shortcodes"
                ? "The shortcode’s name, without its brackets."
                : "The name that WordPress and themes know it by. It cannot be changed later.")}
          </span>
        </label>
        <Failure error={creating.error} />
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button tone="primary" type="submit" disabled={!ready}>
            {original ? "Duplicate" : "Create"}
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}
