import { useState } from "react";
import type { ReactNode } from "react";
import type { RecordId, Target } from "../../shell/generated";
import { useAnswer } from "../hooks";
import { Picker } from "../parts/Picker";
import type { ControlProps } from "../types";
import { asItems } from "../values";

/** Posts, terms, users, menus or a sidebar. */
export function Reference(props: ControlProps): ReactNode {
  const { field, value, onChange, place } = props;
  const many = field.type === "relationship" || (field.multiple === true && field.type !== "sidebar");
  const ofOneType = ["user", "menu", "sidebar"].includes(field.type) || field.types?.length === 1;
  const ids = asItems(value);
  const question = ids.length > 0 ? JSON.stringify([field.type, field.types, [...ids].sort()]) : null;
  const known = useAnswer(question, () => place.host.lookUp(field, ids));
  // So that a choice has its title at once.
  const [offered, setOffered] = useState<Target[]>([]);

  const describe = (id: RecordId): Target => {
    const target = [...(known.value ?? []), ...offered].find((other) => String(other.id) === String(id));
    if (target) return { ...target, detail: ofOneType ? "" : target.detail };
    return { id, title: `#${id}`, detail: known.waiting || known.failure ? "" : "Not found" };
  };
  const search = async (text: string): Promise<Target[]> => {
    const targets = await place.host.search(field, text);
    setOffered((earlier) => [...targets, ...earlier].slice(0, 100));
    return targets;
  };
  return (
    <Picker
      {...props}
      many={many}
      // WordPress keeps no order among a post's terms.
      sortable={many && field.storage !== "taxonomy"}
      describe={describe}
      search={search}
      onChange={(next) => onChange(many ? next : (next[0] ?? null))}
    />
  );
}
