import { Copy, Ellipsis, Trash2 } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, step } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Menu, MenuItem } from "../kit/Menu";
import { toast } from "../kit/Toasts";
import { putEntry, showDesign, useModel } from "./model";
import { NewEntry } from "./NewEntry";
import { usersOf } from "./rules/describe";
import { SECTIONS, nameOf } from "./rules/sections";
import type { EntryRef } from "./rules/sections";

export function EntryMenu({ entry }: { entry: EntryRef }): ReactNode {
  const { site } = useSite();
  const { design, read_only } = useModel();
  const [asking, setAsking] = useState<"duplicate" | "delete">();
  const { section, key } = entry;
  const stored = design[section][key];
  if (!stored || read_only !== null || section === "screens") return null;
  const name = nameOf(stored, key);
  const users = usersOf(design, entry);
  const close = (): void => setAsking(undefined);
  const remove = async (): Promise<void> => {
    showDesign();
    await putEntry(site, entry, null);
    toast(`Deleted “${name}”`, { label: "Undo", run: () => step(site, "undo") });
  };
  return (
    <>
      <Menu label={`Actions for ${name}`} button={<Ellipsis aria-hidden />}>
        <MenuItem icon={Copy} onClick={() => setAsking("duplicate")}>
          Duplicate…
        </MenuItem>
        <MenuItem icon={Trash2} onClick={() => setAsking("delete")}>
          Delete…
        </MenuItem>
      </Menu>
      {asking === "duplicate" && <NewEntry section={section} original={stored} onClose={close} />}
      {asking === "delete" && (
        <Dialog title={`Delete the ${SECTIONS[section].one} “${name}”?`} onClose={close}>
          <p>No data is deleted. {SECTIONS[section].stays}</p>
          {users.length > 0 && (
            <Callout tone="warning">These still use it and will need a look: {users.join(", ")}.</Callout>
          )}
          <footer>
            <Button onClick={close}>Cancel</Button>
            <Button
              tone="danger"
              onClick={() => {
                close();
                attempt(remove());
              }}
            >
              Delete
            </Button>
          </footer>
        </Dialog>
      )}
    </>
  );
}
