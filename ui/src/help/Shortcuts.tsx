// Lists the shortcuts that work just now, and the keys of lists and trees.

import type { ReactNode } from "react";
import { useRegistered } from "../app/registry";
import type { Registered } from "../app/registry";
import { MAC, shortcutLabel } from "../app/shortcuts";
import { Dialog } from "../kit/Dialog";

type Keys = [what: string, keys: string];

const IN_LISTS: Keys[] = [
  ["Search the list", shortcutLabel("F")],
  ["Go to the list", shortcutLabel("L")],
  ["Select a range", "Shift+↑ ↓"],
  ["Select all", shortcutLabel("A")],
  ["Edit the selected record", "Enter"],
  ["Move to the trash", MAC ? "⌘⌫" : "Delete"],
  ["Move a row of a tree", `${MAC ? "⌥" : "Alt+"}↑ ↓ → ←`],
];

export function Shortcuts({ onClose }: { onClose: () => void }): ReactNode {
  const actions = useRegistered();
  const among = (isWanted: (action: Registered) => boolean): Keys[] =>
    actions
      .filter(isWanted)
      .flatMap(({ label, shortcut }): Keys[] =>
        label && shortcut ? [[label, shortcutLabel(shortcut)]] : [],
      );
  const sections: [string, Keys[]][] = [
    ["Anywhere", among(({ scope, menu }) => scope === "app" && menu !== "go")],
    ["On this screen", among(({ scope }) => scope === "screen")],
    ["Go to", among(({ menu }) => menu === "go")],
    ["Lists and trees", IN_LISTS],
  ];
  return (
    <Dialog title="Keyboard shortcuts" className="shortcuts" onClose={onClose}>
      <div className="shortcut-columns">
        {sections
          .filter(([, lines]) => lines.length > 0)
          .map(([title, lines]) => (
            <section key={title}>
              <h3>{title}</h3>
              <dl>
                {lines.map(([what, keys]) => (
                  <div key={keys} className="row">
                    <dt className="clip spacer">{what}</dt>
                    <dd>
                      <kbd>{keys}</kbd>
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
      </div>
      <p className="muted small">
        {shortcutLabel("K")} opens the palette too, except in rich text, where it makes a link.
      </p>
    </Dialog>
  );
}
