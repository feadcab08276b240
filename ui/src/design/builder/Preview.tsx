import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { RotateCcw } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import { read } from "../../app/data";
import { useSite } from "../../app/site";
import { BoxFields } from "../../fields";
import { useFieldHost } from "../../form/host";
import { Button } from "../../kit/Button";
import { Failure } from "../../kit/Callout";
import type { Field, JsonValue } from "../../shell";
import { isField, partAt, walk } from "../rules/tree";
import type { Holder, Path } from "../rules/tree";
import type { Builder } from "./useBuilder";

/** The keys down to a field, as in the renderer's `data-field` without its row numbers. */
function nameIn(root: Holder, path: Path): string {
  const parts = path.map((_, at) =>
    path[at - 1] === "fields" ? partAt(root, path.slice(0, at + 1)) : undefined,
  );
  return parts.flatMap((part) => (part ? [part.key] : [])).join(".");
}

/** A trial value suits its field for as long as this stays the same. */
function shapeOf(field: Field): string {
  const parts = [field, ...walk(field).map(({ part }) => part)];
  return JSON.stringify(parts.map((part) => [part.key, isField(part) && [part.type, part.multiple]]));
}

export function Preview({ builder }: { builder: Builder }): ReactNode {
  const { site, info, schema } = useSite();
  const { entry, root, selected } = builder;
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
  const marked = nameIn(root.value, selected);
  useEffect(() => {
    const wrappers = [...(element.current?.querySelectorAll<HTMLElement>("[data-field]") ?? [])];
    const wrapper = wrappers.find(
      ({ dataset }) => marked && dataset.field?.replace(/\.\d+(?=\.|$)/g, "") === marked,
    );
    wrapper?.setAttribute("data-selected", "");
    if (!element.current?.matches(":hover, :focus-within")) wrapper?.scrollIntoView({ block: "nearest" });
    return () => wrapper?.removeAttribute("data-selected");
  }, [marked, box]);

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
                  values={{ ...form.values, ...values }}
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
    </section>
  );
}
