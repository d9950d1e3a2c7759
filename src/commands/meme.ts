import { SlashCommandBuilder } from "@discordjs/builders";
import type { Engine } from "../engine/engine.js";
import { findItemId } from "../engine/find-item.js";
import { Unavailable } from "../model/errors.js";
import type { Choice } from "../model/interaction.js";
import { parseItemLink } from "../model/item-link.js";
import { LARGEST_PICTURE_BYTES, type MemeTemplate, type Picture } from "../model/picture.js";
import { counted, oneLine } from "../model/text.js";
import { fitLines, moment, shownInline } from "../notify/escape.js";
import { picturesOf } from "../rules/content/each-picture.js";
import { isDistinctive, matchingTemplate } from "../rules/content/templates.js";
import { NO_READER } from "../rules/content/unusable.js";
import { defineCommand, Mistake, type Request } from "./command.js";

const LONGEST_NAME = 50;
/** Each picture is compared with all of them. */
const MOST_TEMPLATES = 500;

export const meme = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("meme")
    .setDescription("Teach the meme rule the templates that your users post")
    .addSubcommand((command) =>
      command
        .setName("add")
        .setDescription("Teach a template, from a file or a link")
        .addStringOption((option) =>
          option.setName("name").setDescription("What to call it").setRequired(true).setMaxLength(LONGEST_NAME),
        )
        .addAttachmentOption((option) =>
          option.setName("image").setDescription("The picture, with or without captions"),
        )
        .addStringOption((option) => option.setName("link").setDescription("A Reddit post, or a picture's address")),
    )
    .addSubcommand((command) => command.setName("list").setDescription("Show the templates that were taught"))
    .addSubcommand((command) =>
      command
        .setName("remove")
        .setDescription("Forget a template")
        .addStringOption((option) =>
          option.setName("name").setDescription("Its name").setRequired(true).setAutocomplete(true),
        ),
    ),
  role: "moderator",
  choices: {
    name: async (_request, engine): Promise<Choice[]> =>
      (await engine.pictureCache.templates()).map(({ name }) => ({ name, value: name })),
  },
  async handle(request, engine) {
    if (request.subcommand === "list") return list(await engine.pictureCache.templates());
    const name = oneLine(request.text("name") ?? "");
    if (!name || name.length > LONGEST_NAME) throw new Mistake(`Give a name of up to ${LONGEST_NAME} characters`);
    return request.subcommand === "add" ? add(name, request, engine) : remove(name, engine);
  },
});

async function add(name: string, request: Request, engine: Engine): Promise<string> {
  const { store, clock } = engine;
  const { fingerprints } = await pictureIn(request, engine);
  if (!isDistinctive(fingerprints)) {
    throw new Mistake("Apart from its text, that picture has too little detail to be known by");
  }
  return engine.exclusive("meme templates", async () => {
    const taught = await engine.pictureCache.templates();
    if (await store.memeTemplates.get(name)) {
      throw new Mistake(`A template is already called ${name}. Choose another name, or remove that one first`);
    }
    if (taught.length >= MOST_TEMPLATES) throw new Mistake(`There are ${MOST_TEMPLATES} templates. Remove one first`);
    await store.memeTemplates.put(name, { name, fingerprints, by: request.actor.name, at: clock.now() });
    const twin = matchingTemplate(fingerprints, taught);
    const remark = twin ? ` It looks like **${shownInline(twin.name)}**, which was taught before.` : "";
    return `Learnt **${shownInline(name)}**. Every \`meme\` rule now knows it, also resized or with other captions.${remark}`;
  });
}

async function pictureIn(request: Request, engine: Engine): Promise<Picture> {
  if (!engine.pictures) throw new Unavailable(NO_READER);
  const { image } = request.options;
  const link = request.text("link")?.replace(/^<|>$/g, "");
  if (typeof image === "object" && !link) {
    if (image.size <= LARGEST_PICTURE_BYTES) return engine.pictures.readNow(await image.read());
    throw new Mistake(`That file is larger than ${LARGEST_PICTURE_BYTES / 2 ** 20} MB`);
  }
  if (image || !link) throw new Mistake("Give either an image or a link");

  const type = parseItemLink(link)?.type ?? "media";
  if (type === "media") return engine.pictureCache.get(link, "person");
  const [post] = await engine.reddit("command").items([await findItemId(engine, link)]);
  if (!post) throw new Mistake("Reddit does not know that post");
  const [url, ...more] = picturesOf(post);
  if (!url) throw new Mistake("That post has no picture");
  if (more.length > 0) throw new Mistake("That post is a gallery. Give the address of one of its pictures");
  return engine.pictureCache.get(url, "person");
}

function list(templates: MemeTemplate[]): string {
  if (templates.length === 0) return "No template has been taught yet. `/meme add` teaches one.";
  const lines = templates.map(({ name, by, at }) => `- **${shownInline(name)}**, by ${shownInline(by)} ${moment(at)}`);
  return `${counted(templates.length, "template")}:\n${fitLines(lines, 1900)}`;
}

async function remove(name: string, { store }: Engine): Promise<string> {
  const template = await store.memeTemplates.get(name);
  if (!template) throw new Mistake(`No template is called ${name}. /meme list shows them`);
  await store.memeTemplates.delete(name);
  return `Forgot **${shownInline(template.name)}**.`;
}
