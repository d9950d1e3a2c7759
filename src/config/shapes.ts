import Type, { type TSchema } from "typebox";
import { actionKinds } from "../actions/kinds/index.js";
import type { ActionDeclaration } from "../model/action-declaration.js";
import { durationSchema } from "../model/duration.js";
import { authorIsSchema, itemIsSchema } from "../rules/filters/index.js";
import type { RuleKind } from "../rules/rule.js";

const { Optional } = Type;

function described<Schema extends TSchema>(schema: Schema, description: string): Type.TOptional<Schema> {
  return Optional({ ...schema, description } as Schema) as Type.TOptional<Schema>;
}

const flag = (fallback: boolean, description: string): Type.TOptional<Type.TBoolean> =>
  Optional(Type.Boolean({ default: fallback, description }));
const nameOf = (description: string): Type.TString => Type.String({ minLength: 1, description });
/** The entries are vetted one by one, since each may also be a name or a wiki page. */
const parts = (description: string): Type.TUnion<[Type.TArray<Type.TUnknown>, Type.TNull]> =>
  Type.Union([Type.Array(Type.Unknown()), Type.Null()], { description });
/** A setting of ContextMod's that changes no verdict. */
const inert = Optional(Type.Unknown({ deprecated: true, description: "Accepted from ContextMod, and has no effect." }));

const filters = { authorIs: Optional(authorIsSchema), itemIs: Optional(itemIsSchema) };
const dryRun = flag(false, "Reports the actions here without carrying them out, whatever `/dryrun` says.");
const switches = { enable: flag(true, "`false` switches it off."), dryRun };
const condition = Optional(
  Type.Enum(["AND", "OR"], { default: "AND", description: "Whether all of the rules must trigger, or any one." }),
);
const footer = described(
  Type.Union([Type.String(), Type.Literal(false)]),
  "A template for the end of comments and messages, or `false` for none.",
);

const flowWord = Type.String({
  description: "`next`, `nextRun`, `stop`, `goto:Run`, `goto:Run.Check` or `goto:.Check`.",
});
const flow = Type.Union([flowWord, Type.Object({ behavior: Optional(flowWord), recordTo: inert })]);
const flows = {
  postTrigger: described(flow, "Where judging goes after a check triggers. By default, `nextRun`."),
  postFail: described(flow, "Where judging goes after a check does not trigger. By default, `next`."),
};

const behavior = Optional(
  Type.Enum(["merge", "replace"], {
    default: "merge",
    description: "Whether the default is added to a check's own filter, or used only where there is none.",
  }),
);
export const filterDefaultsShape = Type.Object({ ...filters, authorIsBehavior: behavior, itemIsBehavior: behavior });
const filterCriteriaDefaults = described(filterDefaultsShape, "Filters for every check. By default, no moderators.");

const listing = Type.Enum(["unmoderated", "modqueue", "newSub", "newComm"]);
const poll = Type.Object({
  pollOn: listing,
  delayUntil: Optional(Type.Number({ minimum: 0, description: "The age in seconds at which an item is judged." })),
  interval: inert,
  limit: inert,
});

const hourly = (fallback: number, what: string): Type.TOptional<Type.TInteger> =>
  Optional(Type.Integer({ minimum: 0, default: fallback, description: `${what} an hour.` }));
export const DEFAULT_LIMITS = { remove: 60, ban: 10, message: 60 };
const limits = Type.Object({
  remove: hourly(DEFAULT_LIMITS.remove, "Removals"),
  ban: hourly(DEFAULT_LIMITS.ban, "Bans"),
  message: hourly(DEFAULT_LIMITS.message, "Comments and messages"),
});

const answer = Type.Object({
  name: nameOf("What the card and `/modmail-reply` call it."),
  examples: Optional(Type.Array(Type.String(), { description: "Messages that this answers, as users write them." })),
  reply: Type.String({ minLength: 1, description: "A template for the reply." }),
  auto: flag(false, "Sends it unattended when the match is sure."),
});

