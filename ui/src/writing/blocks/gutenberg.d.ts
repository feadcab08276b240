// The parts of Gutenberg that we use and that come without types.

declare module "@wordpress/block-editor" {
  import type { StoreDescriptor } from "@wordpress/data";
  import type { ComponentType, HTMLAttributes, ReactNode, Ref, RefCallback } from "react";

  type Loose = ComponentType<Record<string, unknown> & { children?: ReactNode }>;
  type BlockProps = HTMLAttributes<HTMLElement> & { ref: RefCallback<HTMLElement> };

  export const store: StoreDescriptor;
  export const BlockEditorKeyboardShortcuts: Loose;
  export const BlockEditorProvider: Loose;
  export const BlockIcon: Loose;
  export const BlockInspector: Loose;
  export const BlockList: Loose;
  export const BlockTools: Loose;
  export const InspectorControls: Loose;
  export const PlainText: Loose;
  export const RecursionProvider: Loose;
  export const RichText: Loose;
  export const WritingFlow: Loose;
  export const __experimentalLibrary: Loose;
  export const __experimentalListView: Loose;
  export const __unstableEditorStyles: Loose;
  export function __experimentalUseBlockPreview(options: { blocks: unknown[] }): BlockProps;
  export function __unstableUseBlockSelectionClearer(): Ref<HTMLElement>;
  export function __unstableUseTypingObserver(): Ref<HTMLElement>;
  export function useBlockDisplayInformation(clientId: string): { title: string; icon: unknown } | null;
  export function useBlockProps(props?: HTMLAttributes<HTMLElement>): BlockProps;
  export function useHasRecursion(id: string): boolean;
}

declare module "@wordpress/block-library" {
  export function registerCoreBlocks(blocks?: unknown[]): void;
}
