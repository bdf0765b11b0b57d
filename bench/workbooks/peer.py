"""What a planner might write instead of using Kantor: openpyxl and HiGHS.

    peer.py OUT_DIR WORKBOOK...

It reads clean English workbooks such as the benchmark generates: an industry,
seasons, mixes or a network at least cost, or a shop in least time. It adds two bare sheets,
saves into OUT_DIR and prints "FILE STATUS OBJECTIVE". It needs openpyxl and SciPy 1.9 or later.
"""
import math
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
import openpyxl
from scipy.optimize import linprog
from scipy.sparse import coo_matrix

# Marks the equation that adds up a blend's ingredients, which is no product's balance.
WHOLE = object()


class LP:
    """A minimisation built column by column. A row is "= side" or "<= side", by its first word."""

    def __init__(self):
        self.names, self.costs, self.bounds = [], [], []
        self.entries = {"=": [], "<=": []}
        self.sides = defaultdict(float)

    def add(self, name, terms, cost=0, low=0, high=None):
        j = len(self.names)
        self.names.append(name)
        self.costs.append(cost)
        self.bounds.append((low, high))
        for row, value in terms:
            self.entries[row[0]].append((row, j, value))
        return j

    def block(self, sense):
        if not self.entries[sense]:
            return None, None
        numbers = {}
        rows = [numbers.setdefault(row, len(numbers)) for row, _, _ in self.entries[sense]]
        _, columns, values = zip(*self.entries[sense])
        matrix = coo_matrix((values, (rows, columns)), shape=(len(numbers), len(self.names)))
        return matrix, [self.sides[row] for row in numbers]

    def solve(self, costs=None):
        costs = self.costs if costs is None else costs
        return linprog(costs, *self.block("<="), *self.block("="), self.bounds, method="highs")


def records(book, sheet):
    if sheet not in book:
        return []
    header, *lines = book[sheet].values
    return [{h: v for h, v in zip(header, line) if v is not None} for line in lines]


def add_methods(lp, book):
    settings = {r["Setting"]: r["Value"] for r in records(book, "Settings") if "Value" in r}
    limits = {r["Method"]: r for r in records(book, "Capacity")}
    yields = records(book, "Yield")
    lots = {(r["Product"], r["From"]) for r in yields if "From" in r}
    terms, output = defaultdict(list), defaultdict(float)
    for r in yields:
        method, product, amount = r["Method"], r["Product"], r["Yield"]
        terms[method].append((("=", product), amount))
        output[method] += max(0, amount)
        source = method if amount > 0 else r.get("From")
        if (product, source) in lots:
            terms[method].append((("<=", "lot", product, source), -amount))

    for r in records(book, "Cost"):
        method = r["Method"]
        limit = limits.get(method, {})
        per = output[method] if r.get("Per") == "total output" else 1
        running = per * r["Operating cost"]
        building = per * r.get("Capital cost", 0) * settings.get("Capital charge", 0)
        existing = limit.get("Existing", 0)
        least = max(limit.get("Min", 0), existing * settings.get("Existing use", 1))
        if existing:
            beyond = ("<=", "existing", method)
            lp.sides[beyond] = existing
            lp.add(("New", method), [(beyond, -1)], building)
            lp.add(("Level", method), [*terms[method], (beyond, 1)], running, least, limit.get("Max"))
        else:
            lp.add(("Level", method), terms[method], running + building, least, limit.get("Max"))


def industry(book):
    lp, sales = LP(), 0
    add_methods(lp, book)
    for r in records(book, "Supply"):
        lp.add(("Bought", r["Product"]), [(("=", r["Product"]), 1)], r.get("Price", 0), high=r.get("Available"))
    wanted = {r["Product"]: r for r in records(book, "Demand")}
    for product in dict.fromkeys([*wanted, *(row[1] for row, _, _ in lp.entries["="])]):
        r, row = wanted.get(product, {}), ("=", product)
        lp.sides[row] = demand = r.get("Demand", 0)
        sales += demand * r.get("Price", 0)
        lp.add(("Surplus", product), [(row, -1)], r.get("Surplus cost", 0), high=r.get("Max surplus"))
        if "Shortage cost" in r:
            lp.add(("Shortage", product), [(row, 1)], r["Shortage cost"] + r.get("Price", 0), high=demand)
        if "Price" in r:
            lp.add(("Extra", product), [(row, -1)], -r["Price"], high=r.get("Max", math.inf) - demand)
    best = lp.solve()
    return lp, best, best.fun - sales if best.success else None


