name: general
beds: 6
arrivals_per_day: 1.5
mean_los_days: 2.5
sd_los_days: 2
weekday_discharges: [10, 10, 10, 10, 12, 7, 5]
elsewhere_after_hours: 12
