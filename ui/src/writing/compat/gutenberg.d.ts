declare module "@wordpress/block-editor" {
  export const useInnerBlocksProps: { save: () => { children: import("react").ReactNode } };
  export function useBlockEditContext(): { name: string };
}

declare module "@wordpress/block-library" {
  export function __experimentalGetCoreBlocks(): { name: string }[];
}
