import { Download, Upload } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt } from "../app/actions";
import { useType } from "../app/site";
import { Button } from "../kit/Button";
import { call } from "../shell";
import type { SheetView } from "../shell";
import { ExportDialog } from "./ExportDialog";
import { ImportDialog } from "./ImportDialog";
import "./files.css";

interface Props {
  type: string;
  /** What the sheet shows now, and how many rows that has. */
  view: Pick<SheetView, "columns" | "query">;
  shown: number;
}

/** Import and export, for the sheet's toolbar. */
export function FileButtons({ type: typeName, view, shown }: Props): ReactNode {
  const type = useType(typeName);
  const [exporting, setExporting] = useState(false);
  // Counted, so that a second file of the same name starts afresh too.
  const [file, setFile] = useState<{ name: string; count: number } | null>(null);
  const choose = async (): Promise<void> => {
    const name = await call("choose_import_file", {});
    if (name !== null) setFile((last) => ({ name, count: (last?.count ?? 0) + 1 }));
  };
  if (!type) return null;
  return (
    <>
      <Button
        tone="quiet"
        icon={Download}
        action={{ label: `Import ${type.label} from a file…`, menu: "file" }}
        onClick={() => attempt(choose())}
      >
        Import…
      </Button>
      <Button
        tone="quiet"
        icon={Upload}
        action={{ label: `Export ${type.label} to a file…`, menu: "file" }}
        onClick={() => setExporting(true)}
      >
        Export…
      </Button>
      {exporting && (
        <ExportDialog type={type} view={view} shown={shown} onClose={() => setExporting(false)} />
      )}
      {file && (
        <ImportDialog
          key={file.count}
          type={type}
          file={file.name}
          onChooseAnother={choose}
          onClose={() => setFile(null)}
        />
      )}
    </>
  );
}
