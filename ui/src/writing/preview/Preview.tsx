import "../classic/prose.css";
import "./preview.css";
import { useEffect, useMemo, useRef } from "react";
import type { ReactNode } from "react";
import { useRead } from "../../app/data";
import { useSite } from "../../app/site";
import { asText } from "../../fields/values";
import { Dialog } from "../../kit/Dialog";
import type { SiteRecord } from "../../shell";
import { drawPictures } from "../classic/pictures";
import { MOST_CHARACTERS } from "../editors";
import { useWriting } from "../useWriting";
import { render } from "./render";

export function Preview({ record, onClose }: { record: SiteRecord; onClose: () => void }): ReactNode {
  const { site } = useSite();
  const writing = useWriting(site).data;
  const content = asText(record.values.content);
  const html = useMemo(
    () =>
      render(
        content.slice(0, MOST_CHARACTERS),
        (tag) => !writing?.shortcodes_complete || writing.shortcodes.includes(tag),
      ),
    [content, writing],
  );
  const featured = asText(record.values.featured_media);
  const cover = useRead("media_items", { site, ids: Number(featured) !== 0 ? [featured] : [] }).data?.[0];
  const page = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!page.current) return;
    page.current.focus();
    return drawPictures(site, page.current);
  }, [site]);
  return (
    <Dialog title="Preview" onClose={onClose}>
      <p className="muted">As it is on this computer, without the site’s theme.</p>
      <article
        ref={page}
        className="preview-page prose"
        aria-label="The post"
        // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- It scrolls, so the keyboard must reach it.
        tabIndex={0}
        onClickCapture={(event) => event.preventDefault()}
      >
        <h1>{record.title || "Untitled"}</h1>
        {cover && <img className="preview-cover" data-address={cover.url} alt={cover.alt_text} />}
        {content.trim() === "" && <p className="muted">Nothing has been written yet.</p>}
        {/* eslint-disable-next-line no-restricted-syntax -- `render` builds it from what is allowed. */}
        <div dangerouslySetInnerHTML={{ __html: html }} />
        {content.length > MOST_CHARACTERS && <p className="muted">The rest is too long to preview.</p>}
      </article>
    </Dialog>
  );
}
