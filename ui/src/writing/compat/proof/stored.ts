// What must hold for blocks that are already in a post, whatever the site's release.

import { getBlockType, parse, pasteHandler } from "@wordpress/blocks";
import type { Block } from "@wordpress/blocks";
import { serializeForSite } from "..";
import { current } from "../current";

const block = (name: string, comment: string, markup: string): string =>
  `<!-- wp:${name} ${comment} -->\n${markup}\n<!-- /wp:${name} -->`;

/** Plugins add attributes to blocks in scripts that we never see. */
const REWRITTEN_AS_THEY_ARE = [
  block("paragraph", '{"shopHideFor":{"roles":["guest"]}}', "<p>A</p>"),
  '<!-- wp:latest-posts {"postsToShow":2,"shopHideFor":1} /-->',
  '<!-- wp:shop/hours {"day":"Monday","fromScript":true} /-->',
  block(
    "shop/hours",
    '{"day":"Monday"}',
    block("paragraph", '{"dropCap":true}', '<p class="has-drop-cap">A</p>'),
  ),
];
const ASPECT_RATIO = block(
  "image",
  '{"aspectRatio":"1","scale":"cover"}',
  '<figure class="wp-block-image"><img src="/a.jpg" alt="" style="aspect-ratio:1;object-fit:cover"/></figure>',
);
const OLD_COVER = block(
  "cover",
  '{"overlayColor":"black","shopHideFor":1}',
  '<div class="wp-block-cover has-black-background-color has-background-dim"><div class="wp-block-cover__inner-container"></div></div>',
);
const FORMULA = "\\frac{a}{b} = \\sqrt{x^2 + y^2}";

export function flawsInStored(): string[] {
  const isValid = (text: string): boolean => parse(text)[0]?.isValid === true;
  const rewritten = (text: string): string => serializeForSite(parse(text));
  const pasted = serializeForSite(pasteHandler({ plainText: FORMULA, mode: "BLOCKS" }) as Block[]);
  const checks: [string, boolean][] = [
    ...REWRITTEN_AS_THEY_ARE.map((text): [string, boolean] => [
      text,
      isValid(text) && rewritten(text) === text,
    ]),
    ["a migrated block keeps a plugin's attribute", rewritten(OLD_COVER).includes('"shopHideFor":1')],
    ["what the site cannot store is not editable", isValid(ASPECT_RATIO) === current.release >= 603],
    ["a plugin's block with markup is not editable", !isValid(block("shop/hours", "{}", "<p>Nine</p>"))],
    ["a pasted formula is kept", pasted.includes("sqrt{x^2 + y^2}")],
    [
      "the site's block styles are offered",
      JSON.stringify(getBlockType("core/quote")?.styles).includes("Fancy"),
    ],
  ];
  return checks.filter(([, holds]) => !holds).map(([what]) => what);
}
