// A value for everything that can be set on a block.

import type { Values } from "../values";

export type Template = [name: string, attributes?: Values, innerBlocks?: Template[]];

const TEXT = 'A <strong>bold</strong> &amp; <a href="/a?b=1&amp;c=2">linked</a> “text”<br>in two lines';
const PICTURE = "/wp-content/uploads/a.jpg";
const FILM = "/wp-content/uploads/a.mp4";
const GRADIENT = "linear-gradient(135deg,rgb(1,2,3) 0%,rgb(4,5,6) 100%)";
const paragraph: Template = [
  "core/paragraph",
  { content: "Inside", style: { typography: { textAlign: "right" } } },
];
const row = (tag: string): Values[] => [
  {
    cells: [
      { content: TEXT, tag, align: "right" },
      { content: "2", tag },
    ],
  },
];

/** Blocks with enough in them for their settings to have an effect. Each is tried with every setting. */
export const FILLED: Template[] = [
  ["core/accordion-heading", { title: "Question" }],
  ["core/audio", { src: "/a.mp3", id: 7 }],
  ["core/block", { ref: 7 }],
  ["core/button", { text: "Buy", url: "/buy" }],
  ["core/buttons", {}, [["core/button", { text: "Buy" }]]],
  ["core/code", { content: "if (a &gt; b) {\n\n\treturn a;\n}" }],
  ["core/column", {}, [paragraph]],
  ["core/columns", {}, [["core/column", {}, [paragraph]]]],
  ["core/cover", { url: PICTURE, id: 7, alt: "Sea", dimRatio: 50 }, [paragraph]],
  ["core/cover", { url: PICTURE, hasParallax: true }, [paragraph]],
  ["core/cover", { url: FILM, backgroundType: "video", poster: PICTURE }, [paragraph]],
  ["core/details", { summary: "More" }, [paragraph]],
  ["core/embed", { url: "https://example.com/a?b=1&c=2", type: "video", providerNameSlug: "youtube" }],
  [
    "core/file",
    {
      href: "/a.pdf",
      textLinkHref: "/a.pdf",
      fileName: "Plan",
      downloadButtonText: "Get",
      displayPreview: true,
    },
  ],
  ["core/gallery", {}, [["core/image", { url: PICTURE, id: 7, width: "30px" }]]],
  ["core/group", {}, [paragraph]],
  ["core/heading", { content: TEXT }],
  ["core/image", { url: PICTURE, id: 7, href: "/big" }],
  [
    "core/list",
    { ordered: true },
    [["core/list-item", { content: TEXT }, [["core/list", {}, [["core/list-item"]]]]]],
  ],
  ["core/list-item", { content: TEXT }],
  ["core/math", { latex: "x", mathML: "<mi>x</mi>" }],
  ["core/media-text", { mediaType: "image", mediaUrl: PICTURE, mediaId: 7, href: "/big" }, [paragraph]],
  ["core/media-text", { mediaType: "image", mediaUrl: PICTURE, imageFill: true, href: "/big" }, [paragraph]],
  ["core/paragraph", { content: TEXT }],
  ["core/paragraph", { content: "Once", dropCap: true }],
  ["core/post-date", { datetime: "2026-03-01T09:30:00" }],
  ["core/preformatted", { content: "a  b" }],
  ["core/pullquote", { value: TEXT, citation: "Wren" }],
  ["core/quote", { citation: "Wren" }, [paragraph]],
  ["core/shortcode", { text: '[gallery ids="1,2"]' }],
  ["core/social-link", { service: "mail", url: "mailto:a@example.com" }],
  ["core/social-links", {}, [["core/social-link", { service: "feed", url: "/feed" }]]],
  ["core/table", { body: row("td") }],
  ["core/verse", { content: "a  b" }],
  ["core/video", { src: FILM, id: 7 }],
];

