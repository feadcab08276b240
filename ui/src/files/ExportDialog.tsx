import { useMutation } from "@tanstack/react-query";
import { useId, useState } from "react";
import type { ReactNode } from "react";
import { useSite } from "../app/site";
import { saves } from "../editing/saves";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { toast } from "../kit/Toasts";
import { count } from "../kit/words";
import { call } from "../shell";
import type { SheetView, TableFormat, TypeInfo } from "../shell";

interface ChoicesProps<Value> {
  legend: string;
  value: Value;
  choices: { value: Value; label: string; detail: string }[];
  onChange: (value: Value) => void;
}

function Choices<Value extends string>({ legend, value, choices, onChange }: ChoicesProps<Value>): ReactNode {
  const name = useId();
  return (
    // Not a fieldset: WebKit counts its legend twice until the first press, which then misses.
    <div className="export-choices" role="radiogroup" aria-labelledby={name}>
      <strong id={name}>{legend}</strong>
      {choices.map((choice) => (
        <label key={choice.value} className="row">
          <input
            type="radio"
            name={name}
            checked={choice.value === value}
            onChange={() => onChange(choice.value)}
          />
          <span>
            {choice.label}
            <span className="muted small">{choice.detail}</span>
          </span>
        </label>
      ))}
    </div>
  );
}

interface Props {
  type: TypeInfo;
  view: Pick<SheetView, "columns" | "query">;
  shown: number;
  onClose: () => void;
}

export function ExportDialog({ type, view, shown, onClose }: Props): ReactNode {
  const { site } = useSite();
  const [scope, setScope] = useState<"all" | "view">("all");
  const [format, setFormat] = useState<TableFormat>("xlsx");
  const exporting = useMutation({
    async mutationFn() {
      await saves.flush();
      const options =
        scope === "all" ? { columns: [] } : { columns: view.columns.map(({ id }) => id), query: view.query };
      return call("export_file", { site, type: type.name, format, options });
    },
    onSuccess(done) {
      if (done === null) return;
      toast(`Exported ${count(done.records, "record")}`);
      if (done.warnings.length === 0) onClose();
    },
  });
  return (
    <Dialog title={`Export ${type.label}`} onClose={onClose}>
      <Choices
        legend="What to export"
        value={scope}
        onChange={setScope}
        choices={[
          { value: "all", label: "Everything", detail: "All records, with every value and field" },
          {
            value: "view",
            label: "This view",
            detail: `${count(shown, "row")} and ${count(view.columns.length, "column")}, in the order shown`,
          },
        ]}
      />
      <Choices
        legend="Format"
        value={format}
        onChange={setFormat}
        choices={[
          {
            value: "xlsx",
            label: "Excel workbook",
            detail: "Best for editing: zeros and long numbers stay as they are",
          },
          { value: "csv", label: "CSV", detail: "For other programs: UTF-8, with commas" },
        ]}
      />
      <Failure error={exporting.error} />
      {exporting.data?.warnings.map((warning) => (
        <Callout key={warning} tone="warning">
          The file is saved. {warning}
        </Callout>
      ))}
      <footer>
        <Button onClick={onClose}>{exporting.data ? "Done" : "Cancel"}</Button>
        <Button tone="primary" disabled={exporting.isPending} onClick={() => exporting.mutate()}>
          {exporting.isPending ? "Exporting…" : "Save as…"}
        </Button>
      </footer>
    </Dialog>
  );
}
