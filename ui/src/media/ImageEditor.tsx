import { useMutation } from "@tanstack/react-query";
import {
  CaretsToAxisDashedVertical,
  CaretsToAxisDashedHorizontal,
  LoaderCircle,
  RotateCcw,
  RotateCw,
} from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { write } from "../app/actions";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Select } from "../kit/Select";
import { call } from "../shell";
import type { ImageEdit, MediaItem } from "../shell";
import { CropFrame } from "./CropFrame";
import { WHOLE, centred, flipped, turned } from "./framing";
import { nameOf, pictureOf } from "./pictures";

const STAGE = { width: 760, height: 440 };
/** Of the window's height, what the rest of the dialog takes. */
const AROUND = 280;
const SHAPES = ["1:1", "4:3", "3:2", "16:9", "3:4", "2:3"].map((value) => ({
  value,
  label: value === "1:1" ? "Square" : value,
}));

export function ImageEditor({ itemKey, onClose }: { itemKey: string; onClose: () => void }): ReactNode {
  const { site } = useSite();
  const { data: details, error } = useRead("media_details", { site, key: itemKey });
  return (
    <Dialog title={details ? `Edit “${nameOf(details.item)}”` : "Edit the image"} onClose={onClose}>
      <Failure error={error} />
      {details?.edit && <Editor item={details.item} first={details.edit} onClose={onClose} />}
      {details?.edit === null && (
        <Callout>This image has been uploaded, so it can no longer be edited here.</Callout>
      )}
    </Dialog>
  );
}

function Editor({
  item,
  first,
  onClose,
}: {
  item: MediaItem;
  first: ImageEdit;
  onClose: () => void;
}): ReactNode {
  const { site } = useSite();
  const [edit, setEdit] = useState(first);
  const [shape, setShape] = useState("");
  const [natural, setNatural] = useState<{ width: number; height: number }>();
  const [broken, setBroken] = useState(false);
  const saving = useMutation({
    mutationFn: () => write(site, () => call("edit_image", { site, key: item.key, edit })),
    onSuccess: onClose,
  });

  const { width = 1, height = 1 } = natural ?? {};
  const [across, down] = edit.rotate % 180 === 0 ? [width, height] : [height, width];
  const room = Math.min(STAGE.height, innerHeight - AROUND);
  const scale = Math.min(STAGE.width / across, room / down);
  const flips = `scale(${edit.flip_horizontal ? -1 : 1}, ${edit.flip_vertical ? -1 : 1})`;
  const turn = (next: ImageEdit): void => {
    setEdit(next);
    const upright = shape.split(":").reverse().join(":");
    setShape(SHAPES.some(({ value }) => value === upright) ? upright : "");
  };
  const reshape = (next: string): void => {
    setShape(next);
    const [wide, tall] = next.split(":").map(Number);
    if (wide && tall) setEdit({ ...edit, crop: centred((wide * down) / (tall * across)) });
  };

  return (
    <>
      <div className="row">
        <Button icon={RotateCcw} label="Rotate left" onClick={() => turn(turned(turned(turned(edit))))} />
        <Button icon={RotateCw} label="Rotate right" onClick={() => turn(turned(edit))} />
        <Button
          icon={CaretsToAxisDashedVertical}
          label="Flip left to right"
          onClick={() => setEdit(flipped(edit, "horizontal"))}
        />
        <Button
          icon={CaretsToAxisDashedHorizontal}
          label="Flip top to bottom"
          onClick={() => setEdit(flipped(edit, "vertical"))}
        />
        <Select
          aria-label="Shape of the crop"
          value={shape}
          choices={[{ value: "", label: "Any shape" }, ...SHAPES]}
          onChange={reshape}
        />
        <span className="spacer" />
        <span className="muted small">
          Drag the frame. Or focus it: the arrows move it, and with Shift resize it.
        </span>
      </div>
      <div className="media-stage" style={{ height: room + 24 }}>
        {broken && <Callout tone="problem">This image cannot be shown.</Callout>}
        {!broken && !natural && <LoaderCircle className="spin" role="img" aria-label="Opening the image" />}
        <div hidden={!natural} style={{ width: across * scale, height: down * scale }}>
          <img
            src={pictureOf(site, item, "unedited")}
            alt=""
            draggable={false}
            style={{
              width: width * scale,
              height: height * scale,
              transform: `translate(-50%, -50%) ${flips} rotate(${edit.rotate}deg)`,
            }}
            onLoad={({ currentTarget: { naturalWidth, naturalHeight } }) =>
              setNatural({ width: naturalWidth, height: naturalHeight })
            }
            onError={() => setBroken(true)}
          />
          <CropFrame
            area={edit.crop ?? WHOLE}
            keepShape={shape !== ""}
            onChange={(crop) => setEdit((now) => ({ ...now, crop }))}
          />
        </div>
      </div>
      <Failure error={saving.error} />
      <footer>
        <Button
          tone="quiet"
          onClick={() => {
            setEdit({ ...edit, rotate: 0, flip_horizontal: false, flip_vertical: false, crop: null });
            setShape("");
          }}
        >
          Back to the original
        </Button>
        <span className="spacer" />
        <Button onClick={onClose}>Cancel</Button>
        <Button tone="primary" disabled={saving.isPending || !natural} onClick={() => saving.mutate()}>
          {saving.isPending ? "Applying…" : "Apply"}
        </Button>
      </footer>
    </>
  );
}
