package symbolic

import (
	"math"
	"slices"
	"strings"
)

// constantFunctions are not linear. They serve the constant parts of formulas that depend
// on variables, such as the ROUND in =B2*ROUND(C2,1), for which no value is saved.
var constantFunctions = map[string]function{
	"ABS": ofOne(math.Abs), "SQRT": ofOne(math.Sqrt), "EXP": ofOne(math.Exp), "LN": ofOne(math.Log), "LOG10": ofOne(math.Log10),
	"SIN": ofOne(math.Sin), "COS": ofOne(math.Cos), "TAN": ofOne(math.Tan), "ASIN": ofOne(math.Asin), "ACOS": ofOne(math.Acos), "ATAN": ofOne(math.Atan),
	"INT":     ofOne(func(x float64) float64 { return math.Floor(fifteenDigits(x)) }),
	"SIGN":    ofOne(func(x float64) float64 { return float64(order(number(x), number(0))) }),
	"FACT":    ofOne(func(x float64) float64 { return math.Round(math.Gamma(math.Floor(x) + 1)) }),
	"RADIANS": {"l", func(c call) value { return one(c.multiply(c.args[0].scalar, number(math.Pi/180))) }},
	"DEGREES": {"l", func(c call) value { return one(c.multiply(c.args[0].scalar, number(180/math.Pi))) }},
	"POWER":   {"ll", func(c call) value { return one(c.operate("^", c.args[0].scalar, c.args[1].scalar)) }},
	"PI":      of("", func(call) float64 { return math.Pi }),
	"LOG":     of("n|n", func(c call) float64 { return fifteenDigits(math.Log(c.number(0, 0)) / math.Log(c.number(1, 10))) }),
	"MOD": of("nn", func(c call) float64 {
		return c.number(0, 0) - c.number(1, 0)*math.Floor(c.number(0, 0)/c.number(1, 0))
	}),
	"QUOTIENT": of("nn", func(c call) float64 { return math.Trunc(c.number(0, 0) / c.number(1, 0)) }),
	"ISEVEN":   {"n", func(c call) value { return one(logical(math.Mod(math.Trunc(c.number(0, 0)), 2) == 0)) }},
	"ISODD":    {"n", func(c call) value { return one(logical(math.Mod(math.Trunc(c.number(0, 0)), 2) != 0)) }},

	"ROUND": toDecimals(math.Round), "ROUNDDOWN": toDecimals(math.Trunc), "TRUNC": toDecimals(math.Trunc),
	"ROUNDUP": toDecimals(func(x float64) float64 { return math.Copysign(math.Ceil(math.Abs(x)), x) }),
	"MROUND":  toMultiple(math.Round), "CEILING": toMultiple(math.Ceil), "FLOOR": toMultiple(math.Floor),
	"CEILING.MATH": toMultiple(math.Ceil), "FLOOR.MATH": toMultiple(math.Floor),
	"CEILING.PRECISE": toMultiple(math.Ceil), "FLOOR.PRECISE": toMultiple(math.Floor),
	"EVEN": ofOne(func(x float64) float64 { return math.Copysign(2*math.Ceil(math.Abs(x)/2), x) }),
	"ODD":  ofOne(func(x float64) float64 { return math.Copysign(2*math.Ceil((math.Abs(x)+1)/2)-1, x) }),

	"NORMSINV": ofOne(normalQuantile), "NORM.S.INV": ofOne(normalQuantile), "NORMINV": scaledQuantile, "NORM.INV": scaledQuantile,
	"NORMSDIST":   ofOne(func(z float64) float64 { return normal(z, 0, 1, true) }),
	"NORM.S.DIST": of("nn", func(c call) float64 { return normal(c.number(0, 0), 0, 1, c.number(1, 0) != 0) }),
	"NORMDIST":    normalDistribution, "NORM.DIST": normalDistribution,

	"MIN": {"r*r", extreme(slices.Min[[]float64])}, "MAX": {"r*r", extreme(slices.Max[[]float64])},
	"MEDIAN": ofMany(func(x []float64) float64 { return (ranked(x, (len(x)+1)/2) + ranked(x, len(x)/2+1)) / 2 }),
	"SUMSQ":  ofMany(func(x []float64) float64 { return squares(x, 0) }),
	"VAR":    variance(1, 1), "VAR.S": variance(1, 1), "VARP": variance(0, 1), "VAR.P": variance(0, 1),
	"STDEV": variance(1, 0.5), "STDEV.S": variance(1, 0.5), "STDEVP": variance(0, 0.5), "STDEV.P": variance(0, 0.5),
	"SMALL": {"ac", func(c call) value {
		return c.statistic(c.args[:1], func(x []float64) float64 { return ranked(x, c.whole(1, 0)) })
	}},
	"LARGE": {"ac", func(c call) value {
		return c.statistic(c.args[:1], func(x []float64) float64 { return ranked(x, len(x)+1-c.whole(1, 0)) })
	}},
	"COUNT":      counting(scalar.numeric),
	"COUNTA":     counting(func(s scalar) bool { return s.kind != blankKind }),
	"COUNTBLANK": counting(func(s scalar) bool { return s.empty() || s.kind == textKind && s.text == "" }),
}

