import { Ellipsis, ExternalLink, Pause, Play, RotateCcw, Trash2, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt, openLink } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Menu, MenuItem } from "../kit/Menu";
import { StateMark } from "../kit/StateMark";
import type { Action, SiteRecord, TypeInfo } from "../shell";

interface Props {
  record: SiteRecord;
  type: TypeInfo;
  /** More buttons. */
  children?: ReactNode;
}

export function RecordToolbar({ record, type, children }: Props): ReactNode {
  const { site } = useSite();
  const { key, id, pending } = record;
  const run = (action: Action, done?: string): void => attempt(apply(site, type.name, [key], action, done));
  const onSite = typeof id === "number";
  const removable = record.can_delete && pending?.intent !== "delete";
  const trashable = type.can_trash && record.values.status !== "trash";
  const isOptions = type.kind === "options";
  const held = pending?.state === "held";

  return (
    <header className="toolbar">
      <span className="muted nowrap">
        {isOptions ? "Options page" : type.singular}{" "}
        {type.kind !== "settings" && !isOptions && (onSite ? `#${id}` : "· not on the site yet")}
      </span>
      <span className="spacer row">{pending && <StateMark state={pending.state} withText />}</span>
      {children}
      {onSite && (
        <>
          <Button
            icon={ExternalLink}
            label="View on the site"
            onClick={() => openLink(site, { page: "view", type: type.name, key })}
          />
          <Button
            icon={Wrench}
            label="Edit in wp-admin"
            onClick={() => openLink(site, { page: "edit_in_admin", type: type.name, key })}
          />
        </>
      )}
      {removable && trashable && (
        <Button
          icon={Trash2}
          label="Move to trash"
          onClick={() => run({ action: "trash" }, "Moved to the trash")}
        />
      )}
      {(pending !== null || removable) && (
        <Menu label="More actions" button={<Ellipsis aria-hidden />}>
          {pending && (
            <>
              <MenuItem icon={held ? Play : Pause} onClick={() => run({ action: held ? "release" : "hold" })}>
                {held ? "Release for the next sync" : "Hold back from syncs"}
              </MenuItem>
              <MenuItem
                icon={RotateCcw}
                onClick={() => run({ action: "revert", names: [] }, "Changes discarded")}
              >
                Discard unsent changes
              </MenuItem>
            </>
          )}
          {removable && (
            <MenuItem
              icon={Trash2}
              onClick={() =>
                run({ action: "delete" }, onSite ? "Will be deleted at the next sync" : "Deleted")
              }
            >
              Delete permanently
            </MenuItem>
          )}
        </Menu>
      )}
    </header>
  );
}
