import { queries, readKey } from "../app/data";
import type { Slot } from "../editing/saveQueue";
import { call } from "../shell";
import type { Edit, Input, JsonValue, Section } from "../shell";

const jsonOf = (input: Input | undefined): JsonValue => (input && "json" in input ? input.json : null);

/** The save queue's write for a slot of the model, which is named `SECTION.KEY`. */
export async function saveEntry({ site, name }: Slot, { value, seen }: Edit, typing: boolean): Promise<void> {
  const [section, key] = name.split(".") as [Section, string];
  await call("edit_design", {
    site,
    edit: { section, key, entry: jsonOf(value), seen: jsonOf(seen), typing },
  });
  // The draft goes when this returns, so by then React must have the model from after the write.
  const queryKey = readKey("design", { site });
  const state = await call("design", { site }).catch(() => undefined);
  await queries.cancelQueries({ queryKey });
  if (state) queries.setQueryData(queryKey, state);
  await new Promise((resolve) => setTimeout(resolve));
}
