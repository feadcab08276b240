import * as Ariakit from "@ariakit/react";
import { Check, Columns3Cog, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import { Menu, MenuItem } from "../kit/Menu";
import { AS_DESIGNED, toggled } from "./arrangement";
import type { Boxes } from "./useBoxes";

function Choice(props: {
  radio?: boolean;
  on: boolean;
  onClick: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <Ariakit.MenuItem
      className="popover-item"
      role={props.radio ? "menuitemradio" : "menuitemcheckbox"}
      aria-checked={props.on}
      hideOnClick={props.radio ?? false}
      onClick={props.onClick}
    >
      {props.on ? <Check aria-hidden /> : <span className="icon-space" />}
      {props.children}
    </Ariakit.MenuItem>
  );
}

export function BoxMenu({ boxes: { form, arrange } }: { boxes: Boxes }): ReactNode {
  const { arrangement } = form;
  return (
    <Menu label="Arrange boxes" button={<Columns3Cog aria-hidden />}>
      {form.boxes.map(({ key, design }) => (
        <Choice
          key={key}
          on={!arrangement.hidden.includes(key)}
          onClick={() => arrange(toggled(arrangement, "hidden", key))}
        >
          {design.title}
        </Choice>
      ))}
      <Ariakit.MenuSeparator />
      {[true, false].map((one_column) => (
        <Choice
          key={String(one_column)}
          radio
          on={arrangement.one_column === one_column}
          onClick={() => arrange({ ...arrangement, one_column })}
        >
          {one_column ? "One column" : "Two columns"}
        </Choice>
      ))}
      <Ariakit.MenuSeparator />
      <MenuItem icon={RotateCcw} onClick={() => arrange(AS_DESIGNED)}>
        Arrange as designed
      </MenuItem>
    </Menu>
  );
}

/** A flaw keeps a record from being sent, so one in a hidden box must not go unseen. */
export function HiddenFlaws({ boxes: { form, isFlawed, arrange } }: { boxes: Boxes }): ReactNode {
  return form.boxes
    .filter((box) => form.arrangement.hidden.includes(box.key) && isFlawed(box))
    .map(({ key, design }) => (
      <Callout
        key={key}
        tone="warning"
        actions={<Button onClick={() => arrange(toggled(form.arrangement, "hidden", key))}>Show</Button>}
      >
        The hidden box “{design.title}” has a problem.
      </Callout>
    ));
}
