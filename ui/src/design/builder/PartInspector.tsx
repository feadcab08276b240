import { ArrowDown, ArrowUp, Copy, Ellipsis, IndentDecrease, IndentIncrease, Trash2 } from "lucide-react";
import { useEffect, useRef } from "react";
import type { ReactNode } from "react";
import { Button } from "../../kit/Button";
import { Menu, MenuItem } from "../../kit/Menu";
import type { RowLayout } from "../../shell";
import { useModel } from "../model";
import type { Scope } from "../model";
import { FIELD_TYPES } from "../rules/fieldTypes";
import { gapFor, isField, landing } from "../rules/tree";
import type { Part } from "../rules/tree";
import { Flaws, Text } from "../settings/Setting";
import { FieldSettings } from "./FieldSettings";
import type { KeyQuestion } from "./KeySetting";
import { ownFlaws } from "./ownFlaws";
import { RowTitle } from "./TypeSettings";
import type { Builder } from "./useBuilder";

const MOVES = [
  { nudge: "up", icon: ArrowUp, label: "Move up" },
  { nudge: "down", icon: ArrowDown, label: "Move down" },
  { nudge: "in", icon: IndentIncrease, label: "Move into the field above" },
  { nudge: "out", icon: IndentDecrease, label: "Move out" },
] as const;

interface Props {
  builder: Builder;
  part: Part;
  onAsk: (question: KeyQuestion) => void;
}

/** The settings of the selected field or layout. */
export function PartInspector({ builder, part, onAsk }: Props): ReactNode {
  const { root, selected: path, focus } = builder;
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (focus?.on !== "label") return;
    const label = element.current?.querySelector<HTMLTextAreaElement>("textarea[name=label]");
    label?.focus();
    label?.select();
  }, [focus]);

  const scopeOf = <Value extends Part>(value: Value): Scope<Value> => ({
    value,
    flaws: ownFlaws(root.flaws, path),
    set: (members) => builder.change(path, { ...value, ...members }),
  });
  const moves = MOVES.flatMap((move) => {
    const gap = gapFor(root.value, path, move.nudge);
    return gap && landing(root.value, path, gap) ? [{ ...move, gap }] : [];
  });
  const noun = isField(part) ? "field" : "layout";
  return (
    <div ref={element}>
      <header>
        <h2 className="clip spacer">{isField(part) ? FIELD_TYPES[part.type].name : "Layout"}</h2>
        {useModel().read_only === null && (
          <>
            <Button
              icon={Copy}
              label={`Duplicate ${noun}`}
              shortcut="D"
              onClick={() => builder.duplicate(path)}
            />
            <Button icon={Trash2} label={`Remove ${noun}`} onClick={() => builder.remove(path)} />
            {moves.length > 0 && (
              <Menu label={`Move ${noun}`} button={<Ellipsis aria-hidden />}>
                {moves.map(({ icon, label, gap }) => (
                  <MenuItem key={label} icon={icon} onClick={() => builder.move(path, gap)}>
                    {label}
                  </MenuItem>
                ))}
              </Menu>
            )}
          </>
        )}
      </header>
      {isField(part) ? (
        <FieldSettings of={scopeOf(part)} builder={builder} onAsk={onAsk} />
      ) : (
        <LayoutSettings of={scopeOf(part)} builder={builder} />
      )}
    </div>
  );
}

function LayoutSettings({ of, builder }: { of: Scope<RowLayout>; builder: Builder }): ReactNode {
  const path = builder.selected;
  return (
    <div className="settings">
      <Flaws
        flaws={of.flaws.filter(({ path: [name = ""] }) => !["label", "key", "row_title"].includes(name))}
      />
      <Text
        of={of}
        name="label"
        label="Label"
        hint="One kind of row that the repeater offers."
        onChange={(label) => builder.relabel(path, label)}
      />
      <Text
        of={of}
        name="key"
        label="Key"
        code
        hint={
          builder.isNew(path)
            ? "Follows the label until you change it."
            : "Rows that were made with the old key no longer match this layout."
        }
      />
      <RowTitle of={of} />
    </div>
  );
}
