// Our bar's buttons for the block editor, and the panel that they open beside it.

import {
  BlockInspector,
  __experimentalLibrary as Library,
  __experimentalListView as ListView,
} from "@wordpress/block-editor";
import { createBlock } from "@wordpress/blocks";
import { ChevronDown, Copy, ListTree, Plus, Redo2, Repeat2, SlidersHorizontal, Undo2, X } from "lucide-react";
import { useEffect, useRef } from "react";
import type { ReactNode } from "react";
import { useSite } from "../../app/site";
import { Button } from "../../kit/Button";
import { Menu, MenuItem } from "../../kit/Menu";
import { showPanel, useView } from "../view";
import type { Panel } from "../view";
import { readBlocks } from "./format";
import { insertAtCaret } from "./insert";
import { usePatterns } from "./patterns";
import type { Pattern } from "./patterns";
import { useEditor } from "./store";
import type { PostSession } from "./useSession";
import { watchCanvas } from "./watch";

const PANELS = {
  inserter: { title: "Add a block", icon: Plus, shortcut: "Shift+A" },
  outline: { title: "List view", icon: ListTree, shortcut: ";" },
  settings: { title: "Block settings", icon: SlidersHorizontal, shortcut: "." },
};

interface Props {
  session: PostSession;
  onStep: (direction: "undo" | "redo") => void;
  /** Puts the focus back in the text. */
  onReturn: () => void;
}

export function Tools({ session, onStep, onReturn }: Props): ReactNode {
  const open = useView(({ panel }) => panel);
  const toggle = (panel: Panel): ReactNode => {
    const { title, ...rest } = PANELS[panel];
    const flip = (): void => {
      showPanel(open === panel ? null : panel);
      if (open === panel) onReturn();
    };
    return (
      <Button
        {...rest}
        label={title}
        action={{ menu: "view" }}
        aria-pressed={open === panel}
        onClick={flip}
      />
    );
  };
  return (
    <>
      {toggle("inserter")}
      {toggle("outline")}
      {toggle("settings")}
      <hr />
      <Button
        icon={Undo2}
        label="Undo in the content"
        disabled={!session.can("undo")}
        onClick={() => onStep("undo")}
      />
      <Button
        icon={Redo2}
        label="Redo in the content"
        disabled={!session.can("redo")}
        onClick={() => onStep("redo")}
      />
    </>
  );
}

function PatternMenu(): ReactNode {
  const patterns = usePatterns();
  const editor = useEditor();
  const insert = ({ id, content, wp_pattern_sync_status: status }: Pattern): void => {
    const blocks = status === "unsynced" ? readBlocks(content.raw) : [createBlock("core/block", { ref: id })];
    insertAtCaret(editor(), blocks);
    showPanel(null);
  };
  if (patterns.length === 0) return null;
  return (
    <Menu
      label="Patterns"
      className="button quiet"
      button={
        <>
          Patterns <ChevronDown aria-hidden />
        </>
      }
    >
      {patterns.map((pattern) => (
        <MenuItem
          key={pattern.id}
          icon={pattern.wp_pattern_sync_status ? Copy : Repeat2}
          onClick={() => insert(pattern)}
        >
          {pattern.title.raw || "Untitled"}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function SidePanel({ panel, onReturn }: { panel: Panel } & Pick<Props, "onReturn">): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const find = (selector: string): HTMLElement | null | undefined =>
      element.current?.querySelector(selector);
    (find("input[type=search], tr.is-selected a") ?? find("tr a") ?? element.current)?.focus();
  }, [panel]);
  const { site } = useSite();
  useEffect(() => (element.current ? watchCanvas(site, element.current, ".block-panel") : undefined), [site]);
  const close = (): void => {
    showPanel(null);
    onReturn();
  };
  return (
    <div
      ref={element}
      className="block-editor block-panel"
      data-panel={panel}
      role="presentation"
      tabIndex={-1}
      onKeyDown={({ key, target, currentTarget, defaultPrevented }) => {
        if (key === "Escape" && !defaultPrevented && currentTarget.contains(target as Node)) close();
      }}
    >
      <div className="block-panel-head">
        <h2 className="spacer">{PANELS[panel].title}</h2>
        {panel === "inserter" && <PatternMenu />}
        <Button icon={X} label="Back to the details" onClick={close} />
      </div>
      <div className="block-panel-body">
        {panel === "inserter" && (
          <Library onSelect={() => showPanel(null)} onClose={close} shouldFocusBlock />
        )}
        {panel === "outline" && <ListView isExpanded description="The blocks of the content" />}
        {panel === "settings" && <BlockInspector />}
      </div>
    </div>
  );
}
