// Beside the site map: the choices of the selected pages, or the type's defaults.

import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, step, write } from "../app/actions";
import { showRecord } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { toast } from "../kit/Toasts";
import { call } from "../shell";
import type { Assignments, MapPage, Slot, TypeInfo } from "../shell";
import { Choices } from "./Choices";
import { INHERIT, commonOwn } from "./effects";

export function DefaultsPanel({ type, defaults }: { type: TypeInfo; defaults: Assignments }): ReactNode {
  const { site } = useSite();
  const choose = ({ name }: Slot, choice: string): void =>
    attempt(
      write(site, () => call("assign_defaults", { site, type: type.name, choices: { [name]: choice } })),
    );
  return (
    <>
      <h2>Defaults for {type.label}</h2>
      <p className="muted">
        These show wherever no {type.singular.toLowerCase()} has chosen.{" "}
        {defaults.can_edit
          ? "Select in the list to choose for some only."
          : "Only an account that may edit menus and widgets can change them."}
      </p>
      <Choices
        slots={defaults.slots}
        effects={[defaults.effects]}
        disabled={!defaults.can_edit}
        inherit="The theme’s own"
        onChoose={choose}
      />
    </>
  );
}

interface SelectionProps {
  type: TypeInfo;
  slots: Slot[];
  pages: MapPage[];
  below: MapPage[];
}

export function SelectionPanel({ type, slots, pages, below }: SelectionProps): ReactNode {
  const { site } = useSite();
  const [wholeBranch, setWholeBranch] = useState(false);
  const counted = ({ length }: MapPage[]): string =>
    `${length.toLocaleString()} ${(length === 1 ? type.singular : type.label).toLowerCase()}`;
  const only = pages.length === 1 ? pages[0] : undefined;
  const name = only ? only.title || "(no title)" : counted(pages);
  const canEdit = pages.every((page) => page.can_edit);

  const assign = (slot: Slot, choice: string, branch: boolean): void => {
    const keys = pages.map(({ key }) => key);
    const request = { site, type: type.name, keys, choices: { [slot.name]: choice }, branch };
    const done = `Assigned to ${name}${branch ? ` and ${counted(below)} below` : ""}`;
    const undo = { label: "Undo", run: () => step(site, "undo") };
    attempt(write(site, () => call("assign", request)).then(() => toast(done, undo)));
  };
  const dissent = (slot: Slot, column: number): ReactNode => {
    const others = below.filter(({ effects }) => effects[column]?.by === "own");
    const own = commonOwn(pages.flatMap(({ effects }) => effects[column] ?? []));
    const isOffered = own === INHERIT || own === "none" || slot.choices.some(({ value }) => value === own);
    if (others.length === 0) return null;
    return (
      <p className="dissent small">
        <span className="spacer">Own choice on {counted(others)} below</span>
        {canEdit && own !== undefined && isOffered && (
          <Button label={`Clear ${slot.label} below`} onClick={() => assign(slot, own, true)}>
            Clear
          </Button>
        )}
      </p>
    );
  };

  return (
    <>
      <div className="row">
        <h2 className="clip spacer">{name}</h2>
        {only && <Button onClick={() => showRecord(type.name, only.key)}>Open</Button>}
      </div>
      {!canEdit && <p className="muted">This account may not edit {only ? "it" : "all of them"}.</p>}
      {canEdit && below.length > 0 && (
        <label className="whole-branch">
          <input
            type="checkbox"
            checked={wholeBranch}
            onChange={({ target }) => setWholeBranch(target.checked)}
          />
          <span>
            Assign to the whole branch
            <span className="muted small">Also replaces what is chosen on the {counted(below)} below.</span>
          </span>
        </label>
      )}
      <Choices
        slots={slots}
        effects={pages.map(({ effects }) => effects)}
        disabled={!canEdit}
        onChoose={(slot, choice) => assign(slot, choice, wholeBranch && below.length > 0)}
        below={dissent}
      />
    </>
  );
}
