import { queries, readKey } from "../app/data";
import { asText } from "../controls/input";
import type { Slot } from "../editing/saveQueue";
import { call } from "../shell";
import type { Edit } from "../shell";

const SEPARATOR = " of item ";

/** The name of the save queue's slot for one value of a menu's item. */
export const lineSlot = (item: string, name: string): string => name + SEPARATOR + item;

export const isLineSlot = ({ name }: Slot): boolean => !name.startsWith("meta.") && name.includes(SEPARATOR);

export async function saveLine({ name: slot, ...menu }: Slot, { value }: Edit): Promise<void> {
  const [name = "", item = ""] = slot.split(SEPARATOR);
  await call("edit_menu", { ...menu, edit: { edit: "set", item, name, value: asText(value) } });
  // The draft goes when this returns, so by then React must have the lines from after the write.
  const queryKey = readKey("menu_lines", menu);
  const lines = await call("menu_lines", menu).catch(() => undefined);
  await queries.cancelQueries({ queryKey });
  if (lines) queries.setQueryData(queryKey, lines);
  await new Promise((resolve) => setTimeout(resolve));
}
