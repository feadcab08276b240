import "@wordpress/components/build-style/style.css";
import "@wordpress/block-editor/build-style/style.css";
import "@wordpress/block-editor/build-style/content.css";
import "@wordpress/block-library/build-style/style.css";
import "@wordpress/block-library/build-style/editor.css";
// The package does not export it.
import "../../../node_modules/@wordpress/format-library/build-style/style.css";
import "./chrome.css";
import "./page.css";
import { registerBlocks } from "./setup";
import { BlockEditorProvider, store as blockEditor } from "@wordpress/block-editor";
import { store as coreData } from "@wordpress/core-data";
import { createRegistry, RegistryProvider, useRegistry } from "@wordpress/data";
import { useEffect, useImperativeHandle, useMemo, useRef, useState } from "react";
import type { KeyboardEvent, MutableRefObject, ReactNode } from "react";
import { createPortal } from "react-dom";
import { MAC, shortcutsOf } from "../../app/shortcuts";
import { useSite } from "../../app/site";
import { isOfFiles } from "../../media/clipboard";
import type { Writing } from "../../shell";
import { editorSettings, serializeForSite } from "../compat";
import type { EditorProps } from "../editors";
import { showPanel, useView } from "../view";
import { Canvas } from "./Canvas";
import { blocksOfClassic } from "./edits/markup";
import { readBlocks } from "./format";
import { insertAtCaret } from "./insert";
import { answerRequestsFrom } from "./library";
import { PostContext } from "./LibraryButton";
import { presetsOf, useSettings } from "./settings";
import { useEditor } from "./store";
import type { Block, Editor, Selection } from "./store";
import { SidePanel, Tools } from "./Tools";
import { useGestures, useSession } from "./useSession";

const STEPS: Partial<Record<string, "undo" | "redo">> = { Z: "undo", "Shift+Z": "redo", Y: "redo" };

interface Props extends EditorProps {
  writing: Writing;
  type: string;
  post: string | undefined;
  /** Where its buttons go. */
  bar: HTMLElement | null;
}

export function convertToBlocks(writing: Writing, text: string): string {
  registerBlocks(writing);
  return serializeForSite(blocksOfClassic(text));
}

/** Hands out the store, which only what is inside the provider can reach. */
function Reach({ to }: { to: MutableRefObject<(() => Editor) | undefined> }): null {
  to.current = useEditor();
  return null;
}

/** The site's blocks can be registered only while no editor is open, so a change to them reopens it. */
export function BlockEditor(props: Props): ReactNode {
  const { writing } = props;
  const [registered, setRegistered] = useState<Writing>();
  useEffect(() => {
    registerBlocks(writing);
    setRegistered(writing);
  }, [writing]);
  return registered === writing && <OpenEditor {...props} />;
}

function OpenEditor({
  id,
  label,
  value,
  readOnly,
  onChange,
  handle,
  writing,
  type,
  post,
  bar,
}: Props): ReactNode {
  const { site } = useSite();
  const outer = useRegistry();
  // What Gutenberg has learnt of the library lasts only as long as this post is open.
  const [registry] = useState(() => {
    answerRequestsFrom(site);
    const own = createRegistry({}, outer);
    own.register(coreData);
    // The provider copies this store from the registry next above it.
    own.register(blockEditor);
    return own;
  });
  const [session, shown] = useSession(value, onChange);
  const gestures = useGestures(session);
  const context = useMemo(() => ({ post, touch: () => session.touch(true) }), [post, session]);
  const ofSite = useMemo(() => editorSettings(writing, type), [writing, type]);
  const presets = useMemo(() => presetsOf(ofSite), [ofSite]);
  const settings = useSettings(ofSite, post, context.touch, readOnly);
  const { panel, side } = useView();
  const page = useRef<HTMLElement>(null);
  const editor = useRef<() => Editor>();
  const typedIn = useRef<Element | null>(null);
  useEffect(() => () => showPanel(null), []);

  useImperativeHandle(handle, () => ({
    insert(markup) {
      session.touch(true);
      if (editor.current) insertAtCaret(editor.current(), readBlocks(markup));
    },
  }));

  const change =
    (passing: boolean) =>
    (blocks: Block[], { selection }: { selection?: Selection }) => {
      if (readOnly) return;
      // Gutenberg would make a step of each letter of custom HTML.
      const source = document.activeElement?.closest(".block-source") ?? null;
      const continues = source !== null && source === typedIn.current;
      typedIn.current = source;
      // Gutenberg would take the user's next change to the same attribute for more of a block's own.
      if (!session.change({ blocks, selection }, passing || continues) && passing)
        queueMicrotask(() => editor.current?.().__unstableMarkLastChangeAsPersistent());
    };
  const backToText = (): void => {
    const block = page.current?.querySelector<HTMLElement>(".is-selected[data-block]");
    const text = block?.isContentEditable
      ? block
      : block?.querySelector<HTMLElement>("[contenteditable=true]");
    (text ?? block ?? page.current)?.focus({ preventScroll: true });
  };
  const step = (direction: "undo" | "redo"): void => {
    session.step(direction);
    // With the focus gone along with a block, the next press would undo the app's last step.
    setTimeout(() => document.activeElement === document.body && backToText());
  };
  const stepByKey = (event: KeyboardEvent): void => {
    const direction =
      (MAC ? event.metaKey : event.ctrlKey) && !event.altKey && STEPS[shortcutsOf(event)[0] ?? ""];
    const isOwnText =
      event.target instanceof HTMLInputElement && event.target.closest(".components-popover, [type=search]");
    if (!direction || isOwnText || readOnly) return;
    event.preventDefault();
    event.stopPropagation();
    step(direction);
  };

  return (
    <div
      className="block-editor"
      style={presets}
      role="presentation"
      {...gestures}
      onKeyDownCapture={(event) => {
        gestures.onKeyDownCapture?.(event);
        stepByKey(event);
      }}
      onPasteCapture={(event) => {
        gestures.onPasteCapture?.(event);
        // The shell reads a copied file itself, once the event reaches the window.
        if (isOfFiles(event.clipboardData)) event.preventDefault();
      }}
    >
      <RegistryProvider value={registry}>
        <PostContext.Provider value={context}>
          <BlockEditorProvider
            value={shown.blocks}
            selection={shown.selection}
            settings={settings}
            onChange={change(false)}
            onInput={change(true)}
            onChangeSelection={(selection: Selection) => session.select(selection)}
          >
            <Reach to={editor} />
            <Canvas site={site} id={id} label={label} readOnly={readOnly} page={page} />
            {bar &&
              !readOnly &&
              createPortal(<Tools session={session} onStep={step} onReturn={backToText} />, bar)}
            {panel &&
              side &&
              !readOnly &&
              createPortal(<SidePanel panel={panel} onReturn={backToText} />, side)}
          </BlockEditorProvider>
        </PostContext.Provider>
      </RegistryProvider>
    </div>
  );
}
