# Fitted by wardsim fit to "wards.csv". Admissions are from "Admitted" and discharges from
# "Discharged".
# Rows read: 363, of which used 356, same-day 0, open 7 and rejected 0. 
# The window is 2024-01-01 to 2024-06-28.
# Open stays count as arrivals, and as stays that had not ended by 2024-06-29.
# An admission time is when a bed was given, not when it was asked for, so in a full ward the
# arrival profile is late. If the export has the time of the request, name it with --requested
# COLUMN.
# The model's census is 0.06 beds from the ward's, on average. Fitted to the days before 2024-05-09,
# it is 0.04 beds from the rest; the ward's own past is 0.09.
# Warning: There is no --beds, so the scenario has 8, the number at which the census stops.

# A ward for wardsim. Edit it, then run: wardsim simulate FILE
name: full

# Beds, given first come, first served.
beds: 8

# Every command repeats these beside its results.
caveats:
  - "The ward was so often full that its export shows the supply of beds, not the demand for them: while one of its 8 beds was free, patients came 115% faster than it admitted them overall."
  - "Its demand is weakly identified, and is not a known figure. If those who find no bed go elsewhere at once, 4.21 patients a day would give the 1.96 that it admitted, but any number from 3.74 to 4.74 might. A count of all requests for a bed, the refused ones too, would settle it."

# Mean arrivals a day, over the whole week.
arrivals_per_day: 4.2073

# Mean stay, counted in midnights: at least 1.
mean_los_days: 3.6964

# When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.
arrival_profile: [
  1.2273, 4.2701, 4.8471, 4.6917, 2.7917, 4.7164, 8.4318, 1.3135, 5.5701, 2.1216, 5.0222, 3.1342,
  5.2996, 5.0394, 2.8, 4.6049, 3.5924, 2.9756, 4.7919, 4.6866, 5.2542, 4.0583, 4.3498, 4.4097]

# When patients leave, in the same form.
discharge_profile: [
  0, 0, 0, 0, 0, 0, 0, 0, 0, 19, 40, 41,
  30, 46, 45, 31, 31, 30, 35, 8, 0, 0, 0, 0]

# One who has had no bed after this many hours is placed elsewhere. 0 is at once.
elsewhere_after_hours: 0
