# yaml-language-server: $schema=../../fixture.schema.json
#
# One folder under fixtures/ is one paper, and the folder's name is its id.
# This paper and its numbers are invented: put your own in their place.
format: 1

paper:
  title: "Example: the period of a pendulum"
  citation: An invented paper, which shows the format.
  summary: Six pendulums are timed, and the periods give the acceleration of gravity.
  found: The table and the fitted gravity hold. One worked example has two digits swapped.
  # Each one listed needs a relation, a claim, or an entry under `excluded` with the reason.
  equations: [1]
  tables: [1]

# Numbers keep their printed digits: 9.81 stands for 9.805 to 9.815, unless it is `exact`.
values:
  g: {printed: 9.81, exact: true, unit: m/s², about: gravity as the paper takes it, source: section 2}

# The CSV keeps the paper's digits and its faults.
tables:
  - id: table1
    file: table-1.csv
    source: table 1
    title: Measured and calculated periods
    key: [pendulum]
    units: {L: m, T_measured: s, T_calculated: s}

# A relation is a formula as the paper prints it. The report typesets the very expression that it runs.
relations:
  - id: period
    source: eq. 1
    title: Period of small swings
    result: {symbol: T, unit: s}
    symbols:
      L: {about: length, unit: m, range: [0.1, 3]}
    formula: 2 * pi * sqrt(L / g)

# Least squares of any model. `start` names the parameters and gives first guesses.
fits:
  - id: swing
    rows: table1
    observed: T_measured
    model: 2 * pi * sqrt(L / gravity)
    start: {gravity: 10}

# An erratum is one root cause. Each claim that it breaks names it.
errata:
  - id: swapped-digits
    title: The worked example has two digits swapped.
    cause: text
    consequence: minor

# A claim can be false. Its verdict is computed, and the gate fails if that is not what you `expect`.
claims:
  - id: calculated-periods
    source: [eq. 1, table 1]
    says: The calculated periods follow from the lengths.
    expect: reproduced
    checks:
      # One check for each row, to the printed digits.
      - {rule: digits, rows: table1, printed: T_calculated, computed: period(L), unit: s}

  - id: fitted-gravity
    source: [table 1, section 3]
    says: The measured periods give a gravity of 9.79 m/s².
    expect: reproduced
    figures: [periods]
    checks:
      # The printed value must lie in the refit's 95% confidence interval.
      - {rule: fit, label: gravity, printed: 9.79, computed: swing.gravity, unit: m/s²}

  - id: worked-example
    source: [eq. 1, section 4]
    says: A pendulum of 2 m has a period of 2.387 s.
    expect: discrepant
    erratum: swapped-digits
    # A formula in double braces is replaced by its value, here to 4 digits.
    finding: Eq. 1 gives {{ period(2) | 4 }} s.
    matters: No. Nothing else rests on this number.
    checks:
      - {rule: digits, label: 2 m, printed: 2.387, computed: period(2), unit: s}

figures:
  - id: periods
    title: Period against length
    x: {label: Length (m), from: 0}
    y: {label: Period (s), from: 0}
    series:
      - {label: measured, mark: points, rows: table1, x: L, y: T_measured}
      - {label: eq. 1, mark: line, curve: {L: [0.1, 1.6]}, y: period(L)}
