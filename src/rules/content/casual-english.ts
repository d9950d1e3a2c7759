/**
 * Everyday English, with the slang of Reddit and of games. The detector learnt from edited prose and takes much of this
 * for Tagalog or Dutch. Words that are also common in another language (die, was, no, me, in) are left out.
 */
const WORDS = new Set(
  `about actually after again ain't aint always and any anybody anyone anything are aren't around ask awesome away baby
  back because been before being best better big birthday boy boys bought build building built but buy by cake call
  came can can't cant check cool could couldn't crazy cute damn day days dead did didn't didnt died dies does doesn't
  doesnt doing don't done dont down dude each enough ever every everyone everything feel feels finally find first
  fix found free friend friends from fuck fucked fucking funny game games get gets getting girl give go goes going
  good got great guess guy guys had happy hard has hate have haven't he's hell hello help here hey him his holy
  home hope house how i'd i'll i'm i've idea if into isn't isnt it it's its just keep kid kids kill know last let's
  life like little look looking looks lost lot love made make makes making many maybe mean might money more most much
  my need needs never new next nice night not nothing now off oh old one only other our out own people play playing
  please pretty put ready really right said same say says see seems she she's shit should show sick some someone
  something sorry start still stop stuff such sucks sure take tell than thank thanks that that's thats the their them
  then there there's these they they're thing things think this those though thought time today tonight too took
  tried true try trying two up us use used very wait watch way we're week well went were what what's whats when where
  which while who whole why wish with without won't wont work working world would wow wrong yeah year years yes yet you
  you're your youre

  af afaik afk aight asap awk banger based bday bestie boi bois brb bro bros bruh bruv btw buff buffed bussin cap chad
  chonk chonker chonky cmon cooked cope copium cringe cursed cuz dank dat dawg deadass delulu derp dis doggo dope dunno
  fam fav fave ffs finna fr fren ftfy ftw fyi gg gimme glhf goat goated gonna gotcha gotta gtfo gud gyatt haters hecc
  heck heckin highkey homie hype idc idk iirc ikr ima imho imma imo innit irl istg jk kinda kitty lemme lil lit lmao
  lmfao lmk lowkey meh meme memes mid mods nah nerf nerfed ngl noice noob noobs nope npc nsfw nvm oc ofc omfg omg ong
  oof op outta pic pics pls plz pog poggers ppl prolly pupper rekt repost rip rizz rn rofl salty sheesh sigma simp
  skibidi skill slaps slay smh smol sorta srsly stfu stonks sub sus tbf tbh tfw thicc tho thx tldr tryna tysm ugh
  upvote upvotes ur vibe vibes vibin wanna wassup welp wholesome woah woosh wtf wth wut y'all yall yay yeet yep yikes
  yolo yup

  base biome block blocks boss bug craft crafting creeper diamond diamonds elytra enchant enderman farm glitch hardcore
  lag loot mob mobs modded modpack nether netherite pickaxe redstone seed shader shaders shulker spawn spawner speedrun
  survival villager villagers wither`.split(/\s+/),
);

/** The share of these words that are everyday English. */
export function casualEnglishShare(words: string[]): number {
  const telling = words.filter((word) => word.length > 1);
  return telling.filter((word) => WORDS.has(word.toLowerCase())).length / Math.max(telling.length, 1);
}
