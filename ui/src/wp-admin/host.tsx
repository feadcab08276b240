import type { ReactElement } from "react";
import type { FieldHost } from "../fields";
import type { Field, Target } from "../shell/generated";
import { files } from "./files";
import { RichText } from "./RichText";
import { ask } from "./server";

const PAUSE_BEFORE_SEARCH_MS = 150;

function Icon({ name }: { name: string }): ReactElement {
  return <span className={`dashicons dashicons-${name.replace(/[^a-z0-9-]/g, "")}`} aria-hidden="true" />;
}

function pointsAt({ type, types }: Field): object {
  return { type, types: types ?? [] };
}

let searches = 0;
let icons: string[] | undefined;

/** Called at every key. The renderer drops the answer to any search but the latest. */
async function search(field: Field, text: string): Promise<Target[]> {
  const turn = ++searches;
  await new Promise((resolve) => setTimeout(resolve, PAUSE_BEFORE_SEARCH_MS));
  return turn === searches ? ask("search", { ...pointsAt(field), text }) : [];
}

export const host: FieldHost = {
  search,
  lookUp: (field, ids) => ask("look-up", { ...pointsAt(field), ids }),
  icons: async () => (icons ??= await ask<string[]>("icons")),
  files,
  RichText,
  Icon,
  page: fieldworkPage.preview ?? undefined,
};
