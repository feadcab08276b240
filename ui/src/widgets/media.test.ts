import { expect, test } from "vitest";
import { mediaField, mediaIn, withMedia } from "./media";

const video = mediaField("video", "Video");
const stored = { title: "Tour", attachment_id: 7, url: "https://example.com/a.mp4", webm: "/a.webm" };

test("an address replaces the library's file, which the site would prefer", () => {
  const changed = withMedia(video, stored, { id: null, url: "https://example.com/b" });
  expect(changed).toEqual({ title: "Tour", attachment_id: 0, url: "https://example.com/b", webm: "" });
  expect(mediaIn(video, changed)).toEqual({ id: null, url: "https://example.com/b" });
});

test("an unsent file is stored by its id alone", () => {
  const changed = withMedia(video, stored, { id: "new-0123456789", url: "stand-in" });
  expect(changed).toMatchObject({ attachment_id: "new-0123456789", url: "" });
});

test("removing the file empties both settings", () => {
  expect(withMedia(video, stored, null)).toMatchObject({ attachment_id: 0, url: "" });
});
