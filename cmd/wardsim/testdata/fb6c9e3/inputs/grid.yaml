scenario: general.yaml
vary:
  beds: [5, 7]
methods: [unlimited, events]
days: 2000
