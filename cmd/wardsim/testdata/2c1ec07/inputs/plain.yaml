# A ward for wardsim. Edit it, then run: wardsim solve FILE
name: ward-18

# Beds, given first come, first served. They must exceed arrivals_per_day x mean_los_days.
beds: 4

# Mean arrivals a day, over the whole week.
arrivals_per_day: 0.9

# Mean stay, counted in midnights: at least 1.
mean_los_days: 2

# When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.
arrival_profile: [
  3.5, 3, 2.5, 2, 1.5, 1.5, 1.5, 1.5, 2, 2.5, 3.5, 4.5,
  5.5, 6, 6.5, 7, 7, 6.5, 6, 6, 5.5, 5.5, 5, 4]

# When patients leave, in the same form.
discharge_profile: [
  0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.2, 1, 3, 7,
  10, 14, 19, 16, 11, 7, 4.5, 3, 1.8, 1, 0.4, 0.3]

# How arrivals vary over the week: 7 weights, Monday first. Left out, all days are alike.
# weekday_arrivals: [1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7]

# Weights of stays of 1, 2, 3, ... midnights. Left out, stays are geometric.
# los_weights: [18, 17, 14, 11, 9, 7, 5, 4]
