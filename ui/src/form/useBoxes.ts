import { useState } from "react";
import { attempt } from "../app/actions";
import { refreshStore } from "../app/data";
import type { FieldHost } from "../fields";
import { call } from "../shell";
import type { Arrangement, Form, FormBox, RecordRef, SiteRecord } from "../shell";
import { columnsOf } from "./arrangement";
import type { Column } from "./arrangement";
import { useFieldHost } from "./host";
import { useFormEditing } from "./useFormEditing";
import type { FormEditing } from "./useFormEditing";

/** A record's boxes, with all that it takes to draw, edit and arrange them. */
export interface Boxes {
  target: RecordRef;
  record: SiteRecord;
  form: Form;
  columns: Record<Column, FormBox[]>;
  host: FieldHost;
  editing: FormEditing;
  readOnly: boolean;
  isFlawed: (box: FormBox) => boolean;
  arrange: (arrangement: Arrangement) => void;
}

/** Arrangements are stored one after another, so that the last one made is the one that stays. */
let storing: Promise<unknown> = Promise.resolve();

export function useBoxes(target: RecordRef, record: SiteRecord, stored: Form): Boxes {
  const { site, type } = target;
  // Wins over the stored one, which may be a move behind.
  const [made, setMade] = useState<Arrangement>();
  const form = made ? { ...stored, arrangement: made } : stored;
  return {
    target,
    record,
    form,
    columns: columnsOf(form.arrangement, form.boxes),
    host: useFieldHost(record),
    editing: useFormEditing(target, form),
    readOnly: record.read_only !== null,
    isFlawed: ({ design }) => form.flaws.some(({ path }) => design.fields.some(({ key }) => key === path[0])),
    arrange: (arrangement) => {
      setMade(arrangement);
      const store = (): Promise<null> => call("arrange", { site, type, arrangement });
      storing = storing.then(store, store);
      attempt(storing.then(() => refreshStore(site)));
    },
  };
}
