import { RichText, useBlockDisplayInformation, useBlockProps } from "@wordpress/block-editor";
import { getBlockVariations } from "@wordpress/blocks";
import type { ReactNode } from "react";
import type { EditProps } from "../store";
import { Card } from "./Card";

interface Attributes {
  url?: string;
  caption?: { length: number };
  providerNameSlug?: string;
}

function providerOf(url: string): Attributes {
  const providers = (getBlockVariations("core/embed") ?? []) as {
    patterns?: RegExp[];
    attributes?: Attributes;
  }[];
  const provider = providers.find(({ patterns }) => patterns?.some((pattern) => pattern.test(url)));
  return provider?.attributes ?? { providerNameSlug: undefined };
}

/** The address and the caption. What is embedded is never fetched. */
export function Embed({ clientId, attributes, isSelected, setAttributes }: EditProps<Attributes>): ReactNode {
  const about = useBlockDisplayInformation(clientId);
  const { url = "", caption } = attributes;
  return (
    <figure {...useBlockProps()}>
      <Card icon={about?.icon} title={about?.title ?? "Embed"} note="Visitors see it on the site.">
        <input
          type="text"
          aria-label="Address to embed"
          placeholder="Paste an address"
          spellCheck={false}
          value={url}
          onChange={({ target }) => {
            const address = target.value.trim();
            setAttributes({ url: address, ...providerOf(address) });
          }}
        />
      </Card>
      {url !== "" && (isSelected || !!caption?.length) && (
        <RichText
          identifier="caption"
          tagName="figcaption"
          aria-label="Embed caption text"
          placeholder="Add caption"
          value={caption}
          onChange={(value: Attributes["caption"]) => setAttributes({ caption: value })}
        />
      )}
    </figure>
  );
}
