// The blocks "Assigned menu" and "Assigned sidebar" in the editor. They are declared in plugin/src/Assignment/Blocks.php.
import type { ReactElement } from "react";
import type { BlockProps } from "./wordpress";

/** The sidebars that a page can replace: names by id. */
declare const fieldworkAreas: Record<string, string>;

const { InspectorControls, useBlockProps } = wp.blockEditor;
const { PanelBody, Placeholder, SelectControl } = wp.components;
const WHERE = "Each page chooses it, or inherits it, under “Menus and sidebars”.";

function Menu(): ReactElement {
  return (
    <div {...useBlockProps()}>
      <Placeholder icon="menu" label="Assigned menu" instructions={`The page’s menu shows here. ${WHERE}`} />
    </div>
  );
}

function Sidebar({ attributes: { area }, setAttributes }: BlockProps<{ area: string }>): ReactElement {
  const areas = { [area]: area, ...fieldworkAreas };
  return (
    <div {...useBlockProps()}>
      <InspectorControls>
        <PanelBody>
          <SelectControl
            label="Show what the page chose for"
            value={area}
            options={Object.entries(areas).map(([value, label]) => ({ value, label }))}
            onChange={(chosen: string) => setAttributes({ area: chosen })}
          />
        </PanelBody>
      </InspectorControls>
      <Placeholder
        icon="align-pull-right"
        label="Assigned sidebar"
        instructions={`The page’s choice for “${areas[area] ?? area}” shows here. ${WHERE}`}
      />
    </div>
  );
}

wp.blocks.registerBlockType("fieldwork/assigned-menu", { edit: Menu });
wp.blocks.registerBlockType("fieldwork/assigned-sidebar", { edit: Sidebar });
