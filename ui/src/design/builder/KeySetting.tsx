import { useMutation } from "@tanstack/react-query";
import { useEffect, useId, useState } from "react";
import type { ReactNode } from "react";
import { step, write } from "../../app/actions";
import { useSite } from "../../app/site";
import { saves } from "../../editing/saves";
import { Button } from "../../kit/Button";
import { Callout, Failure } from "../../kit/Callout";
import { Dialog } from "../../kit/Dialog";
import { toast, toastProblem } from "../../kit/Toasts";
import { count, titleOf } from "../../kit/words";
import { asProblem, call } from "../../shell";
import type { Flaw, KeyChange, KeyMove } from "../../shell";
import { Setting } from "../settings/Setting";

/** A change that waits for the user to say what becomes of the data. */
export interface KeyQuestion {
  from: string;
  change: KeyChange;
  move: KeyMove;
}

interface Props {
  label: string;
  hint: string;
  value: string;
  flaws: Flaw[];
  field: Omit<KeyChange, "new_key">;
  /** Nothing can have been entered in a new field, so what is under its key belongs to something else. */
  isNew: boolean;
  onAsk: (question: KeyQuestion) => void;
}

/** Unlike other settings a key is taken when it is complete, since each change may move data. */
export function KeySetting({ label, hint, value, flaws, field, isNew, onAsk }: Props): ReactNode {
  const { site } = useSite();
  const [typed, setTyped] = useState<string>();
  const changing = useMutation({
    mutationFn: async (new_key: string) => {
      const change = { ...field, new_key };
      await saves.flush();
      const move = isNew ? undefined : await call("preview_key_change", { site, change });
      if (move && move.records + move.skipped > 0) onAsk({ from: value, change, move });
      else await write(site, () => call("change_key", { site, change, move_data: false }));
    },
    onSuccess: () => setTyped(undefined),
    // The click that ended the typing may have put another field here.
    onError: toastProblem,
  });
  const commit = (): void => {
    if (typed === undefined || !changing.isIdle) return;
    if (typed.trim() === value) setTyped(undefined);
    else changing.mutate(typed.trim());
  };
  const type = (text: string | undefined): void => {
    changing.reset();
    setTyped(text);
  };
  return (
    <Setting
      label={label}
      hint={typed === undefined ? hint : "Enter changes it. Esc leaves it as it was."}
      flaws={changing.error ? [asProblem(changing.error)] : flaws}
    >
      {(id) => (
        <input
          id={id}
          type="text"
          className="code"
          spellCheck={false}
          value={typed ?? value}
          onChange={({ target }) => type(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === "Enter") commit();
            if (key === "Escape") type(undefined);
          }}
        />
      )}
    </Setting>
  );
}

export function KeyDialog({ question, onClose }: { question: KeyQuestion; onClose: () => void }): ReactNode {
  const { site } = useSite();
  const { from, change, move } = question;
  const changing = useMutation({
    mutationFn: (move_data: boolean) => write(site, () => call("change_key", { site, change, move_data })),
    onSuccess: ({ records }, moved) => {
      onClose();
      const done = moved ? `Moved the data of ${count(records, "record")}` : "Key changed";
      toast(done, { label: "Undo", run: () => step(site, "undo") });
    },
  });
  // The user has just pressed Enter, and a second press should not leave the data behind.
  const safest = useId();
  useEffect(() => document.getElementById(safest)?.focus(), [safest]);
  const total = move.records + move.skipped;
  return (
    <Dialog title="Move the data to the new key?" onClose={onClose}>
      <p>
        {count(total, "record has", "records have")} data under <code>{from}</code>. If you just change the
        key to <code>{change.new_key}</code>, that data stays where it is and the field no longer shows it.
      </p>
      {move.examples.length > 0 && (
        <dl className="key-examples">
          {move.examples.map((example, at) => (
            <div key={at}>
              <dt className="clip">{titleOf(example)}</dt>
              <dd className="clip muted">{example.value}</dd>
            </div>
          ))}
          {move.records > move.examples.length && (
            <div className="muted">and {(move.records - move.examples.length).toLocaleString()} more</div>
          )}
        </dl>
      )}
      {move.skipped > 0 && (
        <Callout tone="warning">
          {count(move.skipped, "record")} will be skipped: the new key already has data there, or you may not
          edit {move.skipped === 1 ? "it" : "them"}.
        </Callout>
      )}
      <p className="muted">A theme that reads the old key needs the same change.</p>
      <Failure error={changing.error} />
      <footer>
        <Button disabled={changing.isPending} onClick={() => changing.mutate(false)}>
          Just change the key
        </Button>
        <Button
          id={safest}
          tone="primary"
          disabled={changing.isPending || move.records === 0}
          onClick={() => changing.mutate(true)}
        >
          Move the data
        </Button>
      </footer>
    </Dialog>
  );
}
