import Type from "typebox";
import type { ModNote } from "../../model/account.js";
import { DURATION_PATTERN, describeSeconds, toSeconds } from "../../model/duration.js";
import { sameName } from "../../model/item.js";
import { counted } from "../../model/text.js";
import { COMPARISON_PATTERN, parseComparison, weigh } from "../comparison.js";
import { anyOf } from "../logic.js";
import { CLOSED, flag, listOf, oneOrMore } from "../options.js";
import { COST, type Context, type Finding, known, type Site, type Test } from "../rule.js";
import { compileTextMatch, type PlainMeaning } from "../text-match.js";
import { readUsernotes, usernoteLink } from "../usernotes-page.js";
import { property } from "./filter.js";

const PERIOD = new RegExp(String.raw`\bin\s+(${DURATION_PATTERN})`);

const searching = Type.Object({
  search: Type.Optional(
    Type.Enum(["current", "total", "consecutive"], {
      default: "current",
      description: "Tests the newest entry alone, the number that match, or the longest run of matches.",
    }),
  ),
  count: Type.Optional(
    Type.String({
      pattern: String.raw`${COMPARISON_PATTERN}\s*(?:in\s+${DURATION_PATTERN})?\s*(?:(?:asc|desc)\w*)?\s*$`,
      title: 'a comparison, such as ">= 2" or "> 3 in 1 week"',
      default: ">= 1",
      description: "How many must match, perhaps within a period. With `current`, only the period applies.",
    }),
  ),
  referencesCurrentActivity: flag("Whether the entry is about the judged item."),
});

/** The entries are newest first. */
type Search = <Entry extends { at: number }>(entries: Entry[], fits: (entry: Entry) => boolean, now: number) => Finding;

function compileSearch(options: Type.Static<typeof searching>, noun: string, wanted: string, site: Site): Search {
  const { search = "current", count = ">= 1" } = options;
  const comparison = parseComparison(count);
  if (search === "consecutive" && comparison.percent) {
    site.at("count").error("A `consecutive` search counts entries in a row, so its count cannot be a percentage.");
  }
  const written = PERIOD.exec(comparison.rest)?.[1];
  const period = written ? toSeconds(written) : Infinity;
  const within = written ? ` in the last ${describeSeconds(period)}` : "";
  return (all, fits, now) => {
    const marks = all.filter(({ at }) => at > now - period).map(fits);
    if (search === "current") {
      const [met] = marks;
      if (met === undefined) return { met: false, because: `the author has no ${noun}s${within}` };
      return { met, because: `the author's newest ${noun}${within} is ${met ? "" : "not "}${wanted}` };
    }
    let run = 0;
    const runs = marks.map((mark) => (run = mark ? run + 1 : 0));
    const found = search === "total" ? marks.filter(Boolean).length : runs.reduce((a, b) => Math.max(a, b), 0);
    const fact = `${found} of the author's ${counted(marks.length, noun)}${within} ${found === 1 ? "is" : "are"} ${wanted}`;
    return weigh(comparison, search === "total" ? fact : `${fact} in a row`, found, marks.length);
  };
}

const userNoteSchema = Type.Object(
  {
    type: Type.String({ description: "The key of a Toolbox note type, such as `spamwarn`." }),
    note: oneOrMore(Type.String(), "A text or `/pattern/` to find in the note."),
    ...searching.properties,
  },
  CLOSED,
);

export const userNotes = property(
  Type.Array(userNoteSchema, { description: "Tests on the author's Toolbox usernotes. Any one is enough." }),
  (list, site) => anyOf(list.map((criteria, index) => userNoteTest(criteria, site.at(index)))),
);

function userNoteTest(criteria: Type.Static<typeof userNoteSchema>, site: Site): Test {
  const { type, note, referencesCurrentActivity: isAbout } = criteria;
  const search = compileSearch(criteria, "usernote", `of type ${type}`, site);
  const says = note === undefined ? null : compileTextMatch(listOf(note), "part", site.at("note"));
  return {
    cost: COST.shared,
    async evaluate({ item, evidence, patterns, now }) {
      const notes = readUsernotes(await evidence.usernotesPage()).notesOf(item.author ?? "");
      return search(
        notes,
        (each) =>
          sameName(each.type, type) &&
          (says?.(each.text, patterns) ?? true) &&
          (isAbout === undefined || isAbout === (each.link === usernoteLink(item))),
        now,
      );
    },
  };
}

const modActionSchema = Type.Object(
  {
    type: oneOrMore(Type.String(), "The kind of entry, such as `NOTE`, `REMOVAL`, `APPROVAL` or `BAN`."),
    activityType: oneOrMore(Type.Enum(["submission", "comment"]), "The kind of item that the entry is about."),
    noteType: oneOrMore(Type.String(), "A note's label, such as `SPAM_WATCH`."),
    note: oneOrMore(Type.String(), "A text or `/pattern/` to find in a note."),
    action: oneOrMore(Type.String(), "A text or `/pattern/` to find in the action's name, such as `removelink`."),
    details: oneOrMore(Type.String(), "A text or `/pattern/` to find in the action's details."),
    description: oneOrMore(Type.String(), "A text or `/pattern/` to find in the action's description."),
    ...searching.properties,
  },
  CLOSED,
);

export const modActions = property(
  Type.Array(modActionSchema, { description: "Tests on Reddit's mod notes about the author. Any one is enough." }),
  (list, site) => anyOf(list.map((criteria, index) => modActionTest(criteria, site.at(index)))),
);

const MOD_NOTE_FIELDS = {
  type: ["whole", ({ type }) => type],
  activityType: ["whole", ({ itemId }) => itemId && (itemId.startsWith("t3_") ? "submission" : "comment")],
  noteType: ["whole", ({ label }) => label],
  note: ["part", ({ note }) => note],
  action: ["part", ({ action }) => action],
  details: ["part", ({ details }) => details],
  description: ["part", ({ description }) => description],
} satisfies Record<string, [PlainMeaning, (entry: ModNote) => string | null | undefined]>;

function modActionTest(criteria: Type.Static<typeof modActionSchema>, site: Site): Test {
  const keys = (Object.keys(MOD_NOTE_FIELDS) as (keyof typeof MOD_NOTE_FIELDS)[]).filter((key) => key in criteria);
  const fields = keys.map((key) => {
    const [meaning, read] = MOD_NOTE_FIELDS[key];
    const matches = compileTextMatch(listOf<string>(criteria[key]), meaning, site.at(key));
    return (entry: ModNote, { patterns }: Context): boolean => {
      const text = known(read(entry), `the ${key} of a mod note`);
      return text !== null && matches(text, patterns);
    };
  });
  const notesOnly = keys.includes("noteType") || keys.includes("note");
  const isAbout = criteria.referencesCurrentActivity;
  const wanted = keys.map((key) => `${key} ${listOf<string>(criteria[key]).join(" or ")}`).join(", ");
  const search = compileSearch(criteria, "mod note", wanted ? `of ${wanted}` : "a match", site);
  return {
    cost: COST.account,
    async evaluate(context) {
      const entries = await context.evidence.modNotes();
      return search(
        entries.filter(({ type }) => !notesOnly || type === "NOTE"),
        (entry) =>
          fields.every((fits) => fits(entry, context)) &&
          (isAbout === undefined || isAbout === (known(entry.itemId, "what a mod note is about") === context.item.id)),
        context.now,
      );
    },
  };
}
