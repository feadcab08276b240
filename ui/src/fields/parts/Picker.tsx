import type { ReactNode } from "react";
import type { RecordId } from "../../shell/generated";
import type { ControlProps } from "../types";
import { asItems, moved } from "../values";
import { Combobox, OptionText } from "./Combobox";
import type { Option } from "./Combobox";
import { GlyphButton } from "./Glyph";
import { Grip } from "./Grip";

interface Props extends Pick<ControlProps, "value" | "place" | "labelled"> {
  many: boolean;
  sortable?: boolean;
  columns?: number;
  describe: (id: RecordId) => Option;
  search: (text: string) => Promise<Option[]>;
  onChange: (ids: RecordId[]) => void;
}

/** What has been chosen, and a search for more. */
export function Picker(props: Props): ReactNode {
  const { value, place, labelled, many, sortable, columns, describe, search, onChange } = props;
  const ids = asItems(value);
  const remove = (index: number): void => {
    document.getElementById(labelled.id)?.focus();
    onChange(ids.filter((_, other) => other !== index));
  };
  const item = (id: RecordId, index: number): ReactNode => {
    const option = describe(id);
    return (
      <li key={ids.indexOf(id) === index ? id : `${id} again at ${index}`} data-sortable>
        {sortable && !place.readOnly && ids.length > 1 && (
          <Grip
            title={option.title}
            index={index}
            count={ids.length}
            onMove={(to) => onChange(moved(ids, index, to))}
          />
        )}
        <OptionText option={option} />
        {!place.readOnly && (
          <GlyphButton shape="cross" label={`Remove ${option.title}`} onClick={() => remove(index)} />
        )}
      </li>
    );
  };

  return (
    <div className={`fw-picker ${many ? "fw-many" : "fw-one"} ${sortable ? "fw-ordered" : ""}`}>
      {ids.length > 0 && <ul aria-labelledby={labelled["aria-labelledby"]}>{ids.map(item)}</ul>}
      {place.readOnly ? (
        ids.length === 0 && <span className="fw-none">None</span>
      ) : (
        <Combobox
          labelled={labelled}
          placeholder={ids.length === 0 ? "Search…" : many ? "Add…" : ""}
          search={search}
          taken={ids.map(String)}
          columns={columns}
          onPick={({ id }) => onChange(many ? [...ids, id] : [id])}
        />
      )}
    </div>
  );
}
