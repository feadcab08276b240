import { expect, test } from "vitest";
import { withWordLists } from "./wordLists";

const asWordCopies = (level: number, marker: string, text: string) =>
  `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span\nstyle='font-family:Symbol'>` +
  `<span style='mso-list:Ignore'>${marker}<span>&nbsp;&nbsp;\n</span></span></span><![endif]>${text}</p>\n\n`;

const asWebKitPastes = (level: number, marker: string, text: string) =>
  `<p class="MsoListParagraphCxSpMiddle" style="${level > 1 ? `margin-left: ${level / 2}in;` : ""}">` +
  `<span><span>${marker}<span>\u00a0<span> </span></span></span></span>${text}</p>`;

test.each([asWordCopies, asWebKitPastes])("Word's paragraphs become nested lists (%#)", (item) => {
  const items = [item(1, "·", "<b>Nets</b> and rope"), item(2, "a)", "Fine"), item(2, "b)", "Coarse")];
  expect(
    withWordLists(`<p>Buy</p>${items.join("")}${item(1, "o", "Tar")}${item(1, "1.", "Pay")}<h2>Then</h2>`),
  ).toMatch(
    new RegExp(
      "^<p>Buy</p><ul><li><b>Nets</b> and rope<ol><li>Fine</li><li>Coarse</li></ol></li><li>Tar</li></ul>" +
        "<ol><li>Pay</li></ol>\\s*<h2>Then</h2>$",
    ),
  );
});

test("a paragraph without a marker keeps its first word", () => {
  const html =
    '<p class="MsoListParagraph">Indented<span class="Apple-converted-space"> </span><b>text</b></p>';
  expect(withWordLists(html)).toBe(html);
});
