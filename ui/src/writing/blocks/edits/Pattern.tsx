import {
  RecursionProvider,
  __experimentalUseBlockPreview as useBlockPreview,
  useBlockProps,
  useHasRecursion,
} from "@wordpress/block-editor";
import { getBlockType } from "@wordpress/blocks";
import { useMemo } from "react";
import type { ReactNode } from "react";
import { useRead } from "../../../app/data";
import { showRecord } from "../../../app/navigation";
import { useSite } from "../../../app/site";
import { Button } from "../../../kit/Button";
import { readBlocks } from "../format";
import { PATTERN } from "../patterns";
import type { EditProps } from "../store";
import { Card } from "./Card";

function Preview({ text }: { text: string }): ReactNode {
  return <div {...useBlockPreview({ blocks: useMemo(() => readBlocks(text), [text]) })} />;
}

/** A synced pattern, which is edited as a record of its own. */
export function Pattern({ name, attributes }: EditProps<{ ref?: number | string }>): ReactNode {
  const { site } = useSite();
  const key = String(attributes.ref);
  const { data: record, error } = useRead("get", { site, type: PATTERN, key });
  const isInItself = useHasRecursion(key);
  const text = record?.values.content;
  const missing = error ? "It is not in this copy of the site." : undefined;
  return (
    <div {...useBlockProps()}>
      <Card
        icon={getBlockType(name)?.icon}
        title={record?.title || "Pattern"}
        note={missing ?? (isInItself ? "It contains itself." : "Synced pattern")}
        actions={
          record && (
            <Button tone="quiet" onClick={() => showRecord(PATTERN, record.key)}>
              Edit original
            </Button>
          )
        }
      />
      {typeof text === "string" && !isInItself && (
        <RecursionProvider uniqueId={key}>
          <Preview text={text} />
        </RecursionProvider>
      )}
    </div>
  );
}
