# A ward for wardsim. Edit it, then run: wardsim solve FILE
name: random-6293

# Beds, given first come, first served. They must exceed arrivals_per_day x mean_los_days.
beds: 3

# Mean arrivals a day, over the whole week.
arrivals_per_day: 0.7833384387571304

# Mean stay, counted in midnights: at least 1.
mean_los_days: 3.50439712777583

# When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.
# arrival_profile: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]

# When patients leave, in the same form.
# discharge_profile: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]

# How arrivals vary over the week: 7 weights, Monday first. Left out, all days are alike.
# weekday_arrivals: [1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7]

# Weights of stays of 1, 2, 3, ... midnights. Left out, stays are geometric.
# los_weights: [18, 17, 14, 11, 9, 7, 5, 4]
