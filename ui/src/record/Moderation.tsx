import { Ban, Check, CornerUpLeft, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt, createAndShow } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import type { Action, SiteRecord } from "../shell";

export function setStatus(status: string): Action {
  return { action: "set", edits: [{ name: "status", value: { json: status } }] };
}

/** Approve, unapprove, mark as spam, reply. */
export function Moderation({ comment }: { comment: SiteRecord }): ReactNode {
  const { site } = useSite();
  const { status, post = 0 } = comment.values;
  const moderate = (next: string): void => attempt(apply(site, comment.type, [comment.key], setStatus(next)));
  const reply = (): void =>
    createAndShow(site, comment.type, [
      { name: "post", value: { json: post } },
      { name: "parent", value: { json: comment.id } },
    ]);
  if (status === "trash") return null;
  return (
    <div className="row" role="group" aria-label="Moderate">
      {comment.read_only === null && (
        <>
          {status === "approved" ? (
            <Button icon={Undo2} onClick={() => moderate("hold")}>
              Unapprove
            </Button>
          ) : (
            <Button tone="primary" icon={Check} onClick={() => moderate("approved")}>
              Approve
            </Button>
          )}
          <Button icon={Ban} onClick={() => moderate(status === "spam" ? "hold" : "spam")}>
            {status === "spam" ? "Not spam" : "Spam"}
          </Button>
        </>
      )}
      <Button icon={CornerUpLeft} onClick={reply}>
        Reply
      </Button>
    </div>
  );
}
