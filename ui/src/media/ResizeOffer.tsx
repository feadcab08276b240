import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { write } from "../app/actions";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Select } from "../kit/Select";
import { toast } from "../kit/Toasts";
import { count } from "../kit/words";
import { call } from "../shell";
import type { Upload } from "../shell";

const SIDES = [2560, 2048, 1600, 1200, 800, 400];

const longSide = ({ item }: Upload): number => Math.max(item.width ?? 0, item.height ?? 0);

/** For images that the server turned down for their size. With `only`, for the one with that key. */
export function ResizeOffer({ only }: { only?: string }): ReactNode {
  const { site } = useSite();
  const { data: uploads = [] } = useRead("uploads", { site });
  const large = uploads.filter(
    (upload) => upload.too_large && upload.can_resize && (only ?? upload.item.key) === upload.item.key,
  );
  // Only what makes every one of them smaller.
  const smallest = Math.min(...large.map(longSide));
  const sides = SIDES.filter((side) => side < smallest);
  const [chosen, choose] = useState(0);
  const side = sides.includes(chosen) ? chosen : (sides[0] ?? Math.ceil(smallest / 2));

  const resizing = useMutation({
    mutationFn: () =>
      write(site, async () => {
        for (const { key } of large.map(({ item }) => item)) {
          const { edit } = await call("media_details", { site, key });
          const resize = { ...edit?.resize, width: side, height: side };
          if (edit) await call("edit_image", { site, key, edit: { ...edit, resize } });
        }
        toast(`${count(large.length, "image")} resized, to go with the next sync`);
      }),
  });
  if (large.length === 0) return null;
  return (
    <div className="media-offer">
      <Callout tone="warning" detail="A smaller copy may pass. Your own file is not changed.">
        {only ? "This image is" : count(large.length, "image is", "images are")} too large for the site’s
        server.
      </Callout>
      <div className="row">
        <Select
          aria-label="Longest side"
          value={String(side)}
          choices={(sides.length > 0 ? sides : [side]).map((one) => ({
            value: String(one),
            label: `At most ${one} pixels`,
          }))}
          onChange={(value) => choose(Number(value))}
        />
        <Button tone="primary" disabled={resizing.isPending} onClick={() => resizing.mutate()}>
          {resizing.isPending ? "Resizing…" : "Resize"}
        </Button>
      </div>
      <Failure error={resizing.error} />
    </div>
  );
}