/** By `block.attribute` or by `attribute`. Others get a value of their type. An empty list is for what no control sets. */
export const ATTRIBUTES: Partial<Record<string, unknown[]>> = {
  backgroundType: [],
  caption: [TEXT],
  contentPosition: ["top left"],
  customGradient: [GRADIENT],
  customOverlayColor: ["#123456"],
  dimRatio: [0, 30],
  focalPoint: [{ x: 0.25, y: 0.755 }],
  level: [1, 6],
  lock: [{ move: true, remove: false }],
  mediaPosition: ["right"],
  mediaType: [],
  metadata: [{ name: 'A "name" -- <with> \\ & signs' }],
  minHeightUnit: ["vh"],
  tagName: [],
  textAlign: ["center"],
  tracks: [[{ src: "/a.vtt", kind: "captions", label: "Welsh", srcLang: "cy" }]],
  verticalAlignment: ["center"],
  "button.tagName": [],
  "column.width": ["33.33%"],
  "cover.alt": [],
  "cover.poster": [],
  "cover.tagName": ["section"],
  "gallery.dynamicContent": [{ source: "core/attached-media" }],
  "gallery.ids": [],
  "gallery.images": [],
  "group.tagName": ["section"],
  "image.aspectRatio": ["16/9"],
  "image.height": ["200px"],
  "image.scale": ["contain"],
  "image.width": ["300px"],
  "list.type": ["upper-alpha", "lower-roman", "decimal"],
  "list.values": [],
  "navigation.rgbBackgroundColor": [],
  "navigation.rgbTextColor": [],
  "pullquote.value": [TEXT],
  "quote.value": [],
  "separator.opacity": ["css"],
  "separator.tagName": ["div"],
  "spacer.height": ["3em"],
  "spacer.width": ["3em"],
  "table.body": [],
  "table.foot": [row("td")],
  "table.head": [row("th")],
  "text-columns.content": [],
};

const SIDES = { top: "1px", right: "2em", bottom: "var:preset|spacing|50", left: "0" };
const style = (values: Values): Values => ({ style: values });
const typography = (name: string, value: unknown): Values => style({ typography: { [name]: value } });
const element = (name: string): Values => style({ elements: { [name]: { color: { text: "#123456" } } } });

/** By the path of a support. */
export const SUPPORTS: Record<string, Values[]> = {
  anchor: [{ anchor: "here" }],
  ariaLabel: [{ ariaLabel: "Named" }],
  customClassName: [{ className: "one two" }],
  customCSS: [style({ css: "color: red;" })],
  "background.backgroundImage": [style({ background: { backgroundImage: { url: PICTURE, id: 7 } } })],
  "background.gradient": [style({ background: { gradient: GRADIENT } })],
  "color.background": [{ backgroundColor: "pale-pink" }, style({ color: { background: "#123456" } })],
  "color.button": [element("button")],
  "color.gradients": [{ gradient: "midnight" }, style({ color: { gradient: GRADIENT } })],
  "color.heading": [element("heading")],
  "color.link": [element("link")],
  "color.text": [{ textColor: "vivid-red" }, style({ color: { text: "#654321" } })],
  "dimensions.aspectRatio": [style({ dimensions: { aspectRatio: "4/3" } })],
  "dimensions.height": [style({ dimensions: { height: "50px" } })],
  "dimensions.minHeight": [style({ dimensions: { minHeight: "50vh" } })],
  "dimensions.minWidth": [style({ dimensions: { minWidth: "50px" } })],
  "dimensions.width": [style({ dimensions: { width: "50%" } })],
  "filter.duotone": [style({ color: { duotone: ["#000000", "#ffffff"] } })],
  layout: [{ layout: { type: "flex", justifyContent: "center", orientation: "vertical" } }],
  "position.sticky": [style({ position: { type: "sticky", top: "0px" } })],
  shadow: [style({ shadow: "var:preset|shadow|natural" })],
  "spacing.blockGap": [style({ spacing: { blockGap: "2em" } })],
  "spacing.margin": [style({ spacing: { margin: SIDES } })],
  "spacing.padding": [style({ spacing: { padding: SIDES } })],
  "typography.fitText": [{ fitText: true }],
  "typography.fontSize": [{ fontSize: "x-large" }, typography("fontSize", "21px")],
  "typography.lineHeight": [typography("lineHeight", "1.7")],
  "typography.textAlign": ["left", "center", "right"].map((side) => typography("textAlign", side)),
  "typography.textColumns": [typography("textColumns", "2")],
  "typography.textIndent": [typography("textIndent", "2em")],
  "typography.__experimentalFontFamily": [{ fontFamily: "system-font" }],
  "typography.__experimentalFontStyle": [typography("fontStyle", "italic")],
  "typography.__experimentalFontWeight": [typography("fontWeight", "700")],
  "typography.__experimentalLetterSpacing": [typography("letterSpacing", "2px")],
  "typography.__experimentalTextDecoration": [typography("textDecoration", "underline")],
  "typography.__experimentalTextTransform": [typography("textTransform", "uppercase")],
  "typography.__experimentalWritingMode": [typography("writingMode", "vertical-rl")],
  "__experimentalBorder.color": [
    { borderColor: "vivid-red" },
    style({ border: { color: "#123456" } }),
    style({ border: { top: { color: "var:preset|color|vivid-red", width: "1px" } } }),
  ],
  "__experimentalBorder.radius": [
    style({ border: { radius: "4px" } }),
    style({ border: { radius: { topLeft: "1px", bottomRight: "2px" } } }),
  ],
  "__experimentalBorder.style": [style({ border: { style: "dashed" } })],
  "__experimentalBorder.width": [style({ border: { width: "3px" } })],
};

