package symbolic

import "math"

// The sums of money may depend on variables, and the rates and periods may not.
var financeFunctions = map[string]function{
	"NPV":  {"nr*r", netPresentValue},
	"XNPV": {"naa", datedPresentValue},
	"PV":   {"nnl|ln", func(c call) value { return c.annuity(present, payment, future) }},
	"FV":   {"nnl|ln", func(c call) value { return c.annuity(future, payment, present) }},
	"PMT":  {"nnl|ln", func(c call) value { return c.annuity(payment, present, future) }},
	"IPMT": {"nnnl", func(c call) value { return c.instalment(true) }},
	"PPMT": {"nnnl", func(c call) value { return c.instalment(false) }},
	"SLN": {"lln", func(c call) value {
		return one(c.divide(c.calculate('-', c.toNumber(c.args[0].scalar), c.toNumber(c.args[1].scalar)), number(c.number(2, 0))))
	}},
}

func netPresentValue(c call) value {
	var t total
	growth, period := 1+c.number(0, 0), 0.0
	if growth == 0 {
		return c.refuse("#DIV/0!")
	}
	for _, arg := range c.args[1:] {
		if !arg.single() { // the periods run row by row
			if len(arg.areas) > 1 {
				return one(c.fail(unsupported, c.name))
			}
			arg = value{array: c.transposed(c.toArray(arg))}
			if !arg.array.dense() && arg.array.rest.numeric() {
				arg = c.build(arg.array.rows, arg.array.columns, arg.array.get)
			}
		}
		for s := range c.numbers(arg) {
			period++
			t.add(s, math.Pow(growth, -period))
		}
	}
	sum := c.sumOf(t)
	c.testsType(sum)
	return one(sum)
}

func datedPresentValue(c call) value {
	const year = 365
	flows, dates := c.toArray(c.args[1]), c.toArray(c.args[2])
	if flows.size() != dates.size() || !dates.dense() || min(flows.rows, flows.columns) > 1 || min(dates.rows, dates.columns) > 1 {
		return one(c.fail(unsupported, c.name))
	}
	var t total
	for i, date := range dates.items {
		date = c.toNumber(date)
		if date.kind == linearKind {
			date = c.fail(curved, c.name)
		}
		t.add(date, 0)
		days := math.Trunc(date.number) - math.Trunc(dates.items[0].number)
		t.add(c.toNumber(flows.item(int64(i))), math.Pow(1+c.number(0, 0), -days/year))
	}
	c.spend(8 * len(dates.items))
	return one(c.sumOf(t))
}

// instalment is the interest in one payment of a loan, or else the principal. Payments fall at the ends of periods.
func (c call) instalment(interest bool) value {
	rate, period, periods := c.number(0, 0), c.number(1, 0), c.number(2, 0)
	if period < 1 || period > periods {
		return c.refuse("#NUM!")
	}
	whole := 1 / periods
	if rate != 0 {
		whole = rate / (1 - math.Pow(1+rate, -periods))
	}
	share := whole * math.Pow(1+rate, period-1-periods)
	if interest {
		share = whole - share
	}
	return one(c.multiply(c.toNumber(c.args[3].scalar), c.finite(-share)))
}

// The three sums of an annuity.
const (
	present = iota
	payment
	future
)

// annuity solves  present × (1+rate)^n + payment × (1 + rate × early) × ((1+rate)^n − 1) / rate + future = 0
// for one of the sums. The others are the third and fourth arguments.
func (c call) annuity(wanted, third, fourth int) value {
	rate, periods := c.number(0, 0), c.number(1, 0)
	weights := [...]float64{present: math.Pow(1+rate, periods), payment: periods, future: 1}
	if rate != 0 {
		weights[payment] = (weights[present] - 1) / rate
		if c.number(4, 0) != 0 {
			weights[payment] *= 1 + rate
		}
	}
	var t total
	t.add(c.args[2].scalar, -weights[third]/weights[wanted])
	if c.given(3) {
		t.add(c.args[3].scalar, -weights[fourth]/weights[wanted])
	}
	return one(c.sumOf(t))
}
