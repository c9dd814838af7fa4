{beds: 20, arrivals_per_day: 4, los_weights: [2, 9, 0, 4, 3, 1, 1, 0, 0, 2]}
