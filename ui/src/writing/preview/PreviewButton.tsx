import { Eye } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import type { ReactNode } from "react";
import { attempt, write } from "../../app/actions";
import { useSite } from "../../app/site";
import { Button } from "../../kit/Button";
import type { SiteRecord } from "../../shell";

const Preview = lazy(async () => ({ default: (await import("./Preview")).Preview }));

/** Opens the preview of a post. It is also in the palette and the File menu. */
export function PreviewButton({ record }: { record: SiteRecord }): ReactNode {
  const { site, schema } = useSite();
  const [isOpen, setOpen] = useState(false);
  const isPost = schema.types.some(({ name, kind }) => name === record.type && kind === "post");
  if (!isPost || !("content" in record.values)) return null;
  // What was just typed must be in the record first.
  const open = (): void => attempt(write(site, () => Promise.resolve()).then(() => setOpen(true)));
  return (
    <>
      <Button icon={Eye} label="Preview" shortcut="Shift+L" action={{ id: "preview" }} onClick={open} />
      <Suspense>{isOpen && <Preview record={record} onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
