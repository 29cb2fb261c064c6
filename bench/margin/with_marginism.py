"""Prints the microseconds of CPU that marketcalls/marginism takes to margin the positions on stdin.

Its arrays are made up, since their values do not change the work. It has no contract but those held.
"""
import json
import sys
import time
import timeit

import marginism as m

commodities, positions = {}, []
for number, held in enumerate(json.load(sys.stdin)):
    symbol = held.get("underlying", "COLCAP" if held["product"] == "indexFuture" else "USDCOP")
    commodity = commodities.setdefault(symbol, m.CombinedCommodity(symbol, underlying_price=held["price"]))
    expiry, strike = held["expiry"].replace("-", ""), float(held.get("strike", 0))
    array = m.RiskArray([held["price"] * (column - 8) / 100 for column in range(16)], 0.5 if strike else 1.0)
    terms = (symbol, 1, "OOP" if strike else "FUT", number, expiry, held["price"], 1.0, 0.14, 1.0, array)
    kind = {"call": "C", "put": "P", None: "FUT"}[held.get("right")]
    if strike:
        commodity.options.append(m.OptionContract(*terms, kind, strike))
    else:
        commodity.futures.append(m.FuturesContract(*terms))
    positions.append(m.Position(symbol, kind, held["quantity"], expiry, strike))

calculator = m.SpanCalculator(m.SpanFile(commodities=commodities))
assert not calculator.calculate(positions).unmatched
print(min(timeit.repeat(lambda: calculator.calculate(positions), timer=time.process_time, number=1000, repeat=10)) * 1000)
