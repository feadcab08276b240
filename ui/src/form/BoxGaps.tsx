import { Unlink, Wrench } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, openLink, write } from "../app/actions";
import { labelOf } from "../fields/values";
import { Button } from "../kit/Button";
import { count } from "../kit/words";
import { call } from "../shell";
import type { FormBox, MissingControl } from "../shell";
import { AssignControl } from "./AssignControl";
import type { Boxes } from "./useBoxes";

const nameOf = ({ label, name }: MissingControl): string => label || name || "A control without a name";

/** Under a box of the site's own: what it cannot show, and the controls that the user has assigned. */
export function BoxGaps({ boxes, box }: { boxes: Boxes; box: FormBox }): ReactNode {
  const { target, record } = boxes;
  const { site, type, key } = target;
  const [assigning, setAssigning] = useState<MissingControl>();
  const missing = box.missing ?? [];
  const assigned = box.design.fields.filter((field) => field.site?.assigned);
  const needsAdmin = box.source !== "rest" && (Boolean(box.problem) || missing.length > 0);
  if (!box.problem && missing.length === 0 && assigned.length === 0) return null;

  const unassign = (field: string): void =>
    attempt(write(site, () => call("unassign_control", { site, type, key: field })));
  return (
    <footer className="box-gaps">
      {box.problem && <p>{box.problem}</p>}
      {missing.length > 0 && (
        <details open={box.design.fields.length === 0 || missing.length <= 2}>
          <summary>{count(missing.length, "field")} not shown here</summary>
          <ul>
            {missing.map((control, at) => (
              <li key={at}>
                <span className="spacer">
                  <b>{nameOf(control)}</b> {control.reason}
                </span>
                {control.control && !boxes.readOnly && (
                  <Button label={`Assign ${nameOf(control)} to a key`} onClick={() => setAssigning(control)}>
                    Assign…
                  </Button>
                )}
              </li>
            ))}
          </ul>
        </details>
      )}
      {assigned.map((field) => (
        <p key={field.key} className="row">
          <span className="spacer">
            You assigned <b>{labelOf(field)}</b> to <code>{field.key}</code>.
          </span>
          <Button icon={Unlink} label={`Unassign ${labelOf(field)}`} onClick={() => unassign(field.key)} />
        </p>
      ))}
      {needsAdmin &&
        (typeof record.id === "number" ? (
          <button
            type="button"
            className="link row"
            onClick={() => openLink(site, { page: "edit_in_admin", type, key })}
          >
            <Wrench aria-hidden /> Open in wp-admin
          </button>
        ) : (
          <p>After a sync, you can fill in the rest in wp-admin.</p>
        ))}
      {assigning && (
        <AssignControl
          target={target}
          missing={assigning}
          keys={record.meta.map((entry) => entry.key).filter((name) => !boxes.form.mapped.includes(name))}
          onClose={() => setAssigning(undefined)}
        />
      )}
    </footer>
  );
}
