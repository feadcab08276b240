import { lookUp } from "../blocks/watch";

/**
 * Draws the pictures under `root` from the local library, until the function that it returns is called. A style sheet
 * does it, so that no local address can get into the text or the editor's undo.
 */
export function drawPictures(site: string, root: HTMLElement): () => void {
  const style = document.head.appendChild(document.createElement("style"));
  const seen = new Set<string>();
  const draw = async (url: string): Promise<void> => {
    const { address, widths } = url.startsWith("data:image/")
      ? { address: url, widths: undefined }
      : await lookUp(site, url);
    const selector = `.prose img[data-address="${CSS.escape(url)}"]`;
    style.sheet?.insertRule(`${selector} { content: url("${CSS.escape(address)}") }`);
    if (widths) style.sheet?.insertRule(`${selector}:not([width], [height]) { width: ${widths[1]}px }`);
  };
  const visit = (): void => {
    for (const image of root.querySelectorAll("img")) {
      const url = image.dataset.address ?? "";
      // A picture that cannot be looked up keeps its plain frame.
      if (!seen.has(url)) draw(url).catch(() => seen.delete(url));
      seen.add(url);
    }
  };
  const observer = new MutationObserver(visit);
  observer.observe(root, { subtree: true, childList: true });
  visit();
  return () => {
    observer.disconnect();
    style.remove();
  };
}