/** What today's controls and pasting can put into a block, and an older release has no place for. */
export const BEYOND: Template[] = [
  ["core/image", { url: PICTURE, width: "300px", height: "auto", aspectRatio: "1.5", scale: "cover" }],
  ["core/image", { url: PICTURE, scale: "cover", focalPoint: { x: 0.2, y: 0.2 }, isDecorative: true }],
  ["core/cover", { url: PICTURE, sizeSlug: "large", isUserOverlayColor: true, tagName: "aside" }],
  ["core/cover", { url: PICTURE, isRepeated: true, alt: "Sea" }],
  [
    "core/group",
    { ...style({ dimensions: { minHeight: "9px", minWidth: "9px" } }), metadata: { name: "A" } },
  ],
  ["core/paragraph", { content: "A", ...typography("textIndent", "2em") }],
  ["core/spacer", { height: "var:preset|spacing|50" }],
  ["core/spacer", { width: "0px", ...style({ layout: { selfStretch: "fixed", flexSize: "72px" } }) }],
  ["core/video", { src: FILM, width: 4, height: 3, tracks: [{ id: 7, src: "/a.vtt", default: true }] }],
  ["core/html", { content: "<p>Own</p>" }],
];

export const PASTED: { HTML?: string; plainText?: string }[] = [
  { HTML: '<h2 id="a" style="text-align:center">A</h2><p style="text-align:right">B <sup>2</sup></p><hr>' },
  { HTML: '<ol type="A" start="3" reversed><li>A<ul><li>B</li></ul></li></ol><pre><code>a\nb</code></pre>' },
  { HTML: '<table><tr><th colspan="2">A</th></tr><tr><td rowspan="2">B</td><td>C</td></tr></table>' },
  {
    HTML: `<figure><img src="${PICTURE}" class="alignleft wp-image-7" width="30"><figcaption>A</figcaption></figure>`,
  },
  { HTML: "<blockquote><p>A</p></blockquote><details><summary>B</summary><p>C</p></details>" },
  { HTML: '<p>A</p><math display="block"><mi>x</mi></math><p>B</p>' },
  { plainText: "# A\n\n1. B\n2. C\n\n> D\n\n| E | F |\n|--:|---|\n| G | H |" },
  { plainText: "\\frac{a}{b} = \\sqrt{x^2 + y^2}" },
  {
    plainText: `[caption id="attachment_7" align="alignright" width="300"]<img src="${PICTURE}"> A[/caption]`,
  },
];
