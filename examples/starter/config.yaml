# A first config. Checks are tried from the top, and the first that triggers is the last.
checks:
  - name: Link posted everywhere
    kind: submission
    rules:
      - name: repeats
        kind: repeatActivity
        threshold: ">= 4"
        window: 3 days
        useSubmissionAsReference: true
    actions:
      - kind: remove
      - kind: comment
        distinguish: true
        content: >-
          Hello u/{{item.author}}, this was removed because you have posted it
          {{rules.repeats.largestRepeat}} times in three days.

  - name: Link from a new account
    kind: submission
    itemIs:
      - is_self: false
    authorIs:
      - age: "< 7 days"
    actions:
      - kind: report
        content: Link from an account under a week old

  - name: Scam comment
    kind: comment
    rules:
      - name: Scam phrases
        kind: regex
        criteria:
          - regex: '/double your (bitcoin|crypto|money)|free gift ?cards?/i'
    actions:
      - kind: remove
        spam: true
