import type { AuditRow } from "../model/audit.js";
import { inUtc } from "../model/calendar.js";

const COLUMNS = ["type", "actor", "subreddit", "itemId", "user", "check", "action", "outcome", "detail"] as const;
/** Without this mark, Excel does not read the file as UTF-8. */
const HEADER = "\uFEFFtime,type,actor,subreddit,item,user,check,action,outcome,detail\r\n";
/** Where a formula could start: at a cell's start, or after what a spreadsheet in another locale splits cells on. */
const FORMULA = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;
/** Discord takes 10 MiB. */
const MOST_BYTES = 8 * 1024 * 1024;

/** As many of the rows as one attachment holds. */
export async function auditCsv(
  rows: AsyncIterable<AuditRow>,
): Promise<{ text: string; count: number; isCut: boolean }> {
  const encoder = new TextEncoder();
  let [text, count, bytes] = [HEADER, 0, 0];
  for await (const row of rows) {
    const cells = COLUMNS.map((column) => cell(row[column] ?? ""));
    const line = `${inUtc(row.at).toISOString()},${cells.join(",")}\r\n`;
    bytes += encoder.encode(line).length;
    if (bytes > MOST_BYTES) return { text, count, isCut: true };
    text += line;
    count++;
  }
  return { text, count, isCut: false };
}

function cell(value: string): string {
  return value && `"${value.replace(FORMULA, "$1'").replaceAll('"', '""')}"`;
}
