# A pontoon between dolphins in a beam gale: seawind simulate examples/pontoon.yaml
# Everything is in m, kg, N and s. docs/floater.md lists every key.
format: 1
title: Pontoon between dolphins

water:
  depth: 12                 # density: 1025 unless given

body:
  length: 120               # along x, forward
  beam: 24                  # along y, to port
  height: 9                 # keel to deck
  draft: 2.5                # or `mass`
  centre_of_gravity: 4.5    # above the keel

# `at` is measured from the middle of the waterplane. A spring is deflected by that point's
# movement along `direction`.
springs:
  - name: dolphin           # a row of three linear springs, from `at` to `to`
    at: [-50, 12, 1.5]
    to: [50, 12, 1.5]
    count: 3
    direction: [0, 1, 0]
    stiffness: 1.5e6

  - name: stop
    at: [60, 0, 1.5]
    direction: [1, 0, 0]
    stiffness: 8.0e5

  # A rubber fender that the body meets after 0.15 m. Take out the # signs to add it.
  # - name: fender
  #   at: [0, 12, 1.5]
  #   direction: [0, 1, 0]
  #   curve: [[0.1, 4.0e5], [0.4, 5.0e5], [0.5, 9.0e5]]       # [deflection, force]
  #   unloading: [[0.2, 2.5e5], [0.4, 3.5e5], [0.5, 9.0e5]]
  #   gap: 0.15
  #   one_sided: true

wind:
  direction: y              # x, -x, y, -y or z
  speed: 30                 # the mean at 10 m
  segments: 12              # each has gusts of its own, partly like its neighbours'
  gusts:
    spectrum: davenport
    surface_drag: 0.0025    # sets the turbulence: the variance is 6 x this x speed²
    coherence_decay: 7      # or `independent: true`

# Waves carry little energy away from a slow motion. This adds a share of critical damping for
# eddies and moorings.
damping_ratio: {sway: 0.03, roll: 0.03, yaw: 0.03}

run:
  duration: 660
  discard: 60               # left out of the statistics
  step: 0.1
  seeds: 200
