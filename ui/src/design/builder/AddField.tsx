import * as Ariakit from "@ariakit/react";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { FieldType } from "../../shell";
import { useModel } from "../model";
import { FIELD_TYPES } from "../rules/fieldTypes";
import { DEEPEST, depthOf } from "../rules/tree";
import type { Path } from "../rules/tree";
import type { Builder } from "./useBuilder";

const TYPES = Object.keys(FIELD_TYPES) as FieldType[];
const FAMILIES = [...new Set(TYPES.map((type) => FIELD_TYPES[type].family))];

/** Every type at a glance, by family. */
export function AddField({
  builder,
  list,
  label,
}: {
  builder: Builder;
  list: Path;
  label: string;
}): ReactNode {
  const { section, key } = builder.entry;
  const sets = Object.keys(useModel().design.field_sets).filter(
    (set) => section !== "field_sets" || set !== key,
  );
  const unfit = (type: FieldType): boolean =>
    (section === "shortcodes" && (type === "repeater" || type === "relationship")) ||
    (type === "set"
      ? sets.length === 0
      : FIELD_TYPES[type].own.includes("fields") && depthOf(list) >= DEEPEST);
  return (
    <Ariakit.MenuProvider placement="bottom-start">
      <Ariakit.MenuButton className="outline-add" aria-label={label}>
        <Plus aria-hidden />
        Add field
      </Ariakit.MenuButton>
      {/* The new field's label takes the focus. */}
      <Ariakit.Menu
        className="popover type-menu"
        gutter={4}
        portal
        unmountOnHide
        autoFocusOnHide={() => document.activeElement?.closest(".design-inspector") == null}
      >
        {FAMILIES.map((family) => (
          <Ariakit.MenuGroup key={family}>
            <Ariakit.MenuGroupLabel className="type-family">{family}</Ariakit.MenuGroupLabel>
            {TYPES.filter((type) => FIELD_TYPES[type].family === family).map((type) => {
              const { icon: Icon, name } = FIELD_TYPES[type];
              return (
                <Ariakit.MenuItem
                  key={type}
                  className="popover-item"
                  disabled={unfit(type)}
                  onClick={() => builder.addField(list, type)}
                >
                  <Icon aria-hidden />
                  {name}
                </Ariakit.MenuItem>
              );
            })}
          </Ariakit.MenuGroup>
        ))}
      </Ariakit.Menu>
    </Ariakit.MenuProvider>
  );
}
