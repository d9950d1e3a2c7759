import Type from "typebox";
import type { Occasion } from "../../model/case.js";
import { MINUTE } from "../../model/clock.js";
import { durationSchema, toSeconds } from "../../model/duration.js";
import { sameName } from "../../model/item.js";
import { counted } from "../../model/text.js";
import { AlreadyReversed, defineAction, Skip, type UndoContext } from "../action.js";
import { targetIds, targetsSchema } from "../targets.js";

const DEFAULT_TOLERANCE = 5 * MINUTE;
/** `tardyTolerant: false` is about downtime, so the moments that ordinary work takes do not count. */
const PUNCTUAL = MINUTE;

export const dispatch = defineAction({
  kind: "dispatch",
  schema: Type.Object(
    {
      delay: { ...durationSchema, description: "How long to wait." } as typeof durationSchema,
      target: targetsSchema,
      goto: Type.Optional(Type.String({ description: "Where judging starts: `Run` or `Run.Check`." })),
      identifier: Type.Optional(Type.String({ description: "A name for `source` and `cancelDispatch` to refer to." })),
      onExistingFound: Type.Optional(
        Type.Enum(["skip", "replace", "ignore"], {
          default: "ignore",
          description: "If the item already waits under this identifier: drop this one, drop that one, or keep both.",
        }),
      ),
      cancelIfQueued: Type.Optional(
        Type.Union([Type.Boolean(), Type.String(), Type.Array(Type.String())], {
          description: "`true`, or sources: drops it if the item comes in that way first.",
        }),
      ),
      tardyTolerant: Type.Optional(
        Type.Union([Type.Boolean(), durationSchema], {
          description: "How overdue it may be after downtime: `true`, `false` or a duration. By default, 5 minutes.",
        }),
      ),
    },
    { description: "Judges the item again later, also after a restart." },
  ),
  local: true,
  targets: ({ target }, subject) => targetIds(target, subject),
  describe: ({ delay, identifier }) =>
    `Judge it again in ${counted(Math.round((10 * toSeconds(delay)) / MINUTE) / 10, "minute")}${identifier ? `, as ${identifier}` : ""}`,
  async perform({ delay, goto, identifier, onExistingFound, cancelIfQueued = false, tardyTolerant }, context) {
    const { dispatches, targets, now } = context;
    const existing = await waiting(targets, identifier ?? null, context);
    if (onExistingFound === "skip" || onExistingFound === "replace") {
      // On a second try, what the first has added is among those that wait.
      const ids = await context.before(async () => existing.map(({ id }) => id));
      const earlier = existing.filter(({ id }) => ids.includes(id));
      if (onExistingFound === "skip" && ids.length > 0) throw new Skip("the item already waits to be judged again");
      await context.once("make room", () => dispatches.cancel(earlier));
    }

    const dueAt = now + toSeconds(delay);
    const tolerance =
      typeof tardyTolerant === "boolean" ? PUNCTUAL : tardyTolerant ? toSeconds(tardyTolerant) : DEFAULT_TOLERANCE;
    for (const id of targets) {
      await dispatches.add(id, dueAt, {
        identifier: identifier ?? null,
        goto,
        cancelOn: cancelIfQueued === true ? ["poll", "dispatch"] : [cancelIfQueued || []].flat(),
        expiresAt: tardyTolerant === true ? null : dueAt + tolerance,
      });
    }
    return { receipt: { targets, identifier: identifier ?? null } };
  },
  async undo({ targets, identifier }: { targets: string[]; identifier: string | null }, context) {
    const found = await waiting(targets, identifier, context);
    if (found.length === 0) throw new AlreadyReversed("the item no longer waits to be judged again");
    await context.dispatches.cancel(found);
    return "cancelled the later judging";
  },
});

export const cancelDispatch = defineAction({
  kind: "cancelDispatch",
  schema: Type.Object(
    {
      target: Type.Union([Type.Literal("any"), targetsSchema], { description: "`self`, `parent`, or `any` for both." }),
      identifier: Type.Optional(
        Type.Union([Type.String(), Type.Array(Type.String()), Type.Null()], {
          description: "Cancels only dispatches of this name, or with `null` those without one. By default, all.",
        }),
      ),
    },
    { description: "Cancels what `dispatch` has planned." },
  ),
  local: true,
  targets: ({ target }, subject) => targetIds(target === "any" ? ["self", "parent"] : target, subject),
  async perform({ identifier }, context) {
    const names = [identifier].flat();
    const found = (await Promise.all(names.map((name) => waiting(context.targets, name, context)))).flat();
    if (found.length === 0) throw new Skip("nothing was waiting");
    await context.dispatches.cancel(found);
    return {};
  },
});

/** An `identifier` of undefined stands for any. */
async function waiting(
  ids: string[],
  identifier: string | null | undefined,
  context: UndoContext,
): Promise<Occasion[]> {
  const all = (await Promise.all(ids.map((id) => context.dispatches.waiting(id)))).flat();
  return all.filter((each) => identifier === undefined || sameName(each.dispatch?.identifier ?? "", identifier ?? ""));
}
