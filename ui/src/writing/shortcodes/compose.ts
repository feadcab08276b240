// A form's values as a shortcode from which WordPress's parser reads those same values.

import { isShown } from "../../fields/conditions";
import type { Values } from "../../fields/types";
import { asObject, asText, isObject, labelOf, member } from "../../fields/values";
import type { Field, Flaw, JsonValue } from "../../shell";

/**
 * WordPress runs stripcslashes() on each value. These signs would end the value or the shortcode, or be changed by
 * kses, wpautop or the parser itself.
 */
const UNSAFE = /["\\[\]<>&\u00a0\u200b\p{Cc}]/gu;

function quoted(value: string): string {
  const bytesOf = (sign: string): string =>
    [...new TextEncoder().encode(sign)].map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
  return `"${value.replace(UNSAFE, bytesOf)}"`;
}

const hasOpenTag = (text: string): boolean => text.lastIndexOf("<") > text.lastIndexOf(">");
const OPEN_TAG = "WordPress cannot read a < with no > after it in a shortcode. Write &lt; instead.";

function contentProblem(tag: string, text: string): string | undefined {
  if (text.includes(`[/${tag}]`)) return `[/${tag}] would end the shortcode early.`;
  if (hasOpenTag(text)) return OPEN_TAG;
  if (/<[^<>]*[[\]]/.test(text)) return "WordPress changes square brackets between < and >.";
  return /<!--\s+\/?wp:/.test(text) ? "A shortcode cannot enclose blocks." : undefined;
}

export interface Composed {
  text: string;
  /** Values that WordPress would not hand over as they are. */
  flaws: Flaw[];
}

/** `content` is the key of the field that is enclosed. Hidden and empty fields are left out. */
export function compose(tag: string, fields: Field[], values: Values, content = ""): Composed {
  const attributes: string[] = [];
  const flaws: Flaw[] = [];
  const refuse = (path: string[], message: string | undefined): void => {
    if (message) flaws.push({ path, code: "shortcode", message });
  };
  const add = (name: string, value: JsonValue, path: string[]): void => {
    if (isObject(value)) {
      for (const [key, inner] of Object.entries(value))
        add(key === "url" ? name : `${name}_${key}`, inner, path);
      return;
    }
    const items = (Array.isArray(value) ? value : [value]).map((item) =>
      asText(isObject(item) ? item.id : item),
    );
    if (Array.isArray(value) && items.some((item) => item.includes(",")))
      refuse(path, "Commas part the items of a list in a shortcode, so no item can have one.");
    const text = items.join(",");
    if (hasOpenTag(text)) refuse(path, OPEN_TAG);
    if (text !== "") attributes.push(` ${name}=${quoted(text)}`);
  };
  const addAll = (siblings: Field[], scopes: Values[], outer: string[]): void => {
    for (const field of siblings.filter((one) => one.type !== "heading" && isShown(one, scopes))) {
      const path = [...outer, field.key];
      const [name, value] = [path.join("_"), member(scopes[0] ?? {}, field.key)];
      if (field.type === "group") addAll(field.fields ?? [], [asObject(value), ...scopes], path);
      else if (field.type === "repeater")
        refuse(path, `A shortcode has no place for the rows of “${labelOf(field)}”.`);
      // Where on is the default, off must be said.
      else if (value === false) add(name, field.off || (field.default ? "0" : ""), path);
      else if (value === true) add(name, field.on ?? "1", path);
      else if (name !== content) add(name, value, path);
    }
  };
  addAll(fields, [values], []);

  const opening = `[${tag}${attributes.join("")}]`;
  const enclosing = fields.find(({ key }) => content !== "" && key === content);
  if (!enclosing) return { text: opening, flaws };
  const enclosed = isShown(enclosing, [values]) ? asText(member(values, content)) : "";
  refuse([content], contentProblem(tag, enclosed));
  // Even when empty, or a later closing tag would be taken for this one's.
  return { text: `${opening}${enclosed}[/${tag}]`, flaws };
}
