import { useMutation } from "@tanstack/react-query";
import { useId, useState } from "react";
import type { ReactNode } from "react";
import { write } from "../app/actions";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Select } from "../kit/Select";
import { toast } from "../kit/Toasts";
import { call } from "../shell";
import type { Field, MissingControl, RecordRef } from "../shell";

/** Those that need no more settings. The command takes any field. */
const CONTROLS: Record<string, Omit<Field, "key">> = {
  Text: { type: "text" },
  "Long text": { type: "textarea" },
  "Rich text": { type: "rich_text" },
  Number: { type: "number" },
  Email: { type: "email" },
  "Web address": { type: "url" },
  Colour: { type: "color" },
  "Date, stored as 2026-03-01": { type: "date" },
  "Date, stored as 20260301": { type: "date", site: { format: "Ymd" } },
  "Date and time, stored as a timestamp": { type: "date_time", site: { format: "U" } },
  "Checkbox, stored as 1": { type: "checkbox" },
  "Checkbox, stored as on": { type: "checkbox", on: "on" },
  "Checkbox, stored as yes or no": { type: "checkbox", on: "yes", off: "no" },
  Image: { type: "image" },
  File: { type: "file" },
  "Gallery, stored as ids with commas": { type: "gallery", storage: "comma" },
  "Post or page": { type: "post" },
  User: { type: "user" },
};

interface Props {
  target: RecordRef;
  /** The control that needs a key. Without it, the one key in `keys` needs a control. */
  missing?: MissingControl;
  keys: string[];
  onClose: () => void;
}

export function AssignControl({ target: { site, type }, missing, keys, onClose }: Props): ReactNode {
  const id = useId();
  const [key, setKey] = useState(missing ? "" : (keys[0] ?? ""));
  const [label, setLabel] = useState(missing?.control?.label || missing?.label || "");
  const [control, setControl] = useState("Text");
  const assigning = useMutation({
    mutationFn: () => {
      const field: Field = { type: "text", ...(missing?.control ?? CONTROLS[control]), key, label };
      return write(site, () => call("assign_control", { site, type, field, input: missing?.name ?? null }));
    },
    onSuccess: () => {
      toast(`${label || key} is now in the form`);
      onClose();
    },
  });
  return (
    <Dialog
      title={missing ? `Assign “${missing.label || missing.name}”` : `Give “${key}” a control`}
      onClose={onClose}
    >
      <form
        className="assign-control"
        onSubmit={(event) => {
          event.preventDefault();
          assigning.mutate();
        }}
      >
        {missing ? (
          <>
            <label htmlFor={`${id}-key`}>Custom field that holds its value</label>
            <input
              id={`${id}-key`}
              type="text"
              list={`${id}-keys`}
              spellCheck={false}
              value={key}
              onChange={(event) => setKey(event.target.value)}
            />
            <datalist id={`${id}-keys`}>
              {keys.map((name) => (
                <option key={name} value={name} />
              ))}
            </datalist>
          </>
        ) : (
          <>
            <label htmlFor={`${id}-control`}>Control</label>
            <Select
              id={`${id}-control`}
              value={control}
              choices={Object.keys(CONTROLS).map((name) => ({ value: name, label: name }))}
              onChange={setControl}
            />
          </>
        )}
        <label htmlFor={`${id}-label`}>Label</label>
        <input
          id={`${id}-label`}
          type="text"
          placeholder={key}
          value={label}
          onChange={(event) => setLabel(event.target.value)}
        />
        <p className="muted">
          This applies to every record of this type, on this computer only. No data changes until you edit the
          field, and you can unassign it at any time.
        </p>
        <Failure error={assigning.error} />
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" tone="primary" disabled={key === "" || assigning.isPending}>
            Assign
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}
