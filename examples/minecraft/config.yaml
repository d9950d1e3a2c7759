# The r/Minecraft rules: no post spam, and no videos from people who take no part.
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
    actions:
      - kind: remove
      - kind: comment
        distinguish: true
        sticky: true
        content: |
          Hello u/{{item.author}}, your post was removed:

          {{violations}}
