/** What `doctor` says of one thing. Only a `problem` keeps the bot from its work. */
export interface Finding {
  level: "ok" | "warning" | "problem";
  text: string;
  fix?: string;
}

export const ok = (text: string): Finding => ({ level: "ok", text });
export const warning = (text: string, fix?: string): Finding => ({ level: "warning", text, fix });
export const problem = (text: string, fix?: string): Finding => ({ level: "problem", text, fix });

export function findingText({ level, text, fix }: Finding): string {
  const lines = [...text.split("\n"), ...(fix ? [`Fix: ${fix}`] : [])];
  return lines.map((line, at) => `${(at === 0 ? level : "").padEnd(9)}${line}`.trimEnd()).join("\n");
}
