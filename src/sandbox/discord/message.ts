import { ButtonStyle, MessageFlags } from "discord.js";
import type { Button, ChannelName, ChatMessage, Embed, Place } from "../../model/chat.js";
import { plainWords } from "../../notify/markdown-spans.js";
import { BOT_USER, channelIdOf, IDS, newId } from "./guild.js";
import { checkMessage, type LocalFile, type MessageBody } from "./limits.js";

/** A message by the bot. It is live: an edit shows in the same object. */
export class LocalMessage {
  readonly kind = "message";
  readonly id = newId();
  readonly channel: ChannelName;
  readonly threadId: string | undefined;
  /** Whether it answers a command, a button or a modal. */
  readonly isReply: boolean;
  readonly private: boolean;
  /** Whom it notified when it was posted: `moderator`, `triage`, `everyone` or an id. */
  readonly pings: string[];
  readonly at: number;
  files: LocalFile[];
  /** What it said before each edit. */
  readonly earlierTexts: string[] = [];
  deleted = false;
  #body: MessageBody;

  constructor(place: Place, body: MessageBody, files: LocalFile[], origin: { at: number; isReply: boolean }) {
    checkMessage(body, files);
    this.channel = place.channel;
    this.threadId = place.threadId;
    this.isReply = origin.isReply;
    this.at = origin.at;
    this.private = origin.isReply && ((body.flags ?? 0) & MessageFlags.Ephemeral) !== 0;
    this.pings = pingsOf(body);
    this.files = files;
    this.#body = body;
  }

  get content(): string {
    return this.#body.content ?? "";
  }

  /** Those that Discord shows: of embeds that share a `url`, only the first. */
  get embeds(): Embed[] {
    const embeds = this.#body.embeds ?? [];
    return embeds.filter(({ url }, index) => !url || embeds.findIndex((other) => other.url === url) === index);
  }

  get buttons(): Button[] {
    return this.#rows().flat();
  }

  /** All its words as a reader sees them: without Markdown's marks, and without its buttons and files. */
  get text(): string {
    const parts = this.embeds.flatMap((embed) => [
      embed.author?.name,
      ...[embed.title, embed.description, ...(embed.fields ?? []).flatMap(({ name, value }) => [name, value])].map(
        (markdown) => plainWords(markdown ?? ""),
      ),
      embed.footer?.text,
    ]);
    return [plainWords(this.#spokenContent()), ...parts].filter(Boolean).join("\n");
  }

  /** In the form that `drawMessage` takes. */
  get shown(): ChatMessage {
    return { text: this.#spokenContent(), embeds: this.embeds, buttons: this.#rows(), files: this.files };
  }

  edit(changes: MessageBody, added: LocalFile[]): void {
    const body = { ...this.#body, ...changes };
    const files = changes.attachments ? added : [...this.files, ...added];
    checkMessage(body, files);
    this.earlierTexts.push(this.text);
    this.#body = body;
    this.files = files;
  }

  toApiJson(): object {
    const { embeds = [], components = [] } = this.#body;
    return {
      id: this.id,
      type: 0,
      channel_id: channelIdOf(this),
      author: BOT_USER,
      webhook_id: this.isReply ? IDS.bot : undefined,
      timestamp: new Date(this.at * 1000).toISOString(),
      content: this.content,
      embeds,
      components,
    };
  }

  #spokenContent(): string {
    return this.content.replaceAll(`<@&${IDS.roles.moderator}>`, "@moderators");
  }

  #rows(): Button[][] {
    return (this.#body.components ?? []).map((row) =>
      row.components.flatMap((button) => {
        if (!("custom_id" in button)) return [];
        const style = ButtonStyle[button.style].toLowerCase() as Button["style"];
        return [{ id: button.custom_id, label: button.label ?? "", style, disabled: button.disabled ?? false }];
      }),
    );
  }
}

/** Without `allowed_mentions`, every mention in the content pings. */
function pingsOf({ content = "", allowed_mentions: allowed }: MessageBody): string[] {
  const { parse = [], roles = [], users = [] } = allowed ?? { parse: ["everyone", "roles", "users"] };
  return Array.from(content.matchAll(/@everyone|@here|<@(&?)!?(\d+)>/g)).flatMap(([, isRole, id]) => {
    if (!id) return parse.includes("everyone") ? ["everyone"] : [];
    const pinged = isRole
      ? parse.includes("roles") || roles.includes(id)
      : parse.includes("users") || users.includes(id);
    return pinged ? [Object.entries(IDS.roles).find(([, roleId]) => roleId === id)?.[0] ?? id] : [];
  });
}
