import { Lock } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { openLink } from "../app/actions";
import { useRead } from "../app/data";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import type { JsonValue, RecordRef } from "../shell";
import { readBlock } from "./blocks";
import { CLASSIC, otherSettings } from "./catalog";
import type { Setting, Settings } from "./catalog";
import { SettingsForm } from "./SettingsForm";

interface Props {
  target: RecordRef;
  idBase: string;
}

interface FormProps {
  values: Settings;
  onChange: (values: Settings, typing: boolean) => void;
}

const MARKUP: Setting[] = [{ name: "content", label: "Block markup", control: "markup", initial: "" }];

export function WidgetForm(props: Props): ReactNode {
  const { data: record } = useRead("get", props.target);
  return record && <Instance {...props} stored={record.values.instance ?? null} />;
}

function Instance({ target, idBase, stored }: Props & { stored: JsonValue }): ReactNode {
  const editing = useEditing(target, "instance", { json: stored });
  const values = "json" in editing.value ? (editing.value.json as { raw?: Settings } | null)?.raw : undefined;
  if (!values) {
    const inAdmin = (): void =>
      openLink(target.site, { page: "edit_in_admin", type: target.type, key: target.key });
    return (
      <>
        <Callout icon={Lock} detail="You can move, deactivate or delete it here, and they stay as they are.">
          This widget shows its settings only in wp-admin.
        </Callout>
        <Button onClick={inAdmin}>Edit in wp-admin</Button>
      </>
    );
  }
  const onChange = (raw: Settings, typing: boolean): void =>
    editing.change({ json: { raw } as JsonValue }, typing);
  return (
    <div className="stack" onBlur={editing.leave}>
      {idBase === "block" ? (
        <BlockForm values={values} onChange={onChange} />
      ) : (
        <ClassicForm known={CLASSIC[idBase]} values={values} onChange={onChange} />
      )}
      <SaveProblem editing={editing} />
    </div>
  );
}

function BlockForm({ values, onChange }: FormProps): ReactNode {
  const block = readBlock(typeof values.content === "string" ? values.content : "");
  const [open, setOpen] = useState(block === undefined);
  return (
    <>
      {block && (
        <SettingsForm
          settings={block.settings}
          values={block.values}
          onChange={(changed, typing) => onChange({ ...values, content: block.write(changed) }, typing)}
        />
      )}
      <details open={open || !block} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>Edit as markup</summary>
        <SettingsForm settings={MARKUP} values={values} onChange={onChange} />
      </details>
    </>
  );
}

function ClassicForm({ known, ...form }: FormProps & { known: Setting[] | undefined }): ReactNode {
  const others = otherSettings(form.values, known ?? []);
  if (!known) {
    return others.length > 0 ? (
      <SettingsForm settings={others} {...form} />
    ) : (
      <p className="muted">This widget has no settings yet. The site fills them in at the next sync.</p>
    );
  }
  return (
    <>
      <SettingsForm settings={known} {...form} />
      {others.length > 0 && (
        <details>
          <summary>More settings</summary>
          <div className="stack">
            <SettingsForm settings={others} {...form} />
          </div>
        </details>
      )}
    </>
  );
}
