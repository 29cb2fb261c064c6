"""Writes quantlib.json: what QuantLib makes of one market and a swap of every kind.

    apt-get install quantlib-python
    /usr/bin/python3 test/segments/swaps/quantlib.py > test/segments/swaps/quantlib.json
    npm run format

The fixings and curves are made up. Nothing here uses the project's code.
"""
import json
import math

import QuantLib as ql

TODAY = ql.Date(17, 6, 2025)
FIRST_FIXING = ql.Date(2, 1, 2025)
ql.Settings.instance().evaluationDate = TODAY
ACT360 = ql.Actual360()


def colombia():
    calendar = ql.BespokeCalendar("Colombia")
    calendar.addWeekend(ql.Saturday)
    calendar.addWeekend(ql.Sunday)
    for year in range(2024, 2046):
        # Between mid-March and the end of April, TARGET closes only for Easter.
        good_friday = ql.TARGET().holidayList(ql.Date(15, 3, year), ql.Date(30, 4, year))[0]
        days = [good_friday + after for after in (-1, 0, 45, 66, 73)]
        days += [ql.Date(d, m, year) for d, m in ((1, 1), (1, 5), (20, 7), (7, 8), (8, 12), (25, 12))]
        to_monday = [(6, 1), (19, 3), (29, 6), (15, 8), (12, 10), (1, 11), (11, 11)] + [(9, 7)] * (year >= 2026)
        days += [ql.Date.nextWeekday(ql.Date(d, m, year), ql.Monday) for d, m in to_monday]
        days.append(ql.WeekendsOnly().adjust(ql.Date(31, 12, year), ql.Preceding))
        for day in days:
            calendar.addHoliday(day)
    return calendar


def federal_reserve():
    calendar = ql.UnitedStates(ql.UnitedStates.FederalReserve)
    # QuantLib 1.29 observes a Saturday Juneteenth on the Friday, which the Federal Reserve does not.
    for year in range(2024, 2046):
        if ql.Date(18, 6, year).weekday() == ql.Friday:
            calendar.removeHoliday(ql.Date(18, 6, year))
    return calendar


BOGOTA, NEW_YORK = colombia(), federal_reserve()

CURVES = {
    "IBR": {1: "0.0872", 30: "0.0869", 182: "0.0841", 365: "0.0822", 1096: "0.0815", 1826: "0.0853", 3652: "0.0927"},
    "SOFR": {1: "0.0433", 182: "0.0421", 730: "0.0374", 3652: "0.0396"},
    "USD": {1: "0.0462", 365: "0.0449", 3652: "0.0471"},
}


def curve(name):
    points = CURVES[name]
    built = ql.DiscountCurve(
        [TODAY] + [TODAY + days for days in points],
        [1.0] + [math.exp(-float(rate) * days / 365) for days, rate in points.items()],
        ql.Actual365Fixed(),
    )
    built.enableExtrapolation()
    return ql.YieldTermStructureHandle(built)


PESOS, SOFR, FUNDING = curve("IBR"), curve("SOFR"), curve("USD")


def series(calendar, level, swing, decimals, last):
    days = calendar.businessDayList(FIRST_FIXING, last)
    return {day.ISO(): f"{level + swing * math.sin(n / 9):.{decimals}f}" for n, day in enumerate(days)}


# SOFR comes out the next morning, so today's is not there yet.
FIXINGS = {
    "IBR_ON": series(BOGOTA, 0.0885, 0.0015, 5, TODAY),
    "IBR_3M": series(BOGOTA, 0.0874, 0.0011, 5, TODAY),
    "SOFR": series(NEW_YORK, 0.0431, 0.0006, 4, TODAY - 1),
    "TRM": series(BOGOTA, 4190, 110, 2, TODAY),
}


def term_index(months):
    period = ql.Period(months, ql.Months)
    return ql.IborIndex("IBR", period, 2, ql.COPCurrency(), BOGOTA, ql.ModifiedFollowing, False, ACT360, PESOS)


INDEXES = {
    "IBR_ON": ql.OvernightIndex("IBR", 0, ql.COPCurrency(), BOGOTA, ACT360, PESOS),
    "IBR_3M": term_index(3),
    "IBR_6M": term_index(6),
    "SOFR": ql.OvernightIndex("SOFR", 0, ql.USDCurrency(), NEW_YORK, ACT360, SOFR),
}
for name, index in INDEXES.items():
    for day, value in FIXINGS.get(name, {}).items():
        index.addFixing(ql.DateParser.parseISO(day), float(value))

