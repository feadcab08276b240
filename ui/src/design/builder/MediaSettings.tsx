// The settings of image, file and gallery fields.

import type { ReactNode } from "react";
import { TextControl } from "../../controls/TextControl";
import type { Choice, Field, Holds, Resize } from "../../shell";
import type { Scope } from "../model";
import { holdingsOf } from "../rules/fieldTypes";
import { flawsUnder } from "../rules/sections";
import { Fold, OneOf, Setting } from "../settings/Setting";
import { SomeOf } from "../settings/Tokens";

const IMAGES: Choice[] = ["JPG", "PNG", "WebP", "GIF"].map((label) => ({
  value: label.toLowerCase(),
  label,
}));
const OTHERS: Choice[] = [
  { value: "*/*", label: "Any file" },
  { value: "pdf", label: "PDF" },
  { value: "image/*", label: "Any image" },
  { value: "audio/*", label: "Any audio" },
  { value: "video/*", label: "Any video" },
  { value: "text/*", label: "Any text" },
];
const FORMATS: Choice[] = [
  { value: "", label: "As the site’s settings say" },
  ...["JPEG", "PNG", "WebP"].map((label) => ({ value: label.toLowerCase(), label })),
];
const HOLDINGS: Record<Holds, string> = {
  id: "Its id",
  url: "Its URL",
  pair: "An array of id and url",
  url_and_id: "Its URL, and its id under KEY_id",
  url_by_id: "An array of id => URL",
};

export function Accept({ of }: { of: Scope<Field> }): ReactNode {
  const isFile = of.value.type === "file";
  return (
    <SomeOf
      of={of}
      name="accept"
      label="Allowed types"
      hint="Choose, or type an extension."
      placeholder={isFile ? "Any file" : "Any image"}
      choices={of.value.type === "image" ? IMAGES : [...OTHERS, ...IMAGES]}
    />
  );
}

export function Holding({ of }: { of: Scope<Field> }): ReactNode {
  return (
    <OneOf
      of={of}
      name="holds"
      label="For each file, store"
      hint={
        of.value.type === "file" && "A field that stores only an id cannot take an address from elsewhere."
      }
      choices={holdingsOf(of.value).map((value) => ({ value, label: HOLDINGS[value] }))}
    />
  );
}

export function Resizing({ of }: { of: Scope<Field> }): ReactNode {
  const resize: Scope<Resize> = {
    value: of.value.resize ?? {},
    flaws: flawsUnder(of.flaws, ["resize"]),
    set: (members) => {
      const kept = Object.entries({ ...of.value.resize, ...members }).filter(([, value]) => value);
      of.set({ resize: kept.length > 0 ? Object.fromEntries(kept) : undefined });
    },
  };
  const amount = (name: "width" | "height" | "quality", label: string, digits: number): ReactNode => (
    <Setting label={label} flaws={flawsUnder(resize.flaws, [name])}>
      {(id) => (
        <TextControl
          id={id}
          inputMode="numeric"
          placeholder="As the site’s"
          value={String(resize.value[name] ?? "")}
          onChange={(text) => {
            const number = Number(text.replace(/\D/g, "").slice(0, digits));
            resize.set({ [name]: name === "quality" ? Math.min(number, 100) : number });
          }}
        />
      )}
    </Setting>
  );
  return (
    <Fold title="Resizing" of={of} members={["resize"]}>
      <p className="setting-hint">For images that are added through this field in the app.</p>
      <div className="side-by-side">
        {amount("width", "Width limit, in pixels", 5)}
        {amount("height", "Height limit, in pixels", 5)}
      </div>
      <OneOf of={resize} name="format" label="Format" choices={FORMATS} />
      {amount("quality", "Quality, 1 to 100", 3)}
    </Fold>
  );
}
