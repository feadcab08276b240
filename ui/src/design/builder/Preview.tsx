import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { RotateCcw, Split } from "lucide-react";
import { useRef, useState } from "react";
import type { ReactNode } from "react";
import { read } from "../../app/data";
import { useSite } from "../../app/site";
import { BoxFields } from "../../fields";
import { useFieldHost } from "../../form/host";
import { Button } from "../../kit/Button";
import { Callout, Failure } from "../../kit/Callout";
import type { Field, JsonValue } from "../../shell";
import { isField, partAt, walk } from "../rules/tree";
import { sampleRows } from "./sample";
import { partName } from "./useBuilder";
import type { Builder } from "./useBuilder";
import { useMarking } from "./useMarking";

/** A trial value suits its field for as long as this stays the same. */
function shapeOf(field: Field): string {
  const parts = [field, ...walk(field).map(({ part }) => part)];
  return JSON.stringify(parts.map((part) => [part.key, isField(part) && [part.type, part.multiple]]));
}

export function Preview({ builder }: { builder: Builder }): ReactNode {
  const { site, info, schema } = useSite();
  const { entry, root } = builder;
  const host = useFieldHost();
  const [trials, setTrials] = useState<Record<string, { value: JsonValue; shape: string }>>({});
  const shape = (key: string): string =>
    root.value.fields
      .filter((field) => field.key === key)
      .map(shapeOf)
      .join();
  const values = Object.fromEntries(
    Object.entries(trials).flatMap(([key, trial]) =>
      trial.shape === shape(key) ? [[key, trial.value]] : [],
    ),
  );
  const { data: form, error } = useQuery({
    ...read("preview_box", { site, ...entry, values }),
    placeholderData: keepPreviousData,
  });
  const box = form?.boxes[0]?.design;

  const element = useRef<HTMLDivElement>(null);
  const isDrawn = useMarking(element, builder, form);
  const part = partAt(root.value, builder.selected);
  const waits = part && isField(part) && part.type !== "heading" && Boolean(part.when?.length) && !isDrawn;

  const tried = Object.keys(values).length > 0;
  const page = {
    title: "An example post",
    url: `${info.url.replace(/\/$/, "")}/example/`,
    excerpt: "",
    siteTitle: schema.title,
  };
  return (
    <section className="design-preview" aria-label="Preview">
      <header>
        <h2>Preview</h2>
        <span className="muted clip spacer">Try it out. Nothing here is saved.</span>
        {tried && <Button icon={RotateCcw} label="Reset the preview" onClick={() => setTrials({})} />}
      </header>
      <div ref={element} className="design-canvas">
        <Failure error={error} />
        {form && box && (
          <div className={`card preview-box ${box.context === "side" ? "narrow" : ""}`}>
            <header>
              <h3 className="clip">{box.title || "Untitled"}</h3>
            </header>
            {box.fields.length === 0 ? (
              <p className="preview-blank">
                Nothing here yet. Choose <strong>Add field</strong> on the left.
              </p>
            ) : (
              <div className="preview-fields">
                <BoxFields
                  box={box}
                  values={{ ...form.values, ...sampleRows(box.fields), ...values }}
                  // An untouched form should not greet its designer with complaints.
                  flaws={form.flaws.filter(({ path: [key = ""] }) => key in values)}
                  host={{ ...host, page }}
                  onChange={(key, value) =>
                    setTrials((all) => ({ ...all, [key]: { value, shape: shape(key) } }))
                  }
                />
              </div>
            )}
          </div>
        )}
      </div>
      {waits && (
        <Callout icon={Split}>“{partName(part)}” appears when its conditions hold. Try it above.</Callout>
      )}
    </section>
  );
}
