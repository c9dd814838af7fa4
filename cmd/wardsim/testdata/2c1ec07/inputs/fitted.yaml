# Fitted by wardsim fit to "stays.csv". Admissions are from "Admitted" and discharges from
# "Discharged". Dates and times not used: "Bed requested". Dates are read day first.
# Rows read: 3736, of which used 3653, same-day 52, open 29 and rejected 2. Leaving out the same-day
# stays leaves out 164 bed-hours.
# The window is 2023-01-02 to 2024-12-28.
# Open stays count as arrivals, and as stays that had not ended by 2024-12-29.
# An admission time is when a bed was given, not when it was asked for, so in a full ward the
# arrival profile is late. If the export has the time of the request, name it with --requested
# COLUMN.
# Admissions before 2023-01-02 are left out of the rate: the export may hold only those who were
# still in the ward then.
# The weekdays differ, so the scenario has weekday_arrivals. Daily arrivals vary about as Poisson
# arrivals do. Stays are close to geometric.
# The observed midnight census differs from the model's (mean 26.8 against 26.8, SD 3.6 against
# 4.2). Take the model's waits for this ward as a rough guide only.
# Warning: The midnight census often reaches 30 and never passes it, so the ward seems to have 30
# beds in use, not the 31 of --beds.

# A ward for wardsim. Edit it, then run: wardsim solve FILE
name: fitted

# Beds, given first come, first served. They must exceed arrivals_per_day x mean_los_days.
beds: 31

# Mean arrivals a day, over the whole week.
arrivals_per_day: 5.0249

# Mean stay, counted in midnights: at least 1.
mean_los_days: 5.3393

# When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.
arrival_profile: [
  94, 65, 56, 49, 28, 30, 30, 29, 54, 71, 115, 202,
  283, 355, 410, 404, 345, 243, 180, 183, 139, 119, 105, 93]

# When patients leave, in the same form.
discharge_profile: [
  5, 2, 3, 3, 5, 1, 1, 6, 7, 39, 109, 270,
  357, 487, 700, 589, 403, 253, 152, 118, 74, 38, 20, 11]

# How arrivals vary over the week: 7 weights, Monday first. Left out, all days are alike.
weekday_arrivals: [1.1519, 1.0314, 1.0046, 1.1232, 1.0276, 0.83622, 0.82501]

# Weights of stays of 1, 2, 3, ... midnights. Left out, stays are geometric.
# los_weights: [18, 17, 14, 11, 9, 7, 5, 4]
