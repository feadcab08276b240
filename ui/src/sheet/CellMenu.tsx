import * as Ariakit from "@ariakit/react";
import { Fragment } from "react";
import type { ReactNode } from "react";
import { shortcutLabel } from "../app/shortcuts";
import type { Command } from "./commands";
import type { MenuRequest } from "./grid/Grid";

interface Props {
  at: MenuRequest;
  groups: Command[][];
  /** Gives the focus back to the grid, before the command runs and may take it elsewhere. */
  onClose: () => void;
}

export function CellMenu({ at: { x, y }, groups, onClose }: Props): ReactNode {
  const offered = groups
    .map((group) => group.filter(({ disabled }) => !disabled))
    .filter(({ length }) => length > 0);
  const item = ({ label, icon: Icon, key, shortcut, run }: Command): ReactNode => (
    <Ariakit.MenuItem
      key={label}
      className="popover-item"
      hideOnClick={false}
      onClick={() => {
        onClose();
        run();
      }}
    >
      {Icon && <Icon aria-hidden />}
      <span className="clip spacer">{label}</span>
      <span className="muted small">{shortcut ? shortcutLabel(shortcut) : key}</span>
    </Ariakit.MenuItem>
  );
  return (
    <Ariakit.MenuProvider open setOpen={(open) => open || onClose()}>
      <Ariakit.Menu
        className="popover sheet-menu"
        aria-label="Sheet"
        fixed
        overlap
        autoFocusOnHide={false}
        getAnchorRect={() => ({ x, y })}
        render={<div ref={focusOnce} />}
      >
        {offered.map((group, at) => (
          <Fragment key={at}>
            {at > 0 && <hr />}
            {group.map(item)}
          </Fragment>
        ))}
      </Ariakit.Menu>
    </Ariakit.MenuProvider>
  );
}

/** A menu that no button opened does not take the focus by itself. */
function focusOnce(menu: HTMLElement | null): void {
  requestAnimationFrame(() => menu?.focus({ preventScroll: true }));
}
