# A ward for wardsim. Edit it, then run: wardsim simulate FILE
name: stroke-unit

# Beds, given first come, first served.
beds: 10

# The kinds of patient that share the beds.
streams:
  - name: stroke
    # Mean arrivals a day, over the whole week.
    arrivals_per_day: 0.725
    # Mean stay in hours, from getting the bed. It is exponential unless it has an SD.
    mean_stay_hours: 177.6
    # The stay's standard deviation in hours, which makes it lognormal. 0 is a fixed stay.
    sd_stay_hours: 206.64
    # One who has had no bed after this many hours is placed elsewhere. 0 is at once.
    elsewhere_after_hours: 0

  - name: "stroke, shorter stay"
    arrivals_per_day: 0.108333
    mean_stay_hours: 110.4
    sd_stay_hours: 115.2
    elsewhere_after_hours: 0

  - name: TIA
    arrivals_per_day: 0.107527
    mean_stay_hours: 43.2
    sd_stay_hours: 55.2
    elsewhere_after_hours: 0

  - name: neurological
    arrivals_per_day: 0.277778
    mean_stay_hours: 96
    sd_stay_hours: 120
    elsewhere_after_hours: 0

  - name: other
    arrivals_per_day: 0.3125
    mean_stay_hours: 91.2
    sd_stay_hours: 124.8
    elsewhere_after_hours: 0
