// Post types, taxonomies and options pages: a page of settings beside the boxes that they have.

import { ArrowRight, Plus } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { showRecord } from "../../app/navigation";
import { useSite, useType } from "../../app/site";
import { Button } from "../../kit/Button";
import { hostOf } from "../../kit/words";
import type { OptionsPageDesign, PostTypeDesign, Screen, Support, TaxonomyDesign } from "../../shell";
import { EntryLine } from "../EntryLine";
import { useModel } from "../model";
import type { Scope } from "../model";
import { NewEntry } from "../NewEntry";
import { flawsUnder } from "../rules/sections";
import { OneField } from "../settings/OneField";
import { Flaws, Setting, Switch, Text } from "../settings/Setting";
import { Capability, SomeOf } from "../settings/Tokens";
import { typesOf } from "../siteChoices";
import { ScreenSwitches } from "./Screens";
import { POST_WORDING, TERM_WORDING, Wording } from "./Wording";

const SUPPORTS: Record<Support, string> = {
  title: "Title",
  editor: "Editor",
  excerpt: "Excerpt",
  author: "Author",
  thumbnail: "Featured image",
  comments: "Comments",
  trackbacks: "Pingbacks",
  revisions: "Revisions",
  "page-attributes": "Order",
  "post-formats": "Formats",
  "custom-fields": "Custom fields",
};

interface Props<Value> {
  entryKey: string;
  of: Scope<Value>;
}

export function PostTypeEditor({ entryKey, of }: Props<PostTypeDesign>): ReactNode {
  const { schema } = useSite();
  const supports = of.value.supports ?? ["title", "editor"];
  return (
    <TypePage on="post" entryKey={entryKey}>
      <Panel title="Name">
        <Names of={of} />
        <IconSetting of={of} />
      </Panel>
      <Panel title="Editing">
        <Setting label="Each one has" flaws={flawsUnder(of.flaws, ["supports"])}>
          <div className="supports">
            {(Object.keys(SUPPORTS) as Support[]).map((support) => (
              <label key={support}>
                <input
                  type="checkbox"
                  checked={supports.includes(support)}
                  onChange={({ target }) =>
                    of.set({
                      supports: target.checked
                        ? [...supports, support]
                        : supports.filter((other) => other !== support),
                    })
                  }
                />
                {SUPPORTS[support]}
              </label>
            ))}
          </div>
        </Setting>
        {supports.includes("thumbnail") && (
          <Text
            of={of}
            name="featured_image"
            label="Call the featured image"
            placeholder="Such as “Company logo”"
          />
        )}
        <SomeOf
          of={of}
          name="taxonomies"
          label="Taxonomies"
          placeholder="Categories, tags…"
          choices={typesOf(schema, "term")}
        />
        <Switch of={of} name="hierarchical" label="Can have a parent, as pages do" />
        <ScreenSwitches type={entryKey} />
      </Panel>
      <Panel title="On the site" after={<Wording of={of} known={POST_WORDING} />}>
        <Address entryKey={entryKey} of={of} />
        {of.value.public !== false && (
          <Switch of={of} name="archive" label="Has a page that lists them all" />
        )}
      </Panel>
    </TypePage>
  );
}

export function TaxonomyEditor({ entryKey, of }: Props<TaxonomyDesign>): ReactNode {
  const { schema } = useSite();
  return (
    <TypePage on="term" entryKey={entryKey}>
      <Panel title="Name">
        <Names of={of} />
      </Panel>
      <Panel title="Editing">
        <SomeOf
          of={of}
          name="post_types"
          label="Sorts"
          placeholder="Post types…"
          choices={typesOf(schema, "post")}
        />
        <Switch of={of} name="hierarchical" label="Terms can have a parent, as categories do" />
      </Panel>
      <Panel title="On the site" after={<Wording of={of} known={TERM_WORDING} />}>
        <Address entryKey={entryKey} of={of} />
      </Panel>
    </TypePage>
  );
}

export function OptionsPageEditor({ entryKey, of }: Props<OptionsPageDesign>): ReactNode {
  return (
    <TypePage on="options" entryKey={entryKey}>
      <Panel title="Options page">
        <Text of={of} name="title" label="Title" />
        <IconSetting of={of} />
        <Capability of={of} usual="Administrators" />
      </Panel>
    </TypePage>
  );
}

function Panel({
  title,
  after,
  children,
}: {
  title: string;
  after?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="card" aria-label={title}>
      <header>
        <h2>{title}</h2>
      </header>
      <div className="settings">{children}</div>
      {after}
    </section>
  );
}

function Names({ of }: { of: Scope<{ label: string; singular?: string }> }): ReactNode {
  return (
    <div className="side-by-side">
      <Text of={of} name="label" label="Plural" />
      <Text of={of} name="singular" label="Singular" placeholder={of.value.label} />
    </div>
  );
}

function IconSetting({ of }: { of: Scope<{ icon?: string }> }): ReactNode {
  return (
    <div className="design-setting">
      <OneField
        label="Icon in wp-admin"
        field={{ key: "icon", type: "icon" }}
        value={of.value.icon}
        onChange={(icon) => of.set({ icon: typeof icon === "string" ? icon : undefined })}
      />
      <Flaws flaws={flawsUnder(of.flaws, ["icon"])} />
    </div>
  );
}

function Address({ entryKey, of }: Props<{ public?: boolean | null; slug?: string }>): ReactNode {
  const { url } = useSite().info;
  return (
    <>
      <Switch of={of} name="public" label="Visitors can see them" usual />
      {of.value.public !== false && (
        <Text
          of={of}
          name="slug"
          label="In addresses"
          code
          placeholder={entryKey}
          hint={`${hostOf(url)}/${of.value.slug || entryKey}/example/`}
        />
      )}
    </>
  );
}

function TypePage({
  on,
  entryKey,
  children,
}: {
  on: Screen;
  entryKey: string;
  children: ReactNode;
}): ReactNode {
  const { design, read_only } = useModel();
  const type = useType(on === "options" ? `options:${entryKey}` : entryKey);
  const [adding, setAdding] = useState(false);
  const boxes = Object.entries(design.boxes).filter(
    ([, { show }]) => show.on === on && show.types?.includes(entryKey),
  );
  return (
    <div className="page">
      <div className="type-page">
        <div className="stack">{children}</div>
        <div className="stack">
          <section className="card" aria-label="Its boxes">
            <header>
              <h2 className="spacer">Boxes</h2>
              {read_only === null && (
                <Button tone="quiet" icon={Plus} onClick={() => setAdding(true)}>
                  Add a box
                </Button>
              )}
            </header>
            {boxes.map(([key]) => (
              <EntryLine key={key} section="boxes" entryKey={key} brief />
            ))}
            {boxes.length === 0 && (
              <p className="entries-none">It has no fields of its own yet. Fields come in boxes.</p>
            )}
          </section>
          {type && (
            <Button icon={ArrowRight} onClick={() => showRecord(type.name, null)}>
              <span className="clip">Go to {type.label}</span>
            </Button>
          )}
        </div>
      </div>
      {adding && (
        <NewEntry section="boxes" show={{ on, types: [entryKey] }} onClose={() => setAdding(false)} />
      )}
    </div>
  );
}
