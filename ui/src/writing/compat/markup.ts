// Turns the markup that a block writes today into that of an older release.

import { Children, cloneElement, isValidElement } from "react";
import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { Release } from "./releases";
import { BUTTON_WIDTH, listType } from "./spellings";
import type { Save } from "./types";
import { pick, valueAt, withValue } from "./values";
import type { Values } from "./values";

interface Props extends Values {
  className?: string;
  style?: CSSProperties;
  children?: ReactNode;
}
type Element = ReactElement<Props>;
type Adapter = (attributes: Values, save: (attributes: Values) => Element) => Element | null;

const classesOf = (element: Element): string[] => element.props.className?.split(" ") ?? [];
const isImage = (element: Element): boolean => element.type === "img";
const hasClass = (name: string) => (element: Element) => classesOf(element).includes(name);

function withClasses(element: Element, add: unknown[], remove: string[] = []): Element {
  const classes = [...classesOf(element), ...add].filter((name) => name && !remove.includes(name as string));
  return cloneElement(element, { className: [...new Set(classes)].join(" ") || undefined });
}

const withStyle = (element: Element, style: Values): Element =>
  cloneElement(element, { style: { ...element.props.style, ...style } });

/** Changes the elements in the block's own markup that match. Inner blocks are text by now. */
function within(
  root: Element,
  matches: (one: Element) => boolean,
  change: (one: Element) => Element,
): Element {
  if (matches(root)) return change(root);
  if (typeof root.props.children !== "object") return root;
  const visit = (child: ReactNode): ReactNode =>
    isValidElement<Props>(child) ? within(child, matches, change) : child;
  return cloneElement(root, undefined, Children.map(root.props.children, visit));
}

const accordionWithoutIconClasses: Adapter = (attributes, save) =>
  withClasses(save(attributes), [], ["has-icon", "has-icon-left", "has-icon-right"]);

const buttonWidthAsClass: Adapter = (attributes, save) => {
  const width = parseFloat(String(valueAt(attributes, BUTTON_WIDTH)));
  return withClasses(save(attributes), width ? ["has-custom-width", `wp-block-button__width-${width}`] : []);
};

/** The site's supports put the typography on the wrapper. Only the alignment is the link's. */
const buttonTypographyOutside: Adapter = (attributes, save) => {
  const alignment = valueAt(attributes, "style.typography.textAlign");
  const unstyled = pick(attributes, (key) => key !== "fontSize" && key !== "fontFamily");
  const hasSize = attributes.fontSize ?? valueAt(attributes, "style.typography.fontSize");
  const button = save(withValue(unstyled, "style.typography", { textAlign: alignment }));
  return withClasses(button, [hasSize && "has-custom-font-size"]);
};

/** Rich text is an object, even when it is empty. */
const textOf = (value: unknown): string =>
  (value as { toString: () => string } | undefined)?.toString() ?? "";

const emptyButtonUnwritten: Adapter = (attributes, save) =>
  textOf(attributes.text) ? save(attributes) : null;

const summaryNeverEmpty: Adapter = (attributes, save) =>
  save({ ...attributes, summary: textOf(attributes.summary) });

const coverOverlayFirst: Adapter = (attributes, save) => {
  const cover = save(attributes);
  const parts = Children.toArray(cover.props.children) as Element[];
  const isOverlay = hasClass("wp-block-cover__background");
  return cloneElement(cover, undefined, [
    ...parts.filter(isOverlay),
    ...parts.filter((one) => !isOverlay(one)),
  ]);
};

const coverWithoutLabel: Adapter = (attributes, save) =>
  within(save(attributes), hasClass("wp-block-cover__image-background"), (picture) =>
    isImage(picture) ? picture : cloneElement(picture, { role: "img", "aria-label": undefined }),
  );

const galleryAlwaysInRows: Adapter = (attributes, save) => save({ ...attributes, layout: undefined });

const imageWithoutAutoHeight: Adapter = (attributes, save) =>
  within(save(attributes), isImage, (image) =>
    withStyle(image, { width: attributes.width, height: attributes.height }),
  );

const imageSizeAsAttributes: Adapter = (attributes, save) => {
  const pixels = (size: unknown): number | undefined => parseFloat(String(size)) || undefined;
  return within(save(attributes), isImage, (image) =>
    cloneElement(withStyle(image, { width: undefined, height: undefined }), {
      width: pixels(attributes.width),
      height: pixels(attributes.height),
    }),
  );
};

const listTypeAsAttribute: Adapter = (attributes, save) =>
  cloneElement(save({ ...attributes, type: undefined }), { type: listType(attributes.type) });

const mediaFillAsBackground: Adapter = (attributes, save) => {
  const { imageFill, mediaUrl } = attributes as { imageFill?: boolean; mediaUrl?: string };
  if (!imageFill) return save(attributes);
  const percent = (axis: string): number =>
    Math.round(Number(valueAt(attributes, `focalPoint.${axis}`) ?? 0.5) * 100);
  const background = mediaUrl && {
    backgroundImage: `url(${mediaUrl})`,
    backgroundPosition: `${percent("x")}% ${percent("y")}%`,
  };
  const block = withClasses(save({ ...attributes, imageFill: false }), ["is-image-fill"]);
  return within(block, hasClass("wp-block-media-text__media"), (figure) =>
    withStyle(figure, { ...background }),
  );
};

const dropCapWhateverTheAlignment: Adapter = (attributes, save) =>
  withClasses(save(attributes), [attributes.dropCap && "has-drop-cap"]);

/** Each serves the releases before its number. A block's are applied in this order, from the newest back. */
const ADAPTERS: Partial<Record<string, [Release, Adapter][]>> = {
  "core/accordion-heading": [[701, accordionWithoutIconClasses]],
  "core/button": [
    [701, buttonWidthAsClass],
    [608, buttonTypographyOutside],
    [606, emptyButtonUnwritten],
  ],
  "core/cover": [
    [608, coverOverlayFirst],
    [605, coverWithoutLabel],
  ],
  "core/details": [[605, summaryNeverEmpty]],
  "core/gallery": [[702, galleryAlwaysInRows]],
  "core/image": [
    [701, imageWithoutAutoHeight],
    [603, imageSizeAsAttributes],
  ],
  "core/list": [[604, listTypeAsAttribute]],
  "core/media-text": [[607, mediaFillAsBackground]],
  "core/paragraph": [[602, dropCapWhateverTheAlignment]],
};

export function saveOf(name: string, today: Save, release: Release): Save {
  return (ADAPTERS[name] ?? [])
    .filter(([until]) => release < until)
    .reduce<Save>(
      (newer, [, adapter]) =>
        (props) =>
          adapter(props.attributes, (attributes) => newer({ ...props, attributes }) as Element),
      today,
    );
}
