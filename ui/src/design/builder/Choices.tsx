import { ImagePlus } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import { attempt } from "../../app/actions";
import { TextControl } from "../../controls/TextControl";
import type { Field, FieldChoice } from "../../shell";
import type { Scope } from "../model";
import { freeKey, keyFrom } from "../rules/keys";
import { flawsUnder } from "../rules/sections";
import { Rows } from "../settings/Rows";
import { Setting } from "../settings/Setting";
import { smallPicture } from "./picture";

/** While no record can hold a choice, its value follows its label. */
export function Choices({ of, isNew }: { of: Scope<Field>; isNew: boolean }): ReactNode {
  const { choices = [], type } = of.value;
  const values = choices.map(({ value }) => value);
  const [inUse] = useState(isNew ? [] : values);
  const relabelled = (choice: FieldChoice, label: string): FieldChoice => {
    const others = values.filter((value) => value !== choice.value);
    const valueFor = (text = ""): string => freeKey(keyFrom(text, "") || "choice", others);
    const follows = !inUse.includes(choice.value) && choice.value === valueFor(choice.label);
    return { ...choice, label, value: follows ? valueFor(label) : choice.value };
  };
  return (
    <Setting
      label="Choices"
      hint="People see the label on the left. The value on the right is stored."
      flaws={flawsUnder(of.flaws, ["choices"])}
    >
      <Rows<FieldChoice>
        noun="choice"
        items={choices}
        blank={{ value: freeKey("choice", values) }}
        ordered
        onChange={(next) => of.set({ choices: next })}
      >
        {(choice, set, name) => (
          <>
            {type === "picture_choice" && (
              <Picture name={name} image={choice.image} onChange={(image) => set({ ...choice, image })} />
            )}
            <TextControl
              aria-label={`Label of ${name}`}
              placeholder="Label"
              value={choice.label ?? ""}
              onChange={(label) => set(relabelled(choice, label))}
            />
            <TextControl
              aria-label={`Value of ${name}`}
              className="code"
              spellCheck={false}
              value={choice.value}
              onChange={(value) => set({ ...choice, value })}
            />
          </>
        )}
      </Rows>
    </Setting>
  );
}

function Picture({
  name,
  image,
  onChange,
}: {
  name: string;
  image?: string;
  onChange: (image: string) => void;
}): ReactNode {
  // Scaling takes a moment, and an older callback would undo what was typed meanwhile.
  const latest = useRef(onChange);
  useEffect(() => {
    latest.current = onChange;
  });
  return (
    <label className="picture" title="Choose a picture">
      {image?.startsWith("data:image/") ? <img src={image} alt="" /> : <ImagePlus aria-hidden />}
      <input
        type="file"
        accept="image/*"
        className="visually-hidden"
        aria-label={`Picture of ${name}`}
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) attempt(smallPicture(file).then((picture) => latest.current(picture)));
          target.value = "";
        }}
      />
    </label>
  );
}
