import { Copy, Ellipsis, ExternalLink, Pause, Play, RotateCcw, Trash2, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt, openLink, step, write } from "../app/actions";
import { showRecord } from "../app/navigation";
import { useActions } from "../app/registry";
import type { AppAction } from "../app/registry";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Menu, MenuItem } from "../kit/Menu";
import { StateMark } from "../kit/StateMark";
import { toast } from "../kit/Toasts";
import { ATTACHMENT } from "../media/pictures";
import { call } from "../shell";
import type { Action, SiteRecord, TypeInfo } from "../shell";

interface Props {
  record: SiteRecord;
  type: TypeInfo;
  /** More buttons. */
  children?: ReactNode;
}

/** The site shows these only to someone who is logged in there. */
const UNPUBLISHED = ["draft", "pending", "future", "private"];

async function duplicate(site: string, type: string, key: string): Promise<void> {
  const copy = await write(site, () => call("duplicate", { site, type, key }));
  showRecord(type, copy.key);
  toast("Duplicated", {
    label: "Undo",
    run: () => {
      step(site, "undo");
      showRecord(type, key);
    },
  });
}

export function RecordToolbar({ record, type, children }: Props): ReactNode {
  const { site, info } = useSite();
  const { key, id, pending } = record;
  const run = (action: Action, done?: string): void => attempt(apply(site, type.name, [key], action, done));
  const onSite = typeof id === "number";
  const removable = record.can_delete && pending?.intent !== "delete";
  const trashable = type.can_trash && record.values.status !== "trash";
  const isOptions = type.kind === "options";
  const held = pending?.state === "held";
  const copyable =
    (type.kind === "post" || type.kind === "term") && type.name !== ATTACHMENT && type.can_create;

  const view = (): void => {
    openLink(site, { page: "view", type: type.name, key });
    if (UNPUBLISHED.some((status) => status === record.values.status))
      toast("This is not public. The site shows it once you are logged in there.");
    else if (pending) toast("The site shows it without your unsent changes.");
  };
  const offered: (AppAction | false | null)[] = [
    copyable && {
      id: "duplicate",
      label: "Duplicate",
      keywords: "copy clone",
      icon: Copy,
      shortcut: "D",
      run: () => attempt(duplicate(site, type.name, key)),
    },
    pending && {
      label: held ? "Release for the next sync" : "Hold back from syncs",
      icon: held ? Play : Pause,
      run: () => run({ action: held ? "release" : "hold" }),
    },
    pending && {
      label: "Discard unsent changes",
      keywords: "revert",
      icon: RotateCcw,
      run: () => run({ action: "revert", names: [] }, "Changes discarded"),
    },
    removable && {
      label: "Delete permanently",
      icon: Trash2,
      run: () => run({ action: "delete" }, onSite ? "Will be deleted at the next sync" : "Deleted"),
    },
  ];
  const more = offered.filter((action) => !!action);
  useActions(more);

  return (
    <header className="toolbar">
      <span className="muted nowrap">
        {isOptions ? "Options page" : type.singular}{" "}
        {type.kind !== "settings" && !isOptions && (onSite ? `#${id}` : "· not on the site yet")}
      </span>
      <span className="spacer row">{pending && <StateMark state={pending.state} withText />}</span>
      {children}
      {onSite && !info.sample && (
        <>
          <Button
            icon={ExternalLink}
            label="View on the site"
            shortcut="Shift+O"
            action={{ id: "view", keywords: "open browser" }}
            disabled={record.values.status === "trash"}
            onClick={view}
          />
          <Button
            icon={Wrench}
            label="Edit in wp-admin"
            action={{ id: "edit-in-admin" }}
            onClick={() => openLink(site, { page: "edit_in_admin", type: type.name, key })}
          />
        </>
      )}
      {removable && trashable && (
        <Button
          icon={Trash2}
          label="Move to trash"
          action={{ id: "trash" }}
          onClick={() => run({ action: "trash" }, "Moved to the trash")}
        />
      )}
      {more.length > 0 && (
        <Menu label="More actions" button={<Ellipsis aria-hidden />}>
          {more.map((action) => (
            <MenuItem key={action.label} icon={action.icon} onClick={action.run}>
              {action.label}
            </MenuItem>
          ))}
        </Menu>
      )}
    </header>
  );
}