DAY_COUNTS = {
    "ACT/360": ACT360,
    "ACT/365F": ql.Actual365Fixed(),
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
    "30E/360": ql.Thirty360(ql.Thirty360.EurobondBasis),
    "ACT/ACT": ql.ActualActual(ql.ActualActual.ISDA),
}
CONVENTIONS = {
    "modifiedFollowing": ql.ModifiedFollowing,
    "following": ql.Following,
    "preceding": ql.Preceding,
    "modifiedPreceding": ql.ModifiedPreceding,
    "unadjusted": ql.Unadjusted,
}


def schedule(terms, frequency, calendar):
    start, end = (ql.DateParser.parseISO(terms[key]) for key in ("start", "end"))
    stub = terms.get("stub", "shortFirst")
    rule = ql.DateGeneration.Backward if stub.endswith("First") else ql.DateGeneration.Forward
    tenor = ql.Period(ql.Once) if frequency == "term" else ql.Period(frequency)
    convention = CONVENTIONS[terms.get("convention", "modifiedFollowing")]
    made = ql.Schedule(start, end, tenor, calendar, convention, convention, rule, terms.get("endOfMonth", False))
    dates = list(made)
    if stub.startswith("long"):
        del dates[1 if stub == "longFirst" else -2]
    return dates


def coupons(terms, dates, calendar, make):
    lag = terms.get("paymentLag", 0)
    return [make(calendar.advance(end, lag, ql.Days), start, end) for start, end in zip(dates, dates[1:])]


def overnight(name, notional, spread):
    return lambda pay, start, end: ql.OvernightIndexedCoupon(pay, notional, start, end, INDEXES[name], 1.0, spread)


def trm(payment):
    day = BOGOTA.advance(payment, -2, ql.Days)
    if day <= TODAY:
        return float(FIXINGS["TRM"][day.ISO()])
    return float(FIXINGS["TRM"][TODAY.ISO()]) * FUNDING.discount(day) / PESOS.discount(day)


def present(flows):
    return ql.CashFlows.npv([ql.SimpleCashFlow(amount, day) for day, amount in flows], PESOS, False, TODAY, TODAY)


def priced(terms):
    notional, rate, spread = (float(terms.get(key, 0)) for key in ("quantity", "price", "spread"))
    is_basis = terms["product"] == "ccbso"
    calendar = ql.JointCalendar(BOGOTA, NEW_YORK) if is_basis else BOGOTA
    dates = schedule(terms, terms["frequency"], calendar)
    floating_dates = schedule(terms, terms.get("floatingFrequency", terms["frequency"]), calendar)
    day_count = DAY_COUNTS[terms.get("dayCount", "ACT/360")]

    if is_basis:
        fixed = coupons(terms, dates, calendar, overnight("SOFR", float(terms["dollarNotional"]), rate))
    else:
        fixed = coupons(terms, dates, calendar, lambda p, s, e: ql.FixedRateCoupon(p, notional, rate, day_count, s, e))
    if terms["product"] == "irs":
        index, basis = INDEXES[terms["instrument"]], DAY_COUNTS[terms.get("floatingDayCount", "ACT/360")]
        make = lambda p, s, e: ql.IborCoupon(p, notional, s, e, 2, index, 1.0, spread, s, e, basis)
        floating = coupons(terms, floating_dates, calendar, make)
        ql.setCouponPricer(floating, ql.BlackIborCouponPricer())
    else:
        floating = coupons(terms, floating_dates, calendar, overnight("IBR_ON", notional, spread))

    in_pesos = {
        "fixed": [(c, c.amount() * (trm(c.date()) if is_basis else 1)) for c in fixed],
        "floating": [(c, c.amount()) for c in floating],
    }
    flows = [(c.date(), -amount) for c, amount in in_pesos["fixed"]]
    flows += [(c.date(), amount) for c, amount in in_pesos["floating"]]
    if "additionalPayment" in terms:
        extra = terms["additionalPayment"]
        sign = 1 if extra["payer"] == "seller" else -1
        flows.append((calendar.adjust(ql.DateParser.parseISO(extra["date"])), sign * float(extra["amount"])))
    exchanged = {"final": [(fixed[-1].date(), 1)], "both": [(dates[0], -1), (fixed[-1].date(), 1)]}
    for day, sign in exchanged.get(terms.get("notionalExchange"), []):
        flows.append((day, sign * (notional - float(terms["dollarNotional"]) * trm(day))))

    def shown(leg):
        return [f"{c.accrualStartDate().ISO()} {c.accrualEndDate().ISO()} {c.date().ISO()} {a:.2f}" for c, a in leg]

    return {"terms": terms, "npv": round(present(flows), 2), **{leg: shown(made) for leg, made in in_pesos.items()}}


