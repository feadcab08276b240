// As much of WordPress's scripts as we use.
import type { ComponentType, ReactElement, ReactNode } from "react";
import type { Page } from "./server";

export interface FetchOptions {
  url?: string;
  path?: string;
  method?: string;
  data?: Record<string, unknown>;
}

export interface TinyEditor {
  iframeElement?: HTMLIFrameElement;
  on(events: string, listener: () => void): void;
  getDoc(): Document;
  getContent(): string;
  isHidden(): boolean;
  /** Writes the content to the text area. */
  save(): void;
}

interface ClassicEditor {
  initialize(id: string, settings: object): void;
  remove(id: string): void;
}

interface Selectors {
  core: { getPostType(type: string): { rest_namespace?: string; rest_base: string } | undefined };
  "core/editor": {
    getCurrentPost(): { id: number; type: string; status: string };
    getEditedPostAttribute(name: string): unknown;
  };
}

interface Actions {
  core: { receiveEntityRecords(kind: string, name: string, record: unknown): void };
  "core/editor": { editPost(edits: object, options: { undoIgnore: boolean }): void };
  "core/notices": {
    createNotice(status: "error" | "info", text: string, options: { id: string }): void;
    removeNotice(id: string): void;
  };
}

export interface BlockProps<Attributes = { count: number }> {
  attributes: Attributes;
  setAttributes: (attributes: Partial<Attributes>) => void;
  context?: { postId?: unknown };
}

interface Attachment {
  id: number;
  url: string;
  title: string;
  filename: string;
  sizes?: Partial<Record<string, { url: string }>>;
  nonces?: { delete: string | false };
}

interface MediaFrame {
  on(event: "select" | "close", listener: () => void): void;
  open(): void;
  state(): { get(name: "selection"): { toJSON(): Attachment[] } };
}

interface WordPress {
  apiFetch: {
    (options: FetchOptions): Promise<unknown>;
    use(step: (options: FetchOptions, next: (options: FetchOptions) => Promise<unknown>) => unknown): void;
  };
  data: {
    subscribe(listener: () => void): void;
    select<Name extends keyof Selectors>(store: Name): Selectors[Name];
    dispatch<Name extends keyof Actions>(store: Name): Actions[Name];
  };
  /** `createRoot` came with WordPress 6.2. */
  element: {
    createRoot?: (container: Element) => { render(element: ReactElement): void };
    render(element: ReactElement, container: Element): void;
  };
  /** The block editor takes `editor` for itself, and leaves the classic one in `oldEditor`. */
  editor: ClassicEditor;
  oldEditor?: ClassicEditor;
  blocks: { registerBlockType<Own>(name: string, settings: { edit: ComponentType<BlockProps<Own>> }): void };
  blockEditor: { useBlockProps: () => object; InspectorControls: ComponentType<{ children: ReactNode }> };
  components: Record<
    "Disabled" | "PanelBody" | "Placeholder" | "RangeControl" | "SelectControl" | "ToggleControl",
    ComponentType<Props>
  >;
  media(options: object): MediaFrame;
  serverSideRender: ComponentType<Props>;
}

type Props = Record<string, unknown>;

type AjaxListener = (event: unknown, request: { responseText?: string }, sent: { data?: unknown }) => void;

declare global {
  const wp: WordPress;
  const jQuery: (target: Document) => { on(event: "ajaxSuccess", listener: AjaxListener): void };
  const fieldworkPage: Page;
  interface Window {
    _wpMetaBoxUrl?: string;
  }
}
