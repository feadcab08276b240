import "./media.css";
import "./dialogs.css";
import { useEffect } from "react";
import type { ReactNode } from "react";
import { useSite } from "../app/site";
import { Dialog } from "../kit/Dialog";
import { addMedia } from "./adding";
import { Deletion } from "./Deletion";
import { Details } from "./Details";
import { closeDialog, closeDialogs, useDialogs } from "./dialogs";
import { ImageEditor } from "./ImageEditor";
import { Original } from "./Original";
import { Picker } from "./Picker";
import { Results } from "./Results";
import { Settings } from "./Settings";
import { addZone, listenForPaste } from "./zones";

/** What the library shows over any screen. The dialogs are siblings, so that Escape closes only the top one. */
export function MediaLayer(): ReactNode {
  const { site } = useSite();
  const { picker, details, editor, original, deletion, settings } = useDialogs();
  useEffect(() => closeDialogs, []);
  useEffect(listenForPaste, []);
  useEffect(
    () =>
      addZone(document.body, "Add to the library", (source) => {
        // A paste with nothing in focus is meant for the library only while that is on the screen.
        if (source === "drop" || document.querySelector(".media-library"))
          void addMedia(site, source, { options: {} });
      }),
    [site],
  );
  return (
    <>
      {!picker && <Results />}
      {details !== undefined && (
        <Dialog title="File" onClose={() => closeDialog("details")}>
          <Details key={details} itemKey={details} onDeleted={() => closeDialog("details")} />
        </Dialog>
      )}
      {picker && <Picker {...picker} />}
      {editor !== undefined && <ImageEditor itemKey={editor} onClose={() => closeDialog("editor")} />}
      {original !== undefined && <Original itemKey={original} onClose={() => closeDialog("original")} />}
      {deletion && <Deletion {...deletion} onClose={() => closeDialog("deletion")} />}
      {settings && <Settings onClose={() => closeDialog("settings")} />}
    </>
  );
}