def swap(product, start, end, frequency, price, **more):
    return {"product": product, "quantity": "10000000000", "price": price, "start": start, "end": end, "frequency": frequency, **more}


FEE = {"date": "2025-07-20", "amount": "12500000", "payer": "seller"}
SWAPS = {
    "a running OIS with a spread": swap("ois", "2025-02-12", "2026-08-12", "3M", "0.0861", spread="0.0015"),
    "an OIS with a short first stub and a payment lag": swap("ois", "2025-06-19", "2026-12-31", "6M", "0.084", dayCount="ACT/365F", convention="following", paymentLag=2),
    "an OIS with a long first stub": swap("ois", "2025-03-04", "2026-05-30", "3M", "0.085", dayCount="30E/360", convention="preceding", stub="longFirst"),
    "an OIS with a short last stub and an additional payment": swap("ois", "2025-01-31", "2025-11-14", "1M", "0.087", dayCount="30/360", stub="shortLast", additionalPayment=FEE),
    "an OIS with a long last stub": swap("ois", "2025-08-17", "2027-10-05", "6M", "0.081", dayCount="ACT/ACT", convention="modifiedPreceding", stub="longLast"),
    "an OIS that rolls on month ends": swap("ois", "2025-02-28", "2026-02-28", "3M", "0.086", endOfMonth=True),
    "an OIS that outlasts the curve": swap("ois", "2025-06-19", "2040-06-19", "1Y", "0.096"),
    "a running OIS IBR Formación": swap("oisFormacion", "2025-04-08", "2025-07-08", "term", "0.0888"),
    "an OIS IBR Formación two days from maturity": swap("oisFormacion", "2025-05-19", "2025-06-19", "term", "0.0879"),
    "a running IRS with legs of different frequencies": swap("irs", "2025-01-15", "2028-01-15", "1Y", "0.0852", instrument="IBR_3M", floatingFrequency="3M", dayCount="30/360", spread="-0.002"),
    "a forward IRS": swap("irs", "2026-03-24", "2031-03-24", "6M", "0.089", instrument="IBR_6M", dayCount="ACT/ACT", floatingDayCount="ACT/365F"),
    "a running basis swap": swap("ccbso", "2025-02-14", "2027-02-14", "3M", "0.0042", dollarNotional="2400000", paymentLag=2),
    "a basis swap that exchanges its notionals": swap("ccbso", "2025-09-02", "2028-09-02", "6M", "-0.001", dollarNotional="2350000", notionalExchange="both"),
}

QUOTES = {"ON": "0.0874", "1W": "0.0875", "1M": "0.0877", "3M": "0.0871", "6M": "0.0862", "12M": "0.0855", "18M": "0.0859", "2Y": "0.0812", "5Y": "0.0849", "10Y": "0.0905"}


def bootstrapped():
    index = ql.OvernightIndex("Unfixed", 0, ql.COPCurrency(), BOGOTA, ACT360)
    helpers = []
    for tenor, rate in QUOTES.items():
        quote = ql.QuoteHandle(ql.SimpleQuote(float(rate)))
        if tenor == "ON":
            helpers.append(ql.DepositRateHelper(quote, ql.Period("1D"), 0, BOGOTA, ql.Following, False, ACT360))
            continue
        paid = ql.Quarterly if tenor.endswith("Y") else ql.Once
        helpers.append(ql.OISRateHelper(2, ql.Period(tenor), quote, index, paymentFrequency=paid))
    built = ql.PiecewiseLogLinearDiscount(TODAY, helpers, ql.Actual365Fixed())
    return [{"days": day - TODAY, "rate": -math.log(factor) * 365 / (day - TODAY)} for day, factor in built.nodes()[1:]]


print(json.dumps({
    "source": f"QuantLib {ql.__version__}, by quantlib.py",
    "today": TODAY.ISO(),
    "curves": {name: [{"days": days, "rate": rate} for days, rate in points.items()] for name, points in CURVES.items()},
    "fixings": {name: [f"{day} {value}" for day, value in values.items()] for name, values in FIXINGS.items()},
    "swaps": {name: priced(terms) for name, terms in SWAPS.items()},
    "bootstrap": {"quotes": [{"tenor": tenor, "rate": rate} for tenor, rate in QUOTES.items()], "points": bootstrapped()},
}, ensure_ascii=False))
