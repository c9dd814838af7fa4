beds: 22
streams:
  - name: emergency
    arrivals_per_day: 2.5
    los_weights: [3, 5, 4, 3, 2, 2, 1, 1, 1]
    weekday_discharges: [10, 11, 11, 11, 13, 6, 4]
  - name: booked
    arrivals_per_day: 2
    arrival_dispersion: 0.3
    weekday_arrivals: [1, 1, 1, 1, 1, 0, 0]
    mean_los_days: 3
    sd_los_days: 1
    elsewhere_after_hours: 10
  - name: day cases
    arrivals_per_day: 4
    arrival_dispersion: 0
    mean_stay_hours: 6
    sd_stay_hours: 4
    elsewhere_after_hours: 0
  - name: observation
    arrivals_per_day: 5
    stay_hours_weights: [0, 1, 3, 5, 4, 0, 2, 1]
