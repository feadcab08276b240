import "./writing.css";
import { Blocks, Brackets, CodeXml } from "lucide-react";
import { lazy, useEffect, useId, useRef, useState } from "react";
import type { ReactNode } from "react";
import { attempt, step } from "../app/actions";
import { useSite, useType } from "../app/site";
import { asText } from "../controls/input";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
import { useLatest } from "../fields/hooks";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { toast } from "../kit/Toasts";
import { usePostOf } from "../media/fileHost";
import { InsertMedia } from "../media/InsertMedia";
import { block } from "../media/markup";
import { ATTACHMENT } from "../media/pictures";
import type { RecordRef, SiteRecord, ValueInfo, Writing } from "../shell";
import { kindOf, MOST_CHARACTERS } from "./editors";
import type { EditorProps, Inserting, Kind } from "./editors";
import { Guard } from "./Guard";
import { mendPaste } from "./paste";
import { ShortcodePicker } from "./shortcodes/ShortcodePicker";
import { SourceEditor } from "./SourceEditor";
import { useWriting } from "./useWriting";
import { showSource, useView } from "./view";

const loadBlocks = (): Promise<typeof import("./blocks/BlockEditor")> => import("./blocks/BlockEditor");
const BlockEditor = lazy(async () => ({ default: (await loadBlocks()).BlockEditor }));
const ClassicEditor = lazy(async () => ({
  default: (await import("./classic/ClassicEditor")).ClassicEditor,
}));

/** After this long without typing, a change from a sync or the command line may show. */
const PAUSE_MS = 800;

interface Props {
  target: RecordRef;
  record: SiteRecord;
  info: ValueInfo;
}

/** A post's content, in the editor that suits it. */
export function ContentEditor({ target, record, info }: Props): ReactNode {
  const id = useId();
  const { site } = useSite();
  const { data: writing, error } = useWriting(site);
  const post = usePostOf(record);
  const hasLibrary = useType(ATTACHMENT) !== undefined;
  const editing = useEditing(target, info.name, { json: record.values[info.name] ?? null });
  const value = asText(editing.value);
  const readOnly = info.access === "read_only" || record.read_only !== null;
  const isHuge = value.length > MOST_CHARACTERS;
  const source = useView((view) => view.source) || isHuge;
  const element = useRef<HTMLDivElement>(null);
  const handle = useRef<Inserting>(null);
  const [picking, setPicking] = useState(false);
  const [bar, setBar] = useState<HTMLElement | null>(null);

  // An editor stays while it is written in, even if what it wrote would open in the other.
  const [written, setWritten] = useState<{ text: string; kind: Kind }>();
  const ofType = writing?.classic_types.includes(target.type) ? "classic" : "blocks";
  const kind = (written?.text === value ? written.kind : kindOf(value)) ?? ofType;

  const leave = useLatest(editing.leave);
  useEffect(() => {
    const timer = setTimeout(() => leave.current(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value, leave]);

  const latest = useLatest({ value, editing });
  const convert = async (ofSite: Writing): Promise<void> => {
    const { convertToBlocks } = await loadBlocks();
    latest.current.editing.change({ text: convertToBlocks(ofSite, latest.current.value) }, false);
    toast("Converted to blocks", { label: "Undo", run: () => step(site, "undo") });
  };
  const flip = (): void => {
    showSource(!source);
    setTimeout(() => {
      const text = document.getElementById(id);
      // Or the focus would scroll to the end.
      if (text instanceof HTMLTextAreaElement) text.setSelectionRange(0, 0);
      text?.focus();
    });
  };
  const props: EditorProps = {
    ...{ id, label: info.label, value, readOnly, handle },
    onChange(text) {
      setWritten(source ? undefined : { text, kind });
      editing.change({ text }, true);
    },
  };
  const editor = (): ReactNode => {
    if (source) return <SourceEditor {...props} />;
    if (kind === "classic") return <ClassicEditor {...props} />;
    if (!writing) return <Failure error={error} />;
    return <BlockEditor {...props} writing={writing} type={target.type} post={post} bar={bar} />;
  };
  const insertShortcode = (text: string): void =>
    handle.current?.insert(kind === "blocks" ? block("shortcode", null, text) : text);

  return (
    <div ref={element} className="field body writing" onBlur={editing.leave} onPasteCapture={mendPaste}>
      <label htmlFor={id} className="visually-hidden">
        {info.label}
      </label>
      <div className="writing-bar" role="group" aria-label="Writing tools">
        <div ref={setBar} className="writing-tools" />
        {kind === "classic" && writing && !source && !readOnly && (
          <Button tone="quiet" icon={Blocks} action onClick={() => attempt(convert(writing))}>
            Convert to blocks
          </Button>
        )}
        {isHuge && <span className="muted small">This is too long for the visual editor.</span>}
        <span className="spacer" />
        {hasLibrary && !readOnly && (
          <InsertMedia
            post={post}
            area={element}
            blocks={kind === "blocks"}
            onInsert={(markup) => handle.current?.insert(markup)}
          />
        )}
        {!readOnly && (
          <Button icon={Brackets} label="Insert shortcode" shortcut="[" onClick={() => setPicking(true)} />
        )}
        <Button
          icon={CodeXml}
          label="Source view"
          shortcut="Shift+S"
          action={{ menu: "view" }}
          aria-pressed={source}
          disabled={isHuge}
          onClick={flip}
        />
      </div>
      <Guard key={source ? "source" : kind}>{editor()}</Guard>
      {picking && <ShortcodePicker onInsert={insertShortcode} onClose={() => setPicking(false)} />}
      <SaveProblem editing={editing} />
    </div>
  );
}
