# A starter set of modmail answers. Change the replies to say what your own rules say.
# Add `auto: true` to an answer to let Modhelm send it unattended when the match is sure.
modmail:
  answers:
    - name: ban appeal
      examples:
        - Why was I banned?
        - I would like to appeal my ban
        - Please unban me, I won't do it again
        - I think my ban was a mistake
        - How long does my ban last?
        - Can you lift the ban on my account?
        - I got permanently banned and don't know what rule I broke
        - Sorry for what I said, can I get a second chance?
      reply: |
        Hello u/{{author}},

        To appeal your ban from r/{{subreddit}}, reply here with:

        1. what you think led to it, and
        2. why it was a mistake, or what you will do differently.

        A moderator will read it. Please don't post from another account meanwhile: Reddit treats that as ban evasion.

    - name: post removed
      examples:
        - Why was my post removed?
        - My post got taken down and I don't know why
        - Which rule did my post break?
        - My comment was deleted by the mods
        - My post isn't showing up in new
        - Can you approve my post?
        - The bot removed my submission by mistake
        - Can you put my post back up?
      reply: |
        Hello u/{{author}},

        If we left a comment under your post, it names the rule. All the rules are at https://www.reddit.com/r/{{subreddit}}/about/rules

        If you think that the removal was a mistake, reply here with a link and we will look again.

    - name: karma or age limit
      examples:
        - How much karma do I need to post?
        - It says my account is too new
        - I don't have enough karma to comment
        - What is the minimum account age?
        - How long do I have to wait before I can post with a new account?
        - Can you make an exception to the karma requirement?
        - My post was removed because of low karma
      reply: |
        Hello u/{{author}},

        To keep spam out, r/{{subreddit}} limits posts from accounts that are very new or have little karma. It is nothing that you did, and it lifts by itself as you take part around Reddit.

    - name: flair
      examples:
        - How do I get a user flair?
        - Can you change my flair?
        - How do I add flair to my post?
        - Which flair should I use?
        - I picked the wrong flair
        - Can I have a custom flair next to my name?
      reply: |
        Hello u/{{author}},

        You can set your user flair in the sidebar of r/{{subreddit}}, or in the app under the community's "..." menu. A post's flair is in that post's own menu.

    - name: self-promotion
      examples:
        - Can I promote my YouTube channel here?
        - Am I allowed to advertise my server?
        - What are the rules on self promotion?
        - May I share a link to my own website?
        - I made an app and would like permission to post about it
        - Is it okay to post my Discord invite?
        - Can I advertise my shop?
      reply: |
        Hello u/{{author}},

        Thanks for asking first. You may share your own work now and then if you also take part in r/{{subreddit}} in other ways. Say that it is yours. We remove posts from accounts that do little but promote.

    - name: becoming a moderator
      examples:
        - How do I become a moderator?
        - Are you looking for new mods?
        - I would like to join the mod team
        - Where can I apply to be a mod?
        - Are moderator applications open?
        - I'd like to help moderate this subreddit
      reply: |
        Hello u/{{author}},

        Thank you for offering. When r/{{subreddit}} needs more moderators, we say so in a pinned post. Until then, reporting what breaks the rules helps us most.
