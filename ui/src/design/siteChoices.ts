// What the site has, as choices for a picker.

import type { Choice, Kind, Schema, Screen, TypeInfo } from "../shell";

export const SCREENS: { value: Screen; label: string }[] = [
  { value: "post", label: "Posts, pages and other content" },
  { value: "term", label: "Terms, such as categories" },
  { value: "user", label: "Users" },
  { value: "comment", label: "Comments" },
  { value: "options", label: "Options pages" },
];

export function typesOf(schema: Schema, kind: Kind): Choice[] {
  return schema.types
    .filter((type) => type.kind === kind && type.name !== "wp_navigation")
    .map(({ name, label }) => ({ value: name.replace(/^options:/, ""), label }));
}

/** What a box can be put on. The site has attachments even where the app does not list them. */
export function screenTypes(schema: Schema, screen: Screen): Choice[] {
  const types = typesOf(schema, screen);
  if (screen !== "post" || types.some(({ value }) => value === "attachment")) return types;
  return [...types, { value: "attachment", label: "Media" }];
}

function choicesOf(types: TypeInfo[], value: string): Choice[] {
  const all = types.flatMap(({ values }) => {
    const control = values.find(({ name }) => name === value)?.control;
    return control && "choices" in control ? control.choices : [];
  });
  return [...new Map(all.map((choice) => [choice.value, choice])).values()];
}

export function rolesOf(schema: Schema): Choice[] {
  return choicesOf(schema.types, "roles");
}

export function templatesOf(types: TypeInfo[]): Choice[] {
  const own = choicesOf(types, "template").filter(({ value }) => value !== "" && value !== "default");
  return [{ value: "default", label: "Default template" }, ...own];
}

export function labelOf(choices: readonly Choice[], value: string): string {
  return choices.find((choice) => choice.value === value)?.label ?? value;
}
