/** The standard does not say how long a month or a year is. */
export const PERIOD_SECONDS = { minute: 60, hour: 3600, day: 86_400, month: 30 * 86_400, year: 365 * 86_400 };

export type Period = keyof typeof PERIOD_SECONDS;

export type WriteKind = "comments" | "submissions";

export interface RateLimit {
  amount: number;
  period: Period;
}

/** A document in the standard's own form. Whatever it leaves out is allowed. */
export interface BotRules {
  bots?: {
    read?: { allow?: boolean };
    write?: Partial<Record<WriteKind, { allow?: boolean; "rate-limiting"?: RateLimit[] }>>;
  };
  "allow-bots"?: boolean;
  "allow-bots-read"?: boolean;
  "allow-bots-write"?: boolean;
}

/** The part of JSON Schema that the standard needs, and that the parser checks. */
export interface Schema {
  $schema?: string;
  title?: string;
  description: string;
  type?: "object" | "array" | "boolean" | "integer";
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  enum?: string[];
  minimum?: number;
}

function section(description: string, properties: Record<string, Schema>): Schema {
  return { description, type: "object", properties };
}

function permission(description: string): Schema {
  return { description, type: "boolean" };
}

function writing(kind: WriteKind): Schema {
  const limit = section("One limit.", {
    amount: { description: "How many a bot may write in the period.", type: "integer", minimum: 0 },
    period: { description: "A rolling period. A month is 30 days and a year 365.", enum: Object.keys(PERIOD_SECONDS) },
  });
  return section(`Whether, and how often, bots may write ${kind}.`, {
    allow: permission(`False forbids ${kind} by bots.`),
    "rate-limiting": {
      description: "Limits that all hold at once.",
      type: "array",
      items: { ...limit, required: ["amount", "period"] },
    },
  });
}

export const botRulesSchema: Schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "bot-rules",
  ...section("What a subreddit allows bots to do. Whatever is left out is allowed.", {
    "bot-rules-version": { description: "The version of the standard." },
    subreddit: { description: "The subreddit that these rules are for." },
    "contact-moderators": { description: "For bot authors who want to reach the moderators." },
    bots: section("The rules for every bot.", {
      read: section("Reading.", { allow: permission("False forbids bots to read posts and comments.") }),
      write: section("Writing.", { comments: writing("comments"), submissions: writing("submissions") }),
    }),
    "allow-bots": permission("The earlier form: false forbids both reading and writing."),
    "allow-bots-read": permission("The earlier form of bots.read.allow."),
    "allow-bots-write": permission("The earlier form: false forbids both comments and submissions."),
  }),
};
