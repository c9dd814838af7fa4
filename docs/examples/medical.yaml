name: medical
beds: 20
arrivals_per_day: 5
arrival_profile: [1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 5, 4, 4, 3, 3, 2, 2, 1]
mean_stay_hours: 80
