scenario: plain.yaml
vary:
  beds: [3, 5]
  utilization: [0.6]
methods: [exact, projection, formula, coin-toss]
days: 2000
seed: 1
