// Keeps the box "Menus and sidebars" true while the page is open. plugin/src/Assignment/MetaBox.php draws it.

interface Slot {
  name: string;
  select: HTMLSelectElement;
  /** What was stored when the user began: a save sends only what differs from it. */
  seen: HTMLInputElement;
  effect: HTMLElement;
}

function slotsIn(box: HTMLElement): Slot[] {
  return [...box.querySelectorAll("p")].flatMap((row) => {
    const [name, seen] = row.querySelectorAll("input");
    const select = row.querySelector("select");
    const effect = row.querySelector<HTMLElement>(".description");
    return name && seen && select && effect ? [{ name: name.value, select, seen, effect }] : [];
  });
}

function start(box: HTMLElement): void {
  const slots = slotsIn(box);
  for (const { select, effect } of slots) {
    select.addEventListener("change", () => {
      effect.hidden = !select.selectedOptions[0]?.hasAttribute("data-inherits");
    });
  }

  let parent = box.dataset.parent;
  const follow = async (chosen: string): Promise<void> => {
    if (chosen === parent) return;
    parent = chosen;
    const nonce = box.querySelector("input");
    const body = new URLSearchParams({ parent, [nonce?.name ?? ""]: nonce?.value ?? "" });
    const reply = (await fetch(box.dataset.url ?? "", { method: "POST", body })
      .then((response) => response.json())
      .catch(() => null)) as { success?: boolean; data: Partial<Record<string, string>> } | null;
    if (chosen !== parent) return;
    for (const { name, effect } of slots)
      effect.textContent = (reply?.success && reply.data[name]) || "Save and reload to see what it inherits.";
  };

  if (!document.body.classList.contains("block-editor-page")) {
    const control = document.querySelector<HTMLSelectElement>("#parent_id");
    control?.addEventListener("change", () => void follow(control.value || "0"));
    return;
  }
  wp.data.subscribe(() => {
    const chosen = wp.data.select("core/editor").getEditedPostAttribute("parent");
    if (typeof chosen === "number") void follow(String(chosen));
  });
  // The block editor posts the boxes at each save, and never loads them again.
  wp.apiFetch.use(async (options, next) => {
    if (!options.url || options.url !== window._wpMetaBoxUrl) return next(options);
    const sent = slots.map(({ select, seen }) => ({ seen, choice: select.value }));
    const response = await next(options);
    for (const { seen, choice } of sent) seen.value = choice;
    return response;
  });
}

document.querySelectorAll<HTMLElement>(".fieldwork-assignment").forEach(start);

export {};
