import "./builder.css";
import { useState } from "react";
import type { ReactNode } from "react";
import type { Scope } from "../model";
import { SECTIONS } from "../rules/sections";
import type { EntryRef } from "../rules/sections";
import { partAt } from "../rules/tree";
import { Flaws } from "../settings/Setting";
import { KeyDialog } from "./KeySetting";
import type { KeyQuestion } from "./KeySetting";
import { Outline } from "./Outline";
import { ownFlaws } from "./ownFlaws";
import { PartInspector } from "./PartInspector";
import { Preview } from "./Preview";
import { useBuilder } from "./useBuilder";
import type { Root } from "./useBuilder";

/** Outline, inspector and preview. `children` are the settings of the box or field set itself. */
export function FieldBuilder({
  entry,
  root,
  children,
}: {
  entry: EntryRef;
  root: Scope<Root>;
  children: ReactNode;
}): ReactNode {
  const builder = useBuilder(entry, root);
  const [question, setQuestion] = useState<KeyQuestion>();
  const part = partAt(root.value, builder.selected);
  const general = ownFlaws(root.flaws, []).filter(({ path: [name = "fields"] }) =>
    ["fields", "preset"].includes(name),
  );
  return (
    <div className="builder">
      <Outline builder={builder} />
      <section key={builder.selected.join()} className="design-inspector" aria-label="Settings">
        {part ? (
          <PartInspector builder={builder} part={part} onAsk={setQuestion} />
        ) : (
          <>
            <header>
              <h2 className="sentence">{SECTIONS[entry.section].one}</h2>
            </header>
            <div className="settings">
              <Flaws flaws={general} />
            </div>
            {children}
          </>
        )}
      </section>
      <Preview builder={builder} />
      {question && <KeyDialog question={question} onClose={() => setQuestion(undefined)} />}
    </div>
  );
}
