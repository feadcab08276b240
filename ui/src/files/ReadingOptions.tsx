import type { ReactNode } from "react";
import { Select } from "../kit/Select";
import type { Choice, ImportReport } from "../shell";
import { labelOf } from "./words";
import type { Choosing } from "./words";

const FROM_THE_FILE = { value: "", label: "As the file shows" };
const DATE_ORDERS = [
  FROM_THE_FILE,
  { value: "day_first", label: "Day first: 31/12" },
  { value: "month_first", label: "Month first: 12/31" },
];
const DECIMAL_MARKS = [
  FROM_THE_FILE,
  { value: "point", label: "Point: 1,234.5" },
  { value: "comma", label: "Comma: 1.234,5" },
];
const DAY_COUNTS = [
  FROM_THE_FILE,
  { value: "false", label: "From 1900" },
  { value: "true", label: "From 1904" },
];
const HEADER_ROWS_OFFERED = 20;

interface SettingProps {
  label: string;
  value: string | number | boolean | null | undefined;
  choices: Choice[];
  onChange: (value: string | undefined) => void;
}

function Setting({ label, value, choices, onChange }: SettingProps): ReactNode {
  return (
    <label className="import-setting">
      <span>{label}</span>
      <Select
        value={String(value ?? "")}
        choices={choices}
        onChange={(chosen) => onChange(chosen || undefined)}
      />
    </label>
  );
}

/** How the file is read, and how its rows find their records. */
export function ReadingOptions({
  report,
  options,
  onChange,
}: Choosing & { report: ImportReport }): ReactNode {
  const set = (name: keyof typeof options) => (value: unknown) => onChange({ ...options, [name]: value });
  const usual = options.key === undefined ? report.keys.map((name) => labelOf(report, name)) : ["ID or slug"];
  const keys = [
    { value: "", label: usual.join(", else ") || "Nothing: all are new" },
    ...report.columns.flatMap(({ name }) =>
      name === null ? [] : [{ value: name, label: labelOf(report, name) }],
    ),
  ];
  const headerRows = Array.from({ length: Math.max(HEADER_ROWS_OFFERED, report.header_row) }, (_, at) => ({
    value: String(at + 1),
    label: `Row ${at + 1}`,
  }));
  return (
    <>
      {report.worksheets.length > 1 && (
        <Setting
          label="Worksheet"
          value={report.worksheet}
          choices={report.worksheets.map((name) => ({ value: name, label: name }))}
          onChange={(worksheet) => onChange({ columns: {}, worksheet })}
        />
      )}
      <Setting label="Find records by" value={options.key} choices={keys} onChange={set("key")} />
      {report.encoding !== null && (
        <Setting
          label="Encoding"
          value={report.encoding}
          choices={report.encodings}
          onChange={set("encoding")}
        />
      )}
      <details>
        <summary>Headings, dates and numbers</summary>
        <Setting
          label="Headings are in"
          value={report.header_row}
          choices={headerRows}
          onChange={(row) => set("header_row")(Number(row))}
        />
        <Setting
          label="Dates"
          value={options.date_order}
          choices={DATE_ORDERS}
          onChange={set("date_order")}
        />
        <Setting
          label="Day numbers"
          value={options.dates_from_1904}
          choices={DAY_COUNTS}
          onChange={(chosen) => set("dates_from_1904")(chosen && chosen === "true")}
        />
        <Setting
          label="Decimal mark"
          value={options.decimal_mark}
          choices={DECIMAL_MARKS}
          onChange={set("decimal_mark")}
        />
      </details>
    </>
  );
}
