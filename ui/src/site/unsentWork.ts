import { attempt, write } from "../app/actions";
import { toast, toastProblem } from "../kit/Toasts";
import { count } from "../kit/words";
import { call } from "../shell";
import type { Recovery } from "../shell";

export function announceRecovery({ records, warnings }: Recovery): void {
  const done = `Brought back unsent work for ${count(records, "record")}.`;
  if (warnings.length === 0) toast(done);
  else toastProblem([done, ...warnings].join(" "));
}

/** What was done, or null if the user chose no file. */
export async function exportUnsent(site: string): Promise<string | null> {
  const records = await write(site, () => call("export_unsent", { site }));
  return records === null ? null : `Exported unsent work for ${count(records, "record")}.`;
}

export function importUnsent(site: string): void {
  attempt(
    write(site, () => call("import_unsent", { site })).then((recovery) => {
      if (recovery) announceRecovery(recovery);
    }),
  );
}
