import { attempt } from "../app/actions";
import { queries, readKey, refreshStore } from "../app/data";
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
  form: Form;
  columns: Record<Column, FormBox[]>;
  host: FieldHost;
  editing: FormEditing;
  readOnly: boolean;
  isFlawed: (box: FormBox) => boolean;
  arrange: (arrangement: Arrangement) => void;
}

export function useBoxes(target: RecordRef, record: SiteRecord, form: Form): Boxes {
  const { site, type } = target;
  return {
    form,
    columns: columnsOf(form.arrangement, form.boxes),
    host: useFieldHost(record),
    editing: useFormEditing(target, form),
    readOnly: record.read_only !== null,
    isFlawed: ({ design }) => form.flaws.some(({ path }) => design.fields.some(({ key }) => key === path[0])),
    arrange: (arrangement) => {
      // Shown at once, so that a dropped box does not jump back first.
      queries.setQueryData(readKey("form", target), { ...form, arrangement });
      attempt(call("arrange", { site, type, arrangement }).finally(() => void refreshStore(site)));
    },
  };
}
