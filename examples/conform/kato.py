"""Kato's drag law, as it should be.

    seawind conform tanaka/kato -- python3 kato.py
"""

import csv
import sys


def drag_coefficient(speed):
    return 0.1 / speed**1.58 if speed < 17 else 0.065e-3 * speed


for row in csv.DictReader(sys.stdin):
    print(drag_coefficient(float(row["V"])))
