// The gallery field's block in the editor. Its title and attributes come from plugin/src/Theme/Gallery.php.
import type { ReactElement } from "react";
import "./gallery.css";
import type { BlockProps } from "./wordpress";

interface Settings {
  key: string;
  columns: number;
  size: string;
  link: string;
}

declare const fieldworkGalleries: { value: string; label: string }[];

const NAME = "fieldwork/gallery";
const LABEL = "Gallery field";
const SIZES = ["Thumbnail", "Medium", "Large", "Full"].map((label) => ({
  value: label.toLowerCase(),
  label,
}));
const { InspectorControls, useBlockProps } = wp.blockEditor;
const { Disabled, PanelBody, Placeholder, RangeControl, SelectControl, ToggleControl } = wp.components;
const ServerSideRender = wp.serverSideRender;

function Empty(): ReactElement {
  return <Placeholder label={LABEL} instructions="The field's images show here once they are saved." />;
}

function Edit({ attributes, setAttributes, context }: BlockProps<Settings>): ReactElement {
  const { key, columns, size, link } = attributes;
  const fields = (
    <SelectControl
      label="Field"
      value={key}
      options={[{ value: "", label: "Choose…" }, ...fieldworkGalleries]}
      onChange={(chosen: string) => setAttributes({ key: chosen })}
    />
  );
  return (
    <div {...useBlockProps()}>
      <InspectorControls>
        <PanelBody>
          {fields}
          <RangeControl
            label="Columns"
            min={1}
            max={8}
            value={columns}
            onChange={(chosen?: number) => setAttributes({ columns: chosen ?? columns })}
          />
          <SelectControl
            label="Size"
            value={size}
            options={SIZES}
            onChange={(chosen: string) => setAttributes({ size: chosen })}
          />
          <ToggleControl
            label="Link to the full image"
            checked={link === "file"}
            onChange={(on: boolean) => setAttributes({ link: on ? "file" : "none" })}
          />
        </PanelBody>
      </InspectorControls>
      {key === "" ? (
        <Placeholder label={LABEL}>
          {fieldworkGalleries.length > 0 ? fields : "This type of post has no gallery field."}
        </Placeholder>
      ) : (
        <Disabled>
          <ServerSideRender
            block={NAME}
            attributes={{ key, columns, size, link }}
            urlQueryArgs={typeof context?.postId === "number" ? { post_id: context.postId } : {}}
            EmptyResponsePlaceholder={Empty}
          />
        </Disabled>
      )}
    </div>
  );
}

wp.blocks.registerBlockType(NAME, { edit: Edit });