export const configShape = Type.Object({
  $schema: Optional(Type.String({ description: "Where an editor finds this schema." })),
  checks: Optional(parts("Tried in order, until one triggers.")),
  runs: Optional(parts("Groups of checks, in place of `checks`. Each is tried in turn.")),
  enabled: flag(true, "`false` halts this subreddit."),
  dryRun,
  footer,
  limits: described(
    Type.Union([limits, Type.Literal(false)]),
    "Past a limit, such actions are held for a moderator. `false` lifts the limits.",
  ),
  polling: described(
    Type.Array(Type.Union([listing, poll])),
    "Where items come from. By default, new posts and comments, as the checks need.",
  ),
  historyFreshFor: described(
    Type.Object({
      submission: described(durationSchema, "When a post is judged. By default, 60 seconds."),
      comment: described(durationSchema, "When a comment is judged. By default, 10 minutes."),
    }),
    "How long an author's history is used before Reddit is asked for what is new.",
  ),
  modmail: described(Type.Object({ answers: Optional(Type.Array(answer)) }), "Answers to common modmail."),
  filterCriteriaDefaults,
  postCheckBehaviorDefaults: described(Type.Object(flows), "For checks and runs that do not say."),
  nickname: inert,
  caching: inert,
  queue: inert,
  notifications: inert,
  credentials: inert,
  retention: inert,
  databaseStatistics: inert,
  sharing: inert,
});

export const runShape = Type.Object({
  name: Optional(nameOf("What `goto` calls it. By default, Run1, Run2 and so on.")),
  description: Optional(Type.String({ description: "A remark for other moderators." })),
  checks: parts("Tried in order."),
  ...switches,
  ...filters,
  ...flows,
  filterCriteriaDefaults,
});

export const checkShape = Type.Object({
  name: nameOf("What embeds and the audit log call it."),
  description: Optional(Type.String({ description: "A remark for other moderators." })),
  kind: Type.Enum(["submission", "comment"], { description: "Whether it judges posts or comments." }),
  condition,
  rules: Optional(Type.Array(Type.Unknown(), { description: "Rules, their names, or sets. With none, it triggers." })),
  actions: Optional(parts("Actions or their names, carried out in order when it triggers.")),
  evaluateAll: flag(false, "Runs every rule, so that `{{violations}}` lists each one that is broken."),
  onUnknown: Optional(
    Type.Enum(["skip", "report"], {
      default: "skip",
      description: "What to do when missing data leaves it undecided.",
    }),
  ),
  ...switches,
  ...filters,
  ...flows,
  notifyOnTrigger: inert,
  cacheUserResult: inert,
});

export const ruleSetShape = Type.Object({
  name: Optional(nameOf("What embeds call it.")),
  condition,
  rules: Type.Array(Type.Unknown(), { minItems: 1, description: "Rules, their names, or sets." }),
});

export const fragmentShape = Type.Object({
  path: Type.String({ description: "`wiki:PAGE` or `wiki:PAGE|SUBREDDIT`." }),
  ttl: inert,
});

export const ruleBase = Type.Object({
  name: Optional(nameOf("What embeds, templates and other checks call it.")),
  ...filters,
});
export const actionBase = Type.Object({
  name: Optional(nameOf("What templates and other checks call it.")),
  ...switches,
  ...filters,
});

export const configActionKinds: readonly ActionDeclaration[] = actionKinds.filter((kind) => !kind.ruleFilesOnly);

export function ruleShape(kind: RuleKind): Type.TObject {
  return withOptions(kind, ruleBase.properties);
}

export function actionShape(kind: ActionDeclaration): Type.TObject {
  return withOptions(kind, { ...actionBase.properties, ...(kind.footerOn && { footer }) });
}

function withOptions({ kind, schema }: RuleKind | ActionDeclaration, shared: Type.TProperties): Type.TObject {
  const properties = { kind: Type.Literal(kind), ...shared, ...schema.properties };
  return Type.Object(properties, { description: (schema as { description?: string }).description });
}
