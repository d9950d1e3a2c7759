import { parseArgs } from "node:util";
import { simulateMonth } from "./month.js";
import { simulate } from "./simulate.js";

const { values } = parseArgs({
  options: {
    seeds: { type: "string", default: "2000" },
    from: { type: "string", default: "1" },
    seed: { type: "string" },
    month: { type: "boolean" },
  },
});

async function runSeeds(first: number, count: number): Promise<void> {
  const totals = { seeds: 0, failed: 0, items: 0, writes: 0, crashes: 0 };
  for (let seed = first; seed < first + count; seed++) {
    const { breaches, lines, counts } = await simulate(seed);
    if (values.seed) console.log(lines.join("\n"));
    for (const breach of breaches.slice(0, values.seed ? undefined : 3)) console.log(`Seed ${seed}: ${breach}`);
    totals.seeds++;
    totals.failed += Number(breaches.length > 0);
    for (const key of ["items", "writes", "crashes"] as const) totals[key] += counts[key];
    if (totals.seeds % 100 === 0 || totals.seeds === count) {
      console.log(
        Object.entries(totals)
          .map(([name, total]) => `${total} ${name}`)
          .join(", "),
      );
    }
  }
  if (totals.failed > 0) process.exitCode = 1;
}

if (values.month) {
  const breaches = await simulateMonth(console.log);
  for (const breach of breaches) console.log(breach);
  if (breaches.length > 0) process.exitCode = 1;
} else if (values.seed) await runSeeds(Number(values.seed), 1);
else await runSeeds(Number(values.from), Number(values.seeds));
