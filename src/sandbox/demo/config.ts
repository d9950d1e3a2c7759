/** The wiki page of the demo's subreddit. */
export const DEMO_CONFIG = `footer: false
checks:
  - name: Giveaway spam
    kind: submission
    rules:
      - name: Bait
        kind: regex
        criteria:
          - regex: /free (gems|nitro|skins)|giveaway/i
      - name: Never talks
        kind: history
        criteria:
          - comment: "< 30%"
            window: 20
            minActivityCount: 5
    actions:
      - kind: remove
      - kind: comment
        distinguish: true
        content: Giveaways need the moderators' approval, u/{{item.author}}.
  - name: Invite links
    kind: comment
    rules:
      - name: Invite
        kind: regex
        criteria:
          - regex: /discord\\.gg/i
    actions:
      - kind: report
        content: Invite link

modmail:
  answers:
    - name: removed
      examples: [Why was my post removed?, My post is gone, Where did my post go?]
      reply: Hello u/{{author}}, the comment under your post names the rule that it broke.
    - name: flair
      examples: [How do I get a user flair?, Can you change my flair?, Where do I set my flair?]
      reply: Hello u/{{author}}, you can pick a flair in the sidebar, under your name.
`;
