"""Prints the microseconds of CPU that Python takes to find the worst of 16 scenarios for the positions on stdin."""
import json
import sys
import time
import timeit

positions = [
    (float(held["quantity"]), [held["price"] * (column - 8) / 100 for column in range(16)])
    for held in json.load(sys.stdin)
]


def worst():
    losses = [0.0] * 16
    for quantity, values in positions:
        for column, value in enumerate(values):
            losses[column] -= quantity * value
    return max(losses)


print(min(timeit.repeat(worst, timer=time.process_time, number=1000, repeat=10)) * 1000)
