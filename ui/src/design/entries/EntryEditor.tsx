import type { ReactNode } from "react";
import { SaveProblem } from "../../editing/SaveProblem";
import { Button } from "../../kit/Button";
import { Callout } from "../../kit/Callout";
import { Empty } from "../../kit/Empty";
import type { Section } from "../../shell";
import { showDesign, useEntry, useModel } from "../model";
import type { Scope } from "../model";
import { SECTIONS } from "../rules/sections";
import type { Entry, EntryRef } from "../rules/sections";
import { BoxEditor, FieldSetEditor } from "./BoxEditor";
import { Screens } from "./Screens";
import { ShortcodeEditor } from "./ShortcodeEditor";
import { OptionsPageEditor, PostTypeEditor, TaxonomyEditor } from "./TypeEditors";

type Keyed = Exclude<Section, "screens">;

const EDITORS: { [Of in Keyed]: (props: { entryKey: string; of: Scope<Entry<Of>> }) => ReactNode } = {
  boxes: BoxEditor,
  field_sets: FieldSetEditor,
  shortcodes: ShortcodeEditor,
  post_types: PostTypeEditor,
  taxonomies: TaxonomyEditor,
  options_pages: OptionsPageEditor,
};

export function EntryEditor({ entry: { section, key } }: { entry: EntryRef }): ReactNode {
  const { design } = useModel();
  if (section === "screens") return <Screens />;
  const stored = design[section][key];
  if (stored) return <Editor section={section} entryKey={key} stored={stored} />;
  return (
    <Empty icon={SECTIONS[section].icon} title={`This ${SECTIONS[section].one} is not in the design`}>
      <p>It was deleted, or adding it was undone.</p>
      <div className="row">
        <Button onClick={() => showDesign()}>Back to Design</Button>
      </div>
    </Empty>
  );
}

function Editor<Of extends Keyed>({
  section,
  entryKey,
  stored,
}: {
  section: Of;
  entryKey: string;
  stored: Entry<Of>;
}): ReactNode {
  const entry = useEntry(section, entryKey, stored);
  const Form: (props: { entryKey: string; of: Scope<Entry<Of>> }) => ReactNode = EDITORS[section];
  return (
    <>
      {entry.editing.problem && (
        <div className="banner design-unsaved">
          <SaveProblem editing={entry.editing} />
        </div>
      )}
      {entry.flaws
        .filter(({ path }) => path.length === 0)
        .map(({ message }) => (
          <div key={message} className="banner">
            <Callout tone="problem">{message}</Callout>
          </div>
        ))}
      <Form entryKey={entryKey} of={entry} />
    </>
  );
}
