// The cover block in the editor. Its title and attributes come from plugin/src/Presets/Cover.php.
import type { ReactElement } from "react";
import "./cover.css";
import type { BlockProps } from "./wordpress";

const NAME = "fieldwork/cover";
const { InspectorControls, useBlockProps } = wp.blockEditor;
const { Disabled, PanelBody, Placeholder, RangeControl } = wp.components;
const ServerSideRender = wp.serverSideRender;

function Empty(): ReactElement {
  return <Placeholder label="Featured posts" instructions="No published post is featured yet." />;
}

function Edit({ attributes: { count }, setAttributes }: BlockProps): ReactElement {
  return (
    <div {...useBlockProps()}>
      <InspectorControls>
        <PanelBody>
          <RangeControl
            label="Number of posts"
            min={1}
            max={8}
            value={count}
            onChange={(chosen?: number) => setAttributes({ count: chosen ?? count })}
          />
        </PanelBody>
      </InspectorControls>
      <Disabled>
        <ServerSideRender block={NAME} attributes={{ count }} EmptyResponsePlaceholder={Empty} />
      </Disabled>
    </div>
  );
}

wp.blocks.registerBlockType(NAME, { edit: Edit });
