// Shows a post's pictures from the local library, and keeps its markup from acting on the window.
//
// Gutenberg reads rich text back from the page, so nothing in rich text is changed: a style sheet draws its pictures.
// Other images get a `srcset`, which no block reads.

import { pictureOf } from "../../media/pictures";
import { call } from "../../shell";

const PREVIEW_EDGE = 1600;
const ABSENT = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 480 200" width="480" height="200">
  <rect width="480" height="200" fill="#888" opacity=".14"/>
  <g fill="none" stroke="#888" stroke-width="2" stroke-linejoin="round" transform="translate(222 66)">
  <rect width="36" height="30" rx="4"/><path d="m2 26 10-11 8 8 5-5 10 9"/></g>
  <text x="240" y="126" fill="#888" font-family="sans-serif" font-size="14" text-anchor="middle">
  This picture is not on this computer</text></svg>`,
)}`;

interface Picture {
  address: string;
  /** How wide the served picture is, and how wide the file that the post names. */
  widths?: [number, number];
}

const loads = (address: string): Promise<boolean> =>
  new Promise((resolve) => {
    Object.assign(new Image(), { onload: () => resolve(true), onerror: () => resolve(false), src: address });
  });

export async function lookUp(site: string, url: string): Promise<Picture> {
  const [item] = url.includes("/") ? await call("media_items", { site, ids: [url] }) : [];
  if (!item?.has_picture) return { address: ABSENT };
  const { sizes } = await call("media_details", { site, key: item.key });
  const { width, height } = item;
  const named = sizes.find((size) => size.url === url)?.width ?? width;
  const preview = pictureOf(site, item, "preview");
  if (await loads(preview)) {
    const served = width && height && Math.round(width * Math.min(1, PREVIEW_EDGE / Math.max(width, height)));
    return { address: preview, widths: served && named ? [served, named] : undefined };
  }
  const thumbnail = pictureOf(site, item, "thumbnail");
  return { address: (await loads(thumbnail)) ? thumbnail : ABSENT };
}

const isStyle = (element: Element): element is Element & LinkStyle => element.localName === "style";

const quoted = (text: string): string => `"${CSS.escape(text)}"`;

/** Until the function that it returns is called. `areas` is a selector for where the post's markup shows. */
export function watchCanvas(site: string, root: HTMLElement, areas: string): () => void {
  const sheet = document.head.appendChild(document.createElement("style"));
  const pictures = new Map<string, Promise<Picture>>();
  const ruled = new Set<string>();
  const withPicture = (url: string | null | undefined, use: (picture: Picture) => void): void => {
    if (!url || /^(data|blob):/.test(url)) return;
    const picture = pictures.get(url) ?? lookUp(site, url).catch(() => ({ address: ABSENT }));
    pictures.set(url, picture);
    void picture.then(use);
  };
  const addRule = (selector: string, property: string, { address }: Picture): void => {
    if (ruled.has(selector)) return;
    ruled.add(selector);
    sheet.sheet?.insertRule(`:is(${areas}) ${selector} { ${property}: url(${quoted(address)}) !important }`);
  };

  const visit = (element: Element): void => {
    // Gutenberg gives a block the states of a text box, which its role does not allow.
    if (element.matches("[role=document]"))
      for (const name of ["aria-multiline", "aria-readonly"]) element.removeAttribute(name);
    // The classic editor looks after its own text.
    if (element.closest(".block-classic")) return;
    const inText = element.closest(".rich-text") !== null;
    if (isStyle(element)) {
      if (element.sheet && element.closest("[data-block]")) element.sheet.disabled = true;
    } else if (element instanceof HTMLImageElement) {
      const url = element.getAttribute("src") ?? "";
      if (!inText) element.removeAttribute("srcset");
      withPicture(url, (picture) => {
        const { address, widths } = picture;
        if (inText) addRule(`.rich-text img[src=${quoted(url)}]`, "content", picture);
        else if (element.getAttribute("src") === url) {
          if (widths) element.sizes = `${widths[1]}px`;
          element.srcset = widths ? `${address} ${widths[0]}w` : address;
        }
      });
    } else if (element instanceof HTMLElement) {
      const url = /url\("?([^")]+)/.exec(element.style.backgroundImage)?.[1];
      withPicture(url, (picture) => addRule(`[style*=${quoted(url ?? "")}]`, "background-image", picture));
    }
  };
  const WATCHED = "img, style, [style*='url('], [role=document][aria-multiline]";
  const visitAll = (node: Node): void => {
    if (!(node instanceof Element)) return;
    if (node.matches(WATCHED)) visit(node);
    node.querySelectorAll(WATCHED).forEach(visit);
  };
  const observer = new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      if (target instanceof Element && (type === "attributes" || isStyle(target))) visit(target);
      addedNodes.forEach(visitAll);
    }
  });
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ["src", "style"] });
  visitAll(root);

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  // A link in a post is for editing, not for following.
  root.addEventListener(
    "click",
    (event) => event.target instanceof Element && event.target.closest("a[href]") && event.preventDefault(),
    options,
  );
  // The window refuses every picture's real address, which is no news to its block.
  root.addEventListener("error", (event) => event.stopPropagation(), options);
  return () => {
    observer.disconnect();
    listening.abort();
    sheet.remove();
  };
}
