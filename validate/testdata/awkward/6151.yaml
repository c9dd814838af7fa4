# A ward for wardsim. Edit it, then run: wardsim simulate FILE
name: random-6151

# Beds, given first come, first served.
beds: 24

# The kinds of patient that share the beds.
streams:
  - name: first
    # Mean arrivals a day, over the whole week.
    arrivals_per_day: 5.5627234556595715
    # Mean stay, counted in midnights. los_weights sets it.
    mean_los_days: 2.8070253845540045
    # Weights of stays of 1, 2, 3, ... midnights. Left out, stays are geometric.
    los_weights: [0.16475139007217007, 3.424982345253021, 0.15760536949448267, 0.24321410866126683, 1, 0.1716959874500154]
    # How the chance of leaving varies over the week: 7 weights, Monday first. The mean stay is kept.
    weekday_discharges: [0.6539075102688197, 4.32843941619064, 2.9532852755519143, 3.5780868241327144, 1, 1.2994463828604368, 4.415931034764867]

  - name: "stream 2"
    arrivals_per_day: 0.5485865231733842
    # Mean stay, counted in midnights: at least 1.
    mean_los_days: 1
    # When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.
    arrival_profile: [
      9.178358545202453, 1.1429812337832543, 0.23344793491844654, 8.709075566723227, 0.17771371211480308, 1, 2.7120535986598244, 3.3458181311766064, 1.6525466145771006, 4.6622592617452865, 1.2706974898970174, 0.4384995002265272,
      7.2207541964984845, 4.789944165249555, 1.7818565692720068, 0.6697669098527517, 3.9315957848550362, 0.40761917615340215, 9.627208066833965, 2.5822080203352087, 3.738371499487819, 1.4253926772542262, 1.3083808635007943, 9.347969594188173]
    # How arrivals vary over the week: 7 weights, Monday first. Left out, all days are alike.
    weekday_arrivals: [0, 6.916505327159641, 1, 3.881577894377334, 1.209769332047087, 0, 0]
    weekday_discharges: [1.4094743517720552, 0.6753985939511346, 4.177153763298306, 3.2681778276329525, 1, 5.571894849606402, 0.1374099269483508]

  - name: "stream 3"
    arrivals_per_day: 0.3878548488195971
    mean_los_days: 12.423712465984373
    # The stay's standard deviation, in midnights.
    sd_los_days: 0
    weekday_discharges: [2.809976418053068, 3.6605717120478616, 1.1897581560810861, 0.25017543688622074, 1, 0.5600136027459115, 0.3231683280971186]
    # How arrivals vary over a year of 364 days: weights of its equal parts.
    seasonal_arrivals: [0.18007630950684803, 1, 0.1103063846279951]

  - name: "stream 4"
    arrivals_per_day: 1.1716497928219973
    mean_los_days: 2.1249680014130155
    sd_los_days: 0.6836978454496629
    seasonal_arrivals: [
      0, 0, 0.46185195124018324, 1.5709612328906122, 6.893849407606833, 6.8007225207806306, 0, 0.2956243692795321, 0, 0.7485632041774307, 7.388703034787888, 1.651333913353131,
      0.42037530392753414, 0, 0.19267320490637568, 4.147871704481877, 0, 0, 0.98508113943633, 4.697163980478194, 1.4406328749681678, 1, 0.4525391372489376, 0,
      0, 3.053276912839781, 4.034376313644786, 0, 7.677975040548747, 0.255866367415305, 0, 0.5987417271514802, 1.9387380302919155, 6.171702282743837, 0, 0,
      0, 0, 5.893615281636828, 0.2862674429266216, 0.23082803466458232, 8.28826910908663, 0.6114448873223498]
    # Variance over mean of a day's arrivals: 0 is a booked list, 1 is Poisson, more is bursty.
    arrival_dispersion: 15.075338150705551
    # One who has had no bed after this many hours is placed elsewhere. 0 is at once.
    elsewhere_after_hours: 0
