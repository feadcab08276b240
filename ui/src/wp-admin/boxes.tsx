import { useEffect, useReducer, type ReactElement } from "react";
import { BoxFields } from "../fields";
import type { FormBox } from "../shell/generated";
import { followBlockEditor } from "./blockEditor";
import "./boxes.css";
import { Draft } from "./draft";
import { host } from "./host";
import { ask } from "./server";

const draft = new Draft(fieldworkPage, (edits) => ask("check", { edits }));

function Box({ box }: { box: FormBox }): ReactElement {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => draft.subscribe(redraw), []);
  return (
    <BoxFields
      box={box.design}
      values={draft.values}
      flaws={draft.flaws}
      host={host}
      onChange={(key, value) => draft.change(key, value)}
    />
  );
}

function mount(box: FormBox): void {
  const input = document.querySelector<HTMLInputElement>(`input[name="fieldwork[${CSS.escape(box.key)}]"]`);
  const container = input?.parentElement?.querySelector(".fieldwork-fields");
  if (!input || !container) return;
  const fillInput = (): void => {
    const own = Object.entries(draft.changes).filter(([key]) =>
      box.design.fields.some((field) => field.key === key),
    );
    input.value = own.length > 0 ? JSON.stringify(Object.fromEntries(own)) : "";
  };
  fillInput();
  draft.subscribe(fillInput);
  if (wp.element.createRoot) wp.element.createRoot(container).render(<Box box={box} />);
  else wp.element.render(<Box box={box} />, container);
}

/** The form for a new term is sent in the background, and then used for the next one. */
function followAddTerm(): void {
  jQuery(document).on("ajaxSuccess", (_event, { responseText }, { data }) => {
    if (typeof data !== "string" || new URLSearchParams(data).get("action") !== "add-tag") return;
    if (responseText?.includes("<term_id>")) draft.clear();
    else draft.insist();
  });
}

if (fieldworkPage.screen === "block-editor") followBlockEditor(draft);
if (fieldworkPage.screen === "add-term") followAddTerm();
// The classic editor's settings are printed after all scripts.
document.addEventListener("DOMContentLoaded", () => fieldworkPage.boxes.forEach(mount));
