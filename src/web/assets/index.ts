import { Hono } from "hono";
import { digest } from "../../model/digest.js";
import { BASE_STYLE } from "./base-style.js";
import { EDITOR_SCRIPT } from "./editor-script.js";
import { PAGE_STYLES } from "./page-styles.js";

/** A ship's wheel. */
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
<rect width="32" height="32" rx="8" fill="#2f5fd0"/>
<g fill="none" stroke="#fff" stroke-width="2" stroke-linecap="round">
<circle cx="16" cy="16" r="7.5"/><path d="M16 4.5v23M4.5 16h23M8 8l16 16M24 8 8 24"/>
</g><circle cx="16" cy="16" r="3" fill="#fff"/></svg>`;

export const assets = new Hono();

/** Their addresses, which change with their content. */
export const ASSETS = {
  icon: serve("svg", "image/svg+xml", ICON),
  style: serve("css", "text/css", BASE_STYLE + PAGE_STYLES),
  script: serve("js", "text/javascript", EDITOR_SCRIPT),
};

function serve(extension: string, type: string, text: string): string {
  const path = `/assets/${digest(text).slice(0, 12)}.${extension}`;
  const headers = { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "max-age=31536000, immutable" };
  assets.get(path, (visit) => visit.body(text, 200, headers));
  return path;
}
