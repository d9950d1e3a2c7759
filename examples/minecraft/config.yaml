# The r/Minecraft rules: no post spam, no videos from people who take no part, English only, no memes and no
# images of text.
checks:
  - name: House rules
    kind: submission
    condition: OR
    evaluateAll: true # so that one comment lists every rule that was broken
    rules:
      - name: No post spam
        kind: postSpam
        max: 3
        window: 24 hours
      - name: Take part before you post videos
        kind: selfPromotion
        minActivity: 5
        window: 30 days
      - name: Speak English
        kind: language
        allow: [en]
    actions:
      - kind: remove
      - kind: comment
        distinguish: true
        sticky: true
        content: |
          Hello u/{{item.author}}, your post was removed:

          {{violations}}

  # These two have been measured on generated pictures only, so a moderator has the last word.
  - name: No memes
    kind: submission
    rules:
      - kind: meme
    actions:
      - kind: report
        content: This may be a meme

  - name: No images of text
    kind: submission
    rules:
      - kind: textImage
    actions:
      - kind: report
        content: This may be an image of text
