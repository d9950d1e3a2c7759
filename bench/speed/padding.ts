import { times } from "../pictures/dice.js";

const VALUES = [null, false, 0, null, "a_short_text", false, [], true, null, {}];

/**
 * Fields that the bot does not read, so that an item costs as much to receive and parse as a real one.
 * In a sample of Reddit's answers, a comment has 75 fields and 2.5 kB on average, and a post 109 fields and 4.2 kB.
 */
export const PADDING = {
  comment: { ...unread(40), body_html: html(670) },
  post: {
    ...unread(65),
    selftext_html: html(320),
    preview: { resolutions: times(6, (size) => ({ url: address(size), width: 108 << size, height: 60 << size })) },
  },
};

function unread(count: number): Record<string, unknown> {
  return Object.fromEntries(times(count, (index) => [`unread_field_${index}`, VALUES[index % VALUES.length]]));
}

function html(length: number): string {
  return `<div class="md"><p>${"".padEnd(length, "Some text. ")}</p>\n</div>`;
}

function address(size: number): string {
  return `https://preview.example/picture.png?width=${108 << size}&s=${"0123456789".repeat(12)}`;
}