def shop(book):
    if records(book, "Cost") or any("Value" in r for r in records(book, "Settings")):
        sys.exit("peer.py solves a shop for the least time only: no Cost sheet and no Settings")
    lp, shifts = LP(), records(book, "Shifts")
    counts = {r["Machine"]: r.get("Count", 1) for r in records(book, "Machines")}
    day = sum(s["Hours"] for s in shifts)
    for r in records(book, "Demand"):
        lp.sides["<=", "job", r["Product"]] = -r["Demand"]
    for r in records(book, "Rates"):
        lp.add(("Hours", r["Machine"], r["Job"]), [(("<=", "job", r["Job"]), -r["Rate"]), (("=", r["Machine"]), 1)])

    busy, room = defaultdict(list), []
    for s in shifts:
        name, share = s["Shift"], s["Hours"] / day
        crew = [(("<=", "crew", name), 1)] if "Workers" in s else []
        room += [(row, -share * s["Workers"]) for row, _ in crew]
        for machine, count in counts.items():
            fits = ("<=", "fits", name, machine)
            busy[name].append(lp.add(("Busy", machine, name), [(("=", machine), -1), (fits, 1), *crew]))
            room.append((fits, -share * count))
    time = lp.add(("Time",), room, 1)
    best = lp.solve()
    if not best.success:
        return lp, best, None

    horizon = best.fun
    lp.bounds[time] = (horizon, horizon * (1 + 1e-9))
    for s in reversed([s for s in shifts if "Workers" not in s]):
        name, length = s["Shift"], horizon * s["Hours"] / day
        costs = np.zeros(len(lp.names))
        costs[busy[name]] = 1
        best = lp.solve(costs)
        crew = ("<=", "crew", name)
        lp.entries["<="] += [(crew, j, 1) for j in busy[name]]
        lp.sides[crew] = max(best.fun, length * math.ceil(best.fun / length - 1e-6))
    return lp, best, horizon


def add_demand(lp, row, record, discount=1):
    lp.sides[row] = record["Demand"]
    if "Shortage cost" in record:
        lp.add(("Shortage", *row[1:]), [(row, 1)], discount * record["Shortage cost"], high=record["Demand"])


def with_surplus(lp):
    """Solves, once any product may be left over at no cost."""
    for row in dict.fromkeys(row for row, _, _ in lp.entries["="] if row[1] is not WHOLE):
        lp.add(("Surplus", *row[1:]), [(row, -1)])
    best = lp.solve()
    return lp, best, best.fun


def grouped(book, sheet, key):
    groups = defaultdict(list)
    for r in records(book, sheet):
        groups[r[key]].append(r)
    return groups


def seasons(book):
    lp, periods = LP(), [r["Period"] for r in records(book, "Periods")]
    settings = {r["Setting"]: r["Value"] for r in records(book, "Settings")}
    discounts = {t: (1 + settings["Discount rate"]) ** -k for k, t in enumerate(periods)}
    limits = {r["Method"]: r for r in records(book, "Capacity")}
    yields = grouped(book, "Yield", "Method")
    costs, offers, stocks = (records(book, sheet) for sheet in ("Cost", "Supply", "Stock"))
    for t, after in zip(periods, [*periods[1:], None]):
        for r in costs:
            method = r["Method"]
            limit, room = limits.get(method, {}), ("<=", "room", method, t)
            lp.sides[room] = existing = limit.get("Existing", 0)
            flows = [(("=", y["Product"], t), y["Yield"]) for y in yields[method]]
            lp.add(("Level", method, t), [*flows, (room, 1)], discounts[t] * r["Operating cost"], existing, limit.get("Max"))
            lasts = [(("<=", "lasts", method, t), -1)] + [(("<=", "lasts", method, after), 1)] * bool(after)
            lp.add(("Standing", method, t), [(room, -1), *lasts], discounts[t] * settings["Capital charge"] * r["Capital cost"])
        for r in offers:
            lp.add(("Bought", r["Product"], t), [(("=", r["Product"], t), 1)], discounts[t] * r["Price"], high=r.get("Available"))
        for r in stocks:
            kept = [(("=", r["Product"], after), 1 - r.get("Loss", 0))] * bool(after)
            lp.add(("Stock", r["Product"], t), [(("=", r["Product"], t), -1), *kept], discounts[t] * r["Holding cost"], high=r["Max"])
    for r in records(book, "Demand"):
        add_demand(lp, ("=", r["Product"], r["Period"]), r, discounts[r["Period"]])
    return with_surplus(lp)


