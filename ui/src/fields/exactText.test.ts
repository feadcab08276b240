import fc from "fast-check";
import { expect, test } from "vitest";
import { editStored, movedCaret, shownText } from "./exactText";

const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });

test("mixed line endings survive an edit between them", () => {
  expect(editStored("a\r\nb\nc\rd", "a\nbX\nc\nd", 4, true)).toBe("a\r\nbX\nc\rd");
});

test("a new line follows the text's own endings", () => {
  expect(editStored("a\r\nb", "a\nb\n", 4, true)).toBe("a\r\nb\r\n");
});

test("the caret says which of two line endings was deleted", () => {
  expect(editStored("a\r\n\nb", "a\nb", 1, true)).toBe("a\nb");
  expect(editStored("a\r\n\nb", "a\nb", 2, true)).toBe("a\r\nb");
});

test("a one-line control keeps the line breaks that it cannot show", () => {
  expect(editStored("one\ntwo\n", "onetwo!", 7, false)).toBe("one\ntwo!\n");
});

test("the stored text always shows as what was typed", () => {
  const edit = (stored: string, typed: string, from: number, length: number, multiline: boolean) => {
    const shown = shownText(stored, multiline);
    const start = shown.slice(0, from) + shownText(typed, multiline);
    const edited = start + shown.slice(from + length);
    expect(shownText(editStored(stored, edited, start.length, multiline), multiline)).toBe(edited);
  };
  const stored = text("a", "b", "\r", "\n", "😀");
  fc.assert(fc.property(stored, text("a", "\n"), fc.nat(12), fc.nat(4), fc.boolean(), edit), {
    seed: 1,
    numRuns: 3000,
  });
});

test("typing a letter changes no other byte", () => {
  const type = (stored: string, at: number, multiline: boolean) => {
    const shown = shownText(stored, multiline);
    const start = `${shown.slice(0, at)}X`;
    expect(editStored(stored, start + shown.slice(at), start.length, multiline).replace("X", "")).toBe(
      stored,
    );
  };
  fc.assert(fc.property(text("a", "\r", "\n"), fc.nat(12), fc.boolean(), type), { seed: 2, numRuns: 1000 });
});

test("a caret stays with its text when a sync changes another part", () => {
  expect(movedCaret("one two", "zero one two", 5)).toBe(10);
  expect(movedCaret("one two", "one two three", 5)).toBe(5);
});
