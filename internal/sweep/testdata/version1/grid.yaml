scenario: ward-18
vary:
  beds: [12, 18]
methods: [exact, coin-toss]
days: 1000
