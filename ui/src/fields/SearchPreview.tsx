import type { ReactNode } from "react";
import type { FieldHost, Values } from "./types";
import { asItems, asText } from "./values";

function clipped(text: string, length: number): string {
  const letters = Array.from(text.replace(/\s+/g, " ").trim());
  return letters.length > length ? `${letters.slice(0, length).join("").trimEnd()} …` : letters.join("");
}

/** Roughly how a search engine would list the page. */
export function SearchPreview({ values, page }: { values: Values; page: FieldHost["page"] }): ReactNode {
  const usualTitle = [page?.title || "Untitled", page?.siteTitle].filter(Boolean).join(" – ");
  const description = asText(values._fieldwork_description) || page?.excerpt;
  const unlisted = asItems(values._fieldwork_robots).includes("noindex");
  const address = (page?.url ?? "").replace(/^https?:\/\//, "").split("/");
  return (
    <div className="fw-result" role="group" aria-label="Search result preview">
      <p className="fw-result-address">{address.filter(Boolean).join(" › ")}</p>
      <p className="fw-result-title">{clipped(asText(values._fieldwork_title) || usualTitle, 60)}</p>
      <p>{description ? clipped(description, 155) : "A search engine will pick some text from the page."}</p>
      {unlisted && <p className="fw-result-note">Search engines are asked not to list this.</p>}
    </div>
  );
}
