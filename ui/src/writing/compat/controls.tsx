// The controls that Gutenberg's blocks draw whatever their definition says, and one that it no longer draws.

import { InspectorControls, useBlockEditContext } from "@wordpress/block-editor";
import {
  __experimentalToolsPanelItem as ToolsPanelItem,
  Button,
  PanelBody,
  SelectControl,
  TextControl,
} from "@wordpress/components";
import { forwardRef } from "react";
import type { ComponentType, ForwardRefRenderFunction, ReactNode } from "react";
import { current, lacks } from "./current";
import { BUTTON_WIDTH } from "./spellings";
import { valueAt, withValue } from "./values";
import type { Values } from "./values";

/** A control's words, and the attribute that it sets. */
const CONTROLS = new Map([
  ["Aspect ratio", "aspectRatio"],
  ["Embed video from URL", "allowedVideoProviders"],
  ["Focal point", "focalPoint"],
  ["HTML element", "tagName"],
  ["Link relation", "rel"],
  ["Mark as decorative", "isDecorative"],
  ["Name attribute", "name"],
  ["Navigation button type", "navigationButtonType"],
  ["Poster image", "poster"],
  ["Randomize order", "randomOrder"],
  ["Resolution", "sizeSlug"],
  ["Scale", "scale"],
  ["Source", "dynamicContent"],
  ["Use attached images", "dynamicContent"],
  ["Use featured image", "useFeaturedImage"],
]);

function isLacking({ name }: { name: string }, words: unknown): boolean {
  const attribute = CONTROLS.get(words as string);
  return attribute !== undefined && lacks(name, attribute);
}

type Render = ForwardRefRenderFunction<unknown, Values>;

/** Gutenberg has no filter for a single control, so the components that they are made of are wrapped in place. */
export function hideControlsThatSitesLack(): void {
  for (const component of [Button, PanelBody, SelectControl, TextControl, ToolsPanelItem]) {
    const forwarding = component as unknown as { render: Render };
    const Shown = forwardRef(forwarding.render);
    forwarding.render = function Control(props, ref) {
      const block = useBlockEditContext();
      // A menu item has its words in a span, beside its icon.
      const [first] = [props.children].flat();
      const words = props.label ?? props.title ?? valueAt(first, "props.children") ?? first;
      return isLacking(block, words) ? null : <Shown {...props} ref={ref} />;
    };
  }
}

const WIDTHS = ["", "25%", "50%", "75%", "100%"].map((value) => ({ value, label: value || "Fit the text" }));

interface EditProps {
  name: string;
  isSelected: boolean;
  attributes: Values;
  setAttributes: (attributes: Values) => void;
}

/** Today's control takes any length, where older releases have four widths. */
export function withButtonWidth(Edit: ComponentType<EditProps>): ComponentType<EditProps> {
  return function ButtonWidth(props): ReactNode {
    const { name, isSelected, attributes, setAttributes } = props;
    const spellings = isSelected ? current.dialects.get(name)?.spellings : undefined;
    const change = (width: string): void =>
      setAttributes({ style: withValue(attributes, BUTTON_WIDTH, width || undefined).style });
    return (
      <>
        <Edit {...props} />
        {spellings?.some(({ standsIn }) => standsIn === BUTTON_WIDTH) && (
          <InspectorControls>
            <PanelBody title="Settings">
              <SelectControl
                label="Width"
                options={WIDTHS}
                value={(valueAt(attributes, BUTTON_WIDTH) as string | undefined) ?? ""}
                onChange={change}
              />
            </PanelBody>
          </InspectorControls>
        )}
      </>
    );
  };
}
