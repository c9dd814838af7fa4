# Fitted by wardsim fit to "stays.csv". Admissions are from "Admitted" and discharges from
# "Discharged". Dates and times not used: "Bed requested". Dates are read day first.
# Rows read: 3736, of which used 3653, same-day 52, open 29 and rejected 2. 
# The window is 2023-01-02 to 2024-12-28.
# Open stays count as arrivals, and as stays that had not ended by 2024-12-29.
# An admission time is when a bed was given, not when it was asked for, so in a full ward the
# arrival profile is late. If the export has the time of the request, name it with --requested
# COLUMN.
# Admissions before 2023-01-02 are left out of the rate: the export may hold only those who were
# still in the ward then.
# Overnight arrivals differ by weekday. They have weekday_arrivals.
# Same-day stays fill 0.02 beds at 18:00 on average, of 26.3 in use. The scenario has them, with
# their stays in hours.
# The model's census is 0.23 beds from the ward's, on average. Fitted to the days before 2024-04-29,
# it is 0.36 beds from the rest; the ward's own past is 0.35.

# A ward for wardsim. Edit it, then run: wardsim simulate FILE
name: detailed

# Beds, given first come, first served.
beds: 30

# The kinds of patient that share the beds.
streams:
  - name: overnight
    # Mean arrivals a day, over the whole week.
    arrivals_per_day: 5.0249
    # Mean stay, counted in midnights: at least 1.
    mean_los_days: 5.3393
    # When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.
    arrival_profile: [
      4.1559, 2.9467, 2.523, 2.261, 1.2567, 1.4189, 1.4306, 1.294, 2.5508, 2.8193, 3.142, 4.4043,
      5.8475, 6.2854, 6.4858, 7.8389, 7.9699, 6.1913, 5.6976, 5.7844, 4.8526, 4.5148, 4.288, 4.0406]
    # When patients leave, in the same form.
    discharge_profile: [
      5, 2, 3, 3, 5, 1, 1, 6, 7, 39, 109, 270,
      357, 487, 700, 589, 403, 253, 152, 118, 74, 38, 20, 11]
    # How arrivals vary over the week: 7 weights, Monday first. Left out, all days are alike.
    weekday_arrivals: [1.1737, 1.1642, 1.0061, 1.1582, 1.0727, 0.72368, 0.70147]

  - name: same-day
    arrivals_per_day: 0.071522
    # Mean stay in hours, from getting the bed. It is exponential unless it has an SD.
    mean_stay_hours: 3.15
    # The stay's standard deviation in hours, which makes it lognormal. 0 is a fixed stay.
    sd_stay_hours: 0
    arrival_profile: [
      3.588, 3.8278, 0, 0, 0, 0, 3.8684, 0, 3.9119, 3.9283, 4.0685, 12.032,
      4.4539, 4.2512, 7.6656, 7.1633, 10.291, 10.422, 6.7659, 10.308, 3.4535, 0, 0, 0]
