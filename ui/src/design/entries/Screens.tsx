import type { ReactNode } from "react";
import { useSite } from "../../app/site";
import { SaveProblem } from "../../editing/SaveProblem";
import { useEntry, useModel } from "../model";
import { SECTIONS } from "../rules/sections";
import { Flaws, Switch } from "../settings/Setting";
import { labelOf, screenTypes } from "../siteChoices";

export function ScreenSwitches({ type }: { type: string }): ReactNode {
  const screen = useEntry("screens", type, {});
  return (
    <>
      <Switch of={screen} name="hide_editor" label="Hide the editor" />
      <Switch of={screen} name="hide_custom_fields" label="Hide raw custom fields" />
      <Flaws flaws={screen.flaws.filter(({ path }) => path.length === 0)} />
      <SaveProblem editing={screen.editing} />
    </>
  );
}

/** Every post type, the site's own too. */
export function Screens(): ReactNode {
  const types = screenTypes(useSite().schema, "post");
  const keys = new Set([...types.map(({ value }) => value), ...Object.keys(useModel().design.screens)]);
  return (
    <div className="page narrow">
      <p className="muted">
        {SECTIONS.screens.purpose} {SECTIONS.screens.stays}
      </p>
      <div className="card">
        {[...keys].map((key) => (
          <div key={key} className="screen-line" role="group" aria-label={labelOf(types, key)}>
            <h2 className="clip spacer">{labelOf(types, key)}</h2>
            <ScreenSwitches type={key} />
          </div>
        ))}
      </div>
    </div>
  );
}
