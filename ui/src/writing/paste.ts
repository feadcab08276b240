import { typesOf } from "../media/clipboard";
import { withWordLists } from "./wordLists";

/** WebKit makes a no-break space of each space beside a tag. */
const HARDENED_SPACE = /<span class="Apple-converted-space">(\s|&nbsp;)<\/span>/g;

/** Both editors read the clipboard from the event, so it is mended there, before they see it. */
export function mendPaste({ clipboardData }: { clipboardData: DataTransfer }): void {
  const read = clipboardData.getData.bind(clipboardData);
  Object.defineProperty(clipboardData, "types", { value: typesOf(clipboardData), configurable: true });
  clipboardData.getData = (type) =>
    type === "text/html" ? withWordLists(read(type)).replace(HARDENED_SPACE, " ") : read(type);
}