func of(params string, f func(c call) float64) function {
	return function{params, func(c call) value { return one(c.finite(f(c))) }}
}

func ofOne(f func(float64) float64) function {
	return of("n", func(c call) float64 { return f(c.number(0, 0)) })
}

func toDecimals(round func(float64) float64) function {
	return of("n|n", func(c call) float64 {
		scale := math.Pow10(c.whole(1, 0))
		return fifteenDigits(round(fifteenDigits(c.number(0, 0)*scale)) / scale)
	})
}

func toMultiple(round func(float64) float64) function {
	return of("n|n", func(c call) float64 {
		step := c.number(1, 1)
		if strings.Contains(c.name, ".") { // the newer functions ignore the sign of the step
			step = math.Abs(step)
		}
		if step == 0 {
			return 0
		}
		return fifteenDigits(round(fifteenDigits(c.number(0, 0)/step)) * step)
	})
}

func normalQuantile(p float64) float64 { return math.Sqrt2 * math.Erfinv(2*p-1) }

var scaledQuantile = of("nnn", func(c call) float64 { return c.number(1, 0) + c.number(2, 0)*normalQuantile(c.number(0, 0)) })

var normalDistribution = of("nnnn", func(c call) float64 {
	return normal(c.number(0, 0), c.number(1, 0), c.number(2, 0), c.number(3, 0) != 0)
})

func normal(x, mean, deviation float64, cumulative bool) float64 {
	z := (x - mean) / deviation
	if cumulative {
		return math.Erfc(-z/math.Sqrt2) / 2
	}
	return math.Exp(-z*z/2) / (deviation * math.Sqrt(2*math.Pi))
}

// statistic applies f to the numbers among some arguments.
func (c call) statistic(args []value, f func([]float64) float64) value {
	var list []float64
	var failure scalar
	for s, times := range c.numbers(args...) {
		switch {
		case s.kind == linearKind:
			failure = worse(failure, c.fail(curved, c.name))
		case s.failed():
			failure = worse(failure, s)
		case float64(len(list))+times > MaxCells:
			return one(c.fail(tooManyCells, ""))
		case c.spend(4 * int(times)):
			for range int(times) {
				list = append(list, s.number)
			}
		}
	}
	if failure.failed() {
		return one(failure)
	}
	return one(c.finite(f(list)))
}

func ofMany(f func([]float64) float64) function {
	return function{"r*r", func(c call) value { return c.statistic(c.args, f) }}
}

// extreme is MIN or MAX. That of a single number is the number, and so linear.
func extreme(f func([]float64) float64) func(call) value {
	return func(c call) value {
		only, count := number(0), 0.0
		for s, times := range c.numbers(c.args...) {
			only, count = s, count+times
			if count > 1 {
				return c.statistic(c.args, f)
			}
		}
		return one(only)
	}
}

// ranked is the kth smallest, from 1.
func ranked(x []float64, k int) float64 {
	slices.Sort(x)
	if k < 1 || k > len(x) {
		return math.NaN()
	}
	return x[k-1]
}

func squares(x []float64, around float64) (sum float64) {
	for _, v := range x {
		sum += (v - around) * (v - around)
	}
	return sum
}

// variance declares a power of the variance, of a sample if it loses one degree of freedom.
func variance(lost int, power float64) function {
	return ofMany(func(x []float64) float64 {
		var sum float64
		for _, v := range x {
			sum += v
		}
		return math.Pow(squares(x, sum/float64(len(x)))/float64(len(x)-lost), power)
	})
}

func counting(counts func(scalar) bool) function {
	return function{"r*r", func(c call) value {
		var n float64
		for s, times := range c.items(c.args...) {
			if s.kind == faultKind {
				return one(s)
			}
			c.testsType(s)
			if counts(s) {
				n += times
			}
		}
		return one(number(n))
	}}
}
