"""Prints what QuantLib makes of the swap on stdin under each curve, and the milliseconds of CPU that it takes."""
import json
import math
import sys
import time
import timeit

import QuantLib as ql

given = json.load(sys.stdin)
today = ql.DateParser.parseISO(given["today"])
ql.Settings.instance().evaluationDate = today
handle = ql.RelinkableYieldTermStructureHandle()
calendar, basis = ql.NullCalendar(), ql.Actual360()
index = ql.IborIndex("IBR", ql.Period("3M"), 0, ql.COPCurrency(), calendar, ql.Unadjusted, False, basis, handle)
schedule = ql.Schedule([ql.DateParser.parseISO(day) for day in given["dates"]])
notional, rate = float(given["quantity"]), float(given["price"])
swap = ql.VanillaSwap(ql.Swap.Payer, notional, schedule, rate, basis, schedule, index, 0.0, basis)
swap.setPricingEngine(ql.DiscountingSwapEngine(handle))
dates = [today] + [today + pillar["days"] for pillar in given["curves"][0]]


def curve(pillars):
    discounts = [math.exp(-pillar["rate"] * pillar["days"] / 365) for pillar in pillars]
    return ql.DiscountCurve(dates, [1.0] + discounts, ql.Actual365Fixed())


def gains(curves):
    values = []
    for each in curves:
        handle.linkTo(each)
        values.append(swap.NPV())
    return [value - values[0] for value in values[1:]]


def best(work):
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=7)) * 1000


made = [curve(pillars) for pillars in given["curves"]]
print(json.dumps({
    "version": ql.__version__,
    "gains": gains(made),
    "warm": best(lambda: gains(made)),
    "cold": best(lambda: gains(map(curve, given["curves"]))),
}))
