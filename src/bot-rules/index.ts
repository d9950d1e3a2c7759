export { type Allowance, allowance, mayRead, mayWrite, type WriteDecision } from "./decide.js";
export { type BotRulesProblem, type ParsedBotRules, parseBotRules } from "./parse.js";
export { type BotRules, botRulesSchema, type Period, type RateLimit, type WriteKind } from "./standard.js";
