// The block editor saves the post over REST, then posts the boxes, and never loads them again.
import type { Flaw } from "../shell/generated";
import type { Draft } from "./draft";
import { ask, type Outcome } from "./server";
import type { FetchOptions } from "./wordpress";

type Next = (options: FetchOptions) => Promise<unknown>;

const PUBLISHED = ["publish", "future", "private"];
const NOT_SAVED = "The fields were not saved. Your input is still here: save again.";

function notify(topic: string, status: "error" | "info", text: string): void {
  const notices = wp.data.dispatch("core/notices");
  const id = `fieldwork-${topic}`;
  if (text) notices.createNotice(status, text, { id });
  else notices.removeNotice(id);
}

function postRoute(): string {
  const { id, type } = wp.data.select("core/editor").getCurrentPost();
  const about = wp.data.select("core").getPostType(type);
  return `/${about?.rest_namespace ?? "wp/v2"}/${about?.rest_base ?? type}/${id}`;
}

/** A pipe may have changed the title, or a field the terms. */
async function reloadPost(): Promise<void> {
  const { type } = wp.data.select("core/editor").getCurrentPost();
  const record = await wp.apiFetch({ path: `${postRoute()}?context=edit` });
  wp.data.dispatch("core").receiveEntityRecords("postType", type, record);
}

async function saveBoxes(draft: Draft, options: FetchOptions, next: Next): Promise<unknown> {
  const sent = draft.changes;
  const hasChanges = Object.keys(sent).length > 0;
  let response: unknown;
  let outcome: Outcome;
  try {
    response = await next(options);
    outcome = await ask<Outcome>("outcome");
  } catch (error) {
    if (hasChanges) notify("refused", "error", NOT_SAVED);
    throw error;
  }
  if (hasChanges)
    await reloadPost().catch(() => notify("stale", "info", "Reload to see the post as it was saved."));
  draft.settle(sent, hasChanges ? outcome : { ...outcome, refused: {} });
  notify("refused", "error", hasChanges && !outcome.refused ? NOT_SAVED : outcome.notice);
  const hasNewBoxes = outcome.boxes.some((key) => !fieldworkPage.boxes.some((box) => box.key === key));
  notify("boxes", "info", hasNewBoxes ? "More fields apply now. Reload to see them." : "");
  return response;
}

/** While a required field is empty, the post is saved with the status that it has. */
async function publish(draft: Draft, options: FetchOptions, next: Next): Promise<unknown> {
  const missing = await ask<Flaw[]>("missing", { edits: draft.changes }).catch(() => []);
  const messages = missing.map((flaw) => flaw.message).join(" ");
  notify("missing", "error", messages && `Not published: ${messages}`);
  if (!messages) return next(options);
  const status = wp.data.select("core/editor").getCurrentPost().status === "pending" ? "pending" : "draft";
  wp.data.dispatch("core/editor").editPost({ status }, { undoIgnore: true });
  draft.insist();
  return next({ ...options, data: { ...options.data, status } });
}

function isPublishing({ path, data }: FetchOptions): boolean {
  return (
    PUBLISHED.some((status) => status === data?.status) &&
    path?.split("?")[0] === postRoute() &&
    !PUBLISHED.includes(wp.data.select("core/editor").getCurrentPost().status)
  );
}

export function followBlockEditor(draft: Draft): void {
  wp.apiFetch.use((options, next) => {
    if (options.url && options.url === window._wpMetaBoxUrl) return saveBoxes(draft, options, next);
    return isPublishing(options) ? publish(draft, options, next) : next(options);
  });
  window.addEventListener("beforeunload", (event) => {
    if (Object.keys(draft.changes).length > 0) event.preventDefault();
  });
}
