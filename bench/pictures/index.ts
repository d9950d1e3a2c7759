// Measures the textImage and meme rules on generated pictures: npm run bench:content [-- tuning]
// The pictures are drawn with the DejaVu and Liberation fonts. It exits with 1 if a target is missed.

import { Unavailable } from "../../src/model/errors.js";
import type { MemeTemplate, Picture } from "../../src/model/picture.js";
import { LocalPictureReader } from "../../src/pictures/reader.js";
import { matchingTemplate } from "../../src/rules/content/templates.js";
import { meme } from "../../src/rules/kinds/meme.js";
import { textImage } from "../../src/rules/kinds/text-image.js";
import type { Context, Site, Test } from "../../src/rules/rule.js";
import { HALVES, KINDS, type Label, samplesOf, templateFamily } from "./set.js";

const TARGETS = { caught: 90, falseAlarms: 2, seconds: 2 };
const TEMPLATES = 15;
/** Far above the bot's own, so that a slow picture shows in the times and does not end the run. */
const DEADLINE = 300;

type Outcome = "triggered" | "clear" | "unknown";

const half = process.argv[2] === "tuning" ? "tuning" : "held-out";
const reader = new LocalPictureReader(() => Promise.reject(new Error("The benchmark fetches nothing")), DEADLINE);
const timings: { wall: number; cpu: number }[] = [];

async function read(file: Buffer): Promise<Picture> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  const picture = await reader.readNow(file);
  const { user, system } = process.cpuUsage(used);
  timings.push({ wall: (performance.now() - started) / 1000, cpu: (user + system) / 1e6 });
  return picture;
}

async function outcomeOf(rule: Test, picture: Picture): Promise<Outcome> {
  const evidence = { picture: async () => picture, memeTemplates: async () => [] };
  const context = { item: { kind: "submission", url: "", images: ["picture"] }, evidence } as unknown as Context;
  try {
    return (await rule.evaluate(context)).met ? "triggered" : "clear";
  } catch (error) {
    if (error instanceof Unavailable) return "unknown";
    throw error;
  }
}

const percent = (count: number, of: number): string => `${count} of ${of} (${((100 * count) / of).toFixed(1)}%)`;

const rules = { text: await textImage.compile({}, {} as Site), meme: await meme.compile({}, {} as Site) };
const results: { kind: string; label: Label; picture: Picture; text: Outcome; meme: Outcome }[] = [];
for (const { kind, label, draw } of samplesOf(HALVES[half])) {
  const picture = await read(await draw());
  const [text, meme] = [await outcomeOf(rules.text, picture), await outcomeOf(rules.meme, picture)];
  results.push({ kind, label, picture, text, meme });
}

console.log(`${results.length} generated pictures, the ${half} half. How many of each kind triggered:`);
console.table(
  Object.fromEntries(
    KINDS.map(([kind, label, pictures]) => {
      const hits = (rule: "text" | "meme"): number =>
        results.filter((each) => each.kind === kind && each[rule] === "triggered").length;
      return [kind, { is: label, pictures, textImage: hits("text"), meme: hits("meme") }];
    }),
  ),
);

let isMet = true;
for (const rule of ["text", "meme"] as const) {
  const [wanted, others] = [
    results.filter(({ label }) => label === rule),
    results.filter(({ label }) => label !== rule),
  ];
  const count = (some: typeof results, outcome: Outcome): number =>
    some.filter((each) => each[rule] === outcome).length;
  const [caught, alarms] = [count(wanted, "triggered"), count(others, "triggered")];
  isMet &&= 100 * caught >= TARGETS.caught * wanted.length && 100 * alarms <= TARGETS.falseAlarms * others.length;
  console.log(
    `${rule === "text" ? "textImage" : rule}: caught ${percent(caught, wanted.length)},`,
    `false alarms ${percent(alarms, others.length)}, undecided ${count(results, "unknown")}`,
  );
}

const templates: MemeTemplate[] = [];
const posts: { name: string; picture: Picture }[] = [];
for (let index = 0; index < TEMPLATES; index++) {
  const family = await templateFamily(HALVES[half] + 50_000 + index);
  const name = String(index);
  templates.push({ name, fingerprints: (await read(family.taught)).fingerprints, by: "", at: 0 });
  for (const file of family.posts) posts.push({ name, picture: await read(file) });
}
const matchOf = ({ fingerprints }: Picture): string | undefined => matchingTemplate(fingerprints, templates)?.name;
console.log(
  `${TEMPLATES} taught templates: matched ${percent(posts.filter(({ name, picture }) => matchOf(picture) === name).length, posts.length)}`,
  `of their altered copies, and ${percent(results.filter(({ picture }) => matchOf(picture)).length, results.length)} of the other pictures`,
);

for (const clock of ["wall", "cpu"] as const) {
  const seconds = timings.map((timing) => timing[clock]).sort((a, b) => a - b);
  const mean = seconds.reduce((sum, each) => sum + each) / seconds.length;
  const at = (share: number): string => `${seconds[Math.floor((seconds.length - 1) * share)]?.toFixed(2)} s`;
  // Wall time also counts whatever else the machine is doing.
  if (clock === "cpu") isMet &&= mean <= TARGETS.seconds;
  console.log(`${clock} time a picture: mean ${mean.toFixed(2)} s, 95th percentile ${at(0.95)}, most ${at(1)}`);
}
console.log(`peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
await reader.close();
process.exitCode = isMet ? 0 : 1;
