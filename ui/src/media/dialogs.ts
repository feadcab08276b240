// The library's dialogs, which any screen can open. MediaLayer draws them.

import { create } from "zustand";
import type { Field, MediaItem } from "../shell";
import { dismissSettled } from "./adding";

export interface PickRequest {
  title: string;
  /** The text of the button that ends the choice. */
  verb: string;
  many: boolean;
  /** Limits the types, and resizes what is added. */
  field?: Field;
  /** The id of the post that is being edited. What is added is uploaded to it. */
  post?: string;
}

interface Dialogs {
  picker?: PickRequest & { finish: (items: MediaItem[]) => void };
  /** Each of these holds an item's key. */
  details?: string;
  editor?: string;
  original?: string;
  deletion?: { keys: string[]; onDone?: () => void };
  settings?: boolean;
}

export const useDialogs = create<Dialogs>(() => ({}));

export const openDialog = (dialog: Dialogs): void => useDialogs.setState(dialog);

export const closeDialog = (name: keyof Dialogs): void => useDialogs.setState({ [name]: undefined });

export function closeDialogs(): void {
  useDialogs.getState().picker?.finish([]);
  useDialogs.setState({}, true);
}

/** Lets the user choose from the library or add files. In the order of choosing; none if they give up. */
export function pickMedia(request: PickRequest): Promise<MediaItem[]> {
  return new Promise((resolve) => {
    const finish = (items: MediaItem[]): void => {
      closeDialog("picker");
      dismissSettled();
      resolve(items);
    };
    openDialog({ picker: { ...request, finish } });
  });
}
