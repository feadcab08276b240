// The media library in wp-admin: WordPress's own modal, and plugin/src/Admin/Library.php.

import type { FileHost, HeldFile, LibraryFile } from "../fields/files";
import type { Field } from "../shell/generated";
import { ask } from "./server";

/** The modal filters by MIME type alone. None stands for any. */
function mimeTypes({ type, accept = [] }: Field): string[] | undefined {
  if (accept.length === 0) return type === "file" ? undefined : ["image"];
  if (accept.includes("*/*")) return undefined;
  const known = Object.entries(fieldworkPage.fileTypes ?? {});
  return accept.flatMap((wanted) => {
    if (wanted.includes("/")) return [wanted.replace("/*", "")];
    const extension = wanted.replace(/^\./, "").toLowerCase();
    return known.filter(([extensions]) => extensions.split("|").includes(extension)).map(([, mime]) => mime);
  });
}

function choose(field: Field, title: string): Promise<LibraryFile[]> {
  const many = field.type === "gallery";
  const frame = wp.media({
    title,
    multiple: many ? "add" : false,
    library: { type: mimeTypes(field) },
    button: { text: many ? "Add" : "Choose" },
  });
  return new Promise((resolve) => {
    frame.on("select", () => {
      const chosen = frame.state().get("selection").toJSON();
      resolve(
        chosen.map(({ id, url, title: own, filename, sizes, nonces }) => ({
          id,
          url,
          title: own,
          name: filename,
          thumbnail: (sizes?.medium ?? sizes?.full)?.url ?? null,
          canDelete: Boolean(nonces?.delete),
        })),
      );
    });
    // The modal closes just before it tells of a choice.
    frame.on("close", () => setTimeout(() => resolve([])));
    frame.open();
  });
}

const held = ({ id, url }: HeldFile): HeldFile => ({ id, url });

export const files: FileHost = {
  choose: fieldworkPage.fileTypes ? choose : undefined,
  describe: (wanted) => ask("files", { files: wanted }),
  usesOf: (file, except) => ask("file-uses", { files: [held(file)], except }),
  destroy: (file) => ask("delete-file", { files: [held(file)] }),
  deletion: "Deleting takes effect at once, and cannot be undone.",
};
