# Eight checks, from the harshest to the mildest. The first that triggers is the last.
# A rule is defined where it is first used, and goes by its name after that.
checks:
  - name: Spam ring
    kind: submission
    rules:
      - name: In 2 karma subreddits
        kind: recentActivity
        window: 100
        useSubmissionAsReference: false
        thresholds:
          - subredditThreshold: ">= 2"
            subreddits: &karma [FreeKarma4U, FreeKarma4You, KarmaStore, GetKarma, UpvoteExchange]
      - { name: Posted 8 times, kind: repeatActivity, threshold: ">= 8", window: 3 days }
      - name: Over 50% from one source
        kind: attribution
        criteria:
          - { threshold: "> 50%", window: 90 days, aggregateOn: [link, media] }
    actions:
      - kind: remove
      - { kind: ban, reason: Spam, message: You were banned for posting the same link many times. }

  - name: Karma farming promoter
    kind: submission
    rules:
      - name: In 5 karma subreddits
        kind: recentActivity
        window: 100
        useSubmissionAsReference: false
        thresholds:
          - { subredditThreshold: ">= 5", subreddits: *karma }
      - { name: Posted 4 times, kind: repeatActivity, threshold: ">= 4", window: 3 days }
      - name: Over 20% from one source
        kind: attribution
        criteria:
          - { threshold: "> 20%", window: 90 days, aggregateOn: [link, media] }
    actions:
      - kind: remove
      - { kind: userflair, text: Restricted, css: restricted }

  - name: Repeated promotion
    kind: submission
    rules:
      - { name: Posted twice, kind: repeatActivity, threshold: ">= 2", window: 3 days }
      - Over 20% from one source
    actions:
      - kind: remove

  - name: Promotion without participation
    kind: submission
    rules:
      - Over 20% from one source
      - name: Under 30% comments
        kind: history
        criteria:
          - { comment: "< 30%", window: 90 days }
    actions:
      - kind: remove

  - name: Possible promotion
    kind: submission
    rules:
      - name: Over 15% from one source
        kind: attribution
        criteria:
          - { threshold: "> 15%", window: 90 days, aggregateOn: [link, media] }
    actions:
      - { kind: report, content: Over 15% of recent activity links to one source }

  - name: Repeated post
    kind: submission
    rules:
      - Posted twice
    actions:
      - { kind: report, content: Posted more than once in three days }

  - name: Free karma
    kind: submission
    rules:
      - name: In 3 karma subreddits
        kind: recentActivity
        window: 100
        useSubmissionAsReference: false
        thresholds:
          - { subredditThreshold: ">= 3", subreddits: *karma }
    actions:
      - { kind: report, content: Active in three or more free karma subreddits }

  - name: Not vetted
    kind: submission
    authorIs:
      exclude:
        - flairCssClass: [vetted]
    actions:
      - { kind: flair, text: New user, css: new-user }
