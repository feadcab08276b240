import { Bookmark, Check, ChevronDown, Save, Trash2 } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, write } from "../../app/actions";
import { useActions } from "../../app/registry";
import { Button } from "../../kit/Button";
import { Failure } from "../../kit/Callout";
import { Dialog } from "../../kit/Dialog";
import { Menu, MenuItem } from "../../kit/Menu";
import { toast } from "../../kit/Toasts";
import { call } from "../../shell";
import type { SheetView } from "../../shell";
import { STANDARD_VIEW } from "../data/layout";
import type { Sheet } from "../sheet";

function gist({ columns, query: { search, status, filters, sort } }: SheetView): string {
  return JSON.stringify([
    columns.map(({ id, width }) => [id, width]),
    filters.map(({ column, test, value }) => [column, test, value]),
    [search ?? "", status ?? "", sort?.column, sort?.descending],
  ]);
}

interface Props {
  sheet: Sheet;
  saved: SheetView[];
  offered: boolean;
}

/** Columns, filters and a sort, kept under a name. */
export function Views({ sheet: { site, type, layout }, saved, offered }: Props): ReactNode {
  const { view, open } = layout;
  const [naming, setNaming] = useState(false);
  const origin = saved.find(({ name }) => name === view.name);
  const same = [origin, ...saved, STANDARD_VIEW].find((other) => other && gist(other) === gist(view));
  const current = same ?? origin;
  const shown = current?.name ? `${current.name}${same ? "" : " (changed)"}` : undefined;
  const store = (next: SheetView): Promise<null> =>
    write(site, () => call("save_sheet_view", { site, type: type.name, view: next }));
  const remove = async (gone: SheetView): Promise<void> => {
    await write(site, () => call("delete_sheet_view", { site, type: type.name, name: gone.name }));
    toast(`The view “${gone.name}” was deleted`, { label: "Undo", run: () => attempt(store(gone)) });
  };
  useActions(
    offered
      ? [
          { label: "Save this view…", icon: Save, menu: "view", run: () => setNaming(true) },
          ...saved.map((one) => ({
            label: `Open the view “${one.name}”`,
            icon: Bookmark,
            run: () => open(one),
          })),
        ]
      : [],
  );

  return (
    <>
      <Menu
        label={shown ? `Views: ${shown}` : "Views"}
        className="button quiet sheet-views"
        button={
          <>
            <Bookmark aria-hidden />
            <span className="clip">{shown ?? "Views"}</span>
            <ChevronDown aria-hidden />
          </>
        }
      >
        {[STANDARD_VIEW, ...saved].map((one) => (
          <MenuItem key={one.name} icon={one === same ? Check : undefined} onClick={() => open(one)}>
            <span className="clip">{one.name || "Standard view"}</span>
          </MenuItem>
        ))}
        <hr />
        {origin && !same && (
          <MenuItem icon={Save} onClick={() => attempt(store(view))}>
            <span className="clip">Update “{origin.name}”</span>
          </MenuItem>
        )}
        <MenuItem icon={Save} onClick={() => setNaming(true)}>
          Save this view…
        </MenuItem>
        {current?.name && (
          <MenuItem icon={Trash2} onClick={() => attempt(remove(current))}>
            <span className="clip">Delete “{current.name}”</span>
          </MenuItem>
        )}
      </Menu>
      {naming && (
        <Naming
          taken={saved.map(({ name }) => name)}
          onSave={(name) => store({ ...view, name }).then(() => open({ ...view, name }))}
          onClose={() => setNaming(false)}
        />
      )}
    </>
  );
}

function Naming(props: {
  taken: string[];
  onSave: (name: string) => Promise<void>;
  onClose: () => void;
}): ReactNode {
  const { taken, onSave, onClose } = props;
  const [typed, setTyped] = useState("");
  const [error, setError] = useState<unknown>();
  const name = typed.trim();
  return (
    <Dialog title="Save this view" onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSave(name).then(onClose, setError);
        }}
      >
        <label className="labelled">
          Name
          <input type="text" value={typed} onChange={({ target }) => setTyped(target.value)} />
        </label>
        <p className="muted">A view keeps the columns, search, filters and sort, on this computer.</p>
        <Failure error={error} />
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button tone="primary" type="submit" disabled={name === ""}>
            {taken.includes(name) ? "Replace the view" : "Save"}
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}