def mixes(book):
    lp, specs = LP(), grouped(book, "Specs", "Blend")
    quality = {(r["Product"], r["Property"]): r["Value"] for r in records(book, "Quality")}
    for blend, recipe in grouped(book, "Blends", "Blend").items():
        whole = ("=", WHOLE, blend)
        level = [(("=", blend), 1), (whole, -1)]
        for s in specs[blend]:
            level += [(("<=", "min", blend, s["Property"]), s["Min"]), (("<=", "max", blend, s["Property"]), -s["Max"])]
        for r in recipe:
            name = r["Ingredient"]
            terms = [(("=", name), -1), (whole, 1)]
            for s in specs[blend]:
                value = quality[name, s["Property"]]
                terms += [(("<=", "min", blend, s["Property"]), -value), (("<=", "max", blend, s["Property"]), value)]
            if "Max" in r:
                terms.append((("<=", "share", blend, name), 1))
                level.append((("<=", "share", blend, name), -r["Max"]))
            lp.add(("Mixed", blend, name), terms)
        lp.add(("Level", blend), level)
    for r in records(book, "Supply"):
        lp.add(("Bought", r["Product"]), [(("=", r["Product"]), 1)], r["Price"], high=r.get("Available"))
    for r in records(book, "Demand"):
        add_demand(lp, ("=", r["Product"]), r)
    return with_surplus(lp)


def network(book):
    lp, yields = LP(), grouped(book, "Yield", "Method")
    most = {(r["Method"], r["Site"]): r["Max"] for r in records(book, "Capacity")}
    for r in records(book, "Cost"):
        method, site = r["Method"], r["Site"]
        flows = [(("=", y["Product"], site), y["Yield"]) for y in yields[method]]
        lp.add(("Level", method, site), flows, r["Operating cost"], high=most[method, site])
    goods = list(grouped(book, "Yield", "Product"))
    for r in records(book, "Routes"):
        start, end = r["From"], r["To"]
        load = [(("<=", "load", start, end), 1)] * ("Max" in r)
        lp.sides["<=", "load", start, end] = r.get("Max")
        for good in goods:
            lp.add(("Sent", good, start, end), [(("=", good, start), -1), (("=", good, end), 1), *load], r["Cost"])
    for r in records(book, "Demand"):
        add_demand(lp, ("=", r["Product"], r["Site"]), r)
    return with_surplus(lp)


# The sheet that tells each kind of workbook from an industry.
KINDS = {"Rates": shop, "Periods": seasons, "Blends": mixes, "Routes": network}


def main(out, *paths):
    for path in map(Path, paths):
        book = openpyxl.load_workbook(path)
        lp, best, objective = next((kind for sheet, kind in KINDS.items() if records(book, sheet)), industry)(book)
        status = {0: "optimal", 2: "infeasible", 3: "unbounded"}.get(best.status, "failed")
        book.create_sheet("Peer summary").append([status, objective])
        plan = book.create_sheet("Peer plan")
        for name, value in zip(lp.names, best.x if best.success else []):
            if value:
                plan.append([value, *name])
        book.save(Path(out, path.name))
        print(path, status, objective)


if __name__ == "__main__":
    main(*sys.argv[1:])
