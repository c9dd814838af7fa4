wards: [{name: a, beds: 9, reserved_beds: 1}, {name: b, beds: 14}]
streams:
  - {name: x, arrivals_per_day: 2, mean_los_days: 4, home: [a], overflow: [b], overflow_rounds: [24]}
  - {name: y, arrivals_per_day: 2.6, mean_los_days: 4, home: [b], overflow: [a], overflow_rounds: [24]}
