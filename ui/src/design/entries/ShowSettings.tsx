// Where a box shows.

import { useQueries } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { read } from "../../app/data";
import { useSite } from "../../app/site";
import { titleOf } from "../../kit/words";
import type { IdOrSlug, ShowRules, TypeInfo } from "../../shell";
import type { Scope } from "../model";
import { keyFrom } from "../rules/keys";
import { flawsUnder } from "../rules/sections";
import { Fold, OneOf, Setting } from "../settings/Setting";
import { SomeOf, Tokens } from "../settings/Tokens";
import { SCREENS, labelOf, rolesOf, screenTypes, templatesOf, typesOf } from "../siteChoices";

const TYPES_ARE: Partial<Record<ShowRules["on"], string>> = {
  post: "Post types",
  term: "Taxonomies",
  options: "Options pages",
};

export function ShowOn({ of }: { of: Scope<ShowRules> }): ReactNode {
  const { schema } = useSite();
  const { on, roles } = of.value;
  const types = TYPES_ARE[on];
  const cleared = { types: undefined, templates: undefined, parents: undefined, terms: undefined, roles };
  return (
    <>
      <OneOf
        of={{ ...of, set: (screen) => of.set({ ...cleared, ...screen }) }}
        name="on"
        label="Shows on"
        choices={SCREENS}
      />
      {types && (
        <SomeOf of={of} name="types" label={types} placeholder="Choose…" choices={screenTypes(schema, on)} />
      )}
    </>
  );
}

export function ShowOnlyIf({ of }: { of: Scope<ShowRules> }): ReactNode {
  const { schema } = useSite();
  const { on, types: names = [] } = of.value;
  const types = schema.types.filter(({ name, kind }) => kind === on && names.includes(name));
  const taxonomies = schema.types.filter(
    ({ name, kind }) =>
      kind === "term" &&
      types.some(({ values }) =>
        values.some(({ control }) => control.kind === "references" && control.target === name),
      ),
  );
  return (
    <Fold title="Only where…" of={of} members={["templates", "parents", "terms", "roles"]}>
      <p className="setting-hint">Every rule that you fill in must hold. One of its items is enough.</p>
      {on === "post" && (
        <SomeOf
          of={of}
          name="templates"
          label="The template is"
          placeholder="Any"
          choices={templatesOf(types)}
        />
      )}
      {on === "post" || of.value.parents?.length ? (
        <Parents of={of} types={types.filter(({ hierarchical }) => hierarchical)} />
      ) : null}
      {on === "post" && <Terms of={of} taxonomies={taxonomies} />}
      <SomeOf
        of={of}
        name="roles"
        label={on === "user" ? "The user has the role" : "The person editing has the role"}
        placeholder="Any"
        choices={rolesOf(schema)}
      />
    </Fold>
  );
}

const SUGGESTIONS = 12;

/** The records of several types that match, each with its slug. */
function useFound(
  types: TypeInfo[],
  search: string,
): { type: TypeInfo; id: number | string; title: string; slug: string }[] {
  const { site } = useSite();
  const query = { search: search || undefined, limit: SUGGESTIONS };
  const pages = useQueries({ queries: types.map(({ name }) => read("list", { site, type: name, query })) });
  const rows = types.flatMap((type, at) => pages[at]?.data?.rows.map((row) => ({ ...row, type })) ?? []);
  const records = useQueries({
    queries: rows.map(({ type, key }) => read("get", { site, type: type.name, key })),
  });
  return rows.flatMap(({ type, id, title }, at) => {
    const record = records[at]?.data;
    if (!record) return [];
    // The site makes the slug of a new record from its name.
    const { slug } = record.values;
    return [
      {
        type,
        id,
        title,
        slug: typeof slug === "string" && slug ? slug : keyFrom(title, "", 200).replaceAll("_", "-"),
      },
    ];
  });
}

const TOP = { value: "0", label: "None (top level)" };

function Parents({ of, types }: { of: Scope<ShowRules>; types: TypeInfo[] }): ReactNode {
  const { site } = useSite();
  const [search, setSearch] = useState("");
  const { parents = [] } = of.value;
  const ids = parents.filter((parent) => typeof parent === "number" && parent > 0);
  const known = useQueries({
    queries: types.flatMap(({ name }) => ids.map((id) => read("get", { site, type: name, key: String(id) }))),
  });
  const titles = known.flatMap(({ data }) =>
    data ? [{ value: String(data.id), label: titleOf(data) }] : [],
  );
  const found = useFound(types, search).map(({ id, slug, ...record }) => ({
    value: typeof id === "number" ? String(id) : slug,
    label: titleOf(record),
    detail: record.type.singular,
  }));
  const parse = (value: string): IdOrSlug => (/^\d{1,9}$/.test(value) ? Number(value) : value);
  return (
    <Setting label="The parent is" flaws={flawsUnder(of.flaws, ["parents"])}>
      {(id) => (
        <Tokens
          id={id}
          chosen={parents.map(String).map((value) => ({ value, label: labelOf([TOP, ...titles], value) }))}
          offered={[...(search ? [] : [TOP]), ...found.filter(({ value }) => value !== "")]}
          placeholder="Any"
          onSearch={setSearch}
          onAdd={(value) => of.set({ parents: [...parents, parse(value)] })}
          onRemove={(value) => of.set({ parents: parents.filter((parent) => String(parent) !== value) })}
        />
      )}
    </Setting>
  );
}

function Terms({ of, taxonomies }: { of: Scope<ShowRules>; taxonomies: TypeInfo[] }): ReactNode {
  const { schema } = useSite();
  const [search, setSearch] = useState("");
  const { terms = [] } = of.value;
  const found = useFound(taxonomies, search).filter(({ slug }) => slug !== "");
  const named = (term: string): string =>
    term.replace(/^([^:]*):/, (_, taxonomy: string) => `${labelOf(typesOf(schema, "term"), taxonomy)}: `);
  return (
    <Setting label="It has the term" flaws={flawsUnder(of.flaws, ["terms"])}>
      {(id) => (
        <Tokens
          id={id}
          chosen={terms.map((value) => ({ value, label: named(value) }))}
          offered={found.map((term) => ({
            value: `${term.type.name}:${term.slug}`,
            label: titleOf(term),
            detail: term.type.singular,
          }))}
          placeholder="Any"
          onSearch={setSearch}
          onAdd={(value) => of.set({ terms: [...terms, value] })}
          onRemove={(value) => of.set({ terms: terms.filter((term) => term !== value) })}
        />
      )}
    </Setting>
  );
}
