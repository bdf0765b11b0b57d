package symbolic

import "strings"

var logicFunctions = map[string]function{
	"IF":      {"kb|b", ifThen},
	"IFS":     {"ee*ee", ifs},
	"SWITCH":  {"kee*e", switchOn},
	"CHOOSE":  {"cb*b", choose},
	"IFERROR": {"ee", func(c call) value { return c.catch(c.args[0].kind == errorKind) }},
	"IFNA":    {"ee", func(c call) value { return c.catch(c.args[0].kind == errorKind && c.args[0].text == "#N/A") }},
	"AND":     {"r*r", func(c call) value { return c.countTrue(func(yes, all float64) bool { return yes == all }) }},
	"OR":      {"r*r", func(c call) value { return c.countTrue(func(yes, _ float64) bool { return yes > 0 }) }},
	"XOR":     {"r*r", func(c call) value { return c.countTrue(func(yes, _ float64) bool { return int64(yes)%2 == 1 }) }},
	"NOT":     {"n", func(c call) value { return one(logical(c.args[0].number == 0)) }},
	"TRUE":    {"", func(call) value { return one(logical(true)) }},
	"FALSE":   {"", func(call) value { return one(logical(false)) }},
	"NA":      {"", func(c call) value { return c.refuse("#N/A") }},
	"N":       {"e", asNumber},
	"VALUE":   {"l", func(c call) value { return c.args[0] }},

	// A variable is a number, whatever its cell holds now.
	"ISNUMBER":  is(scalar.numeric),
	"ISBLANK":   is(scalar.empty),
	"ISTEXT":    is(func(s scalar) bool { return s.kind == textKind }),
	"ISNONTEXT": is(func(s scalar) bool { return s.kind != textKind }),
	"ISLOGICAL": is(func(s scalar) bool { return s.kind == logicalKind }),
	"ISERROR":   is(scalar.failed),
	"ISERR":     is(func(s scalar) bool { return s.failed() && s.text != "#N/A" }),
	"ISNA":      is(func(s scalar) bool { return s.failed() && s.text == "#N/A" }),
}

func is(test func(scalar) bool) function {
	return function{"e", func(c call) value {
		if c.args[0].kind == faultKind {
			return c.args[0]
		}
		c.testsType(c.args[0].scalar)
		return one(logical(test(c.args[0].scalar)))
	}}
}

// truth converts a condition to a logical value, or fails.
func (c call) truth(s scalar) scalar {
	switch {
	case s.failed():
		return s
	case s.kind == linearKind:
		return c.fail(choice, c.name)
	case s.kind != textKind:
		return logical(s.number != 0)
	case strings.EqualFold(s.text, "TRUE") || strings.EqualFold(s.text, "FALSE"):
		return logical(len(s.text) == len("TRUE"))
	}
	return c.excelError("#VALUE!")
}

// branch is argument i as a result. One that is left empty is 0.
func (c call) branch(i int) value {
	if !c.given(i) {
		return one(number(0))
	}
	return c.args[i]
}

func ifThen(c call) value {
	switch condition := c.truth(c.args[0].scalar); {
	case condition.failed(), condition.number == 0 && len(c.args) == 2:
		return one(condition)
	case condition.number == 0:
		return c.branch(2)
	}
	return c.branch(1)
}

func ifs(c call) value {
	for i := 0; i+1 < len(c.args); i += 2 {
		if condition := c.truth(c.args[i].scalar); condition.failed() {
			return one(condition)
		} else if condition.number != 0 {
			return c.branch(i + 1)
		}
	}
	return c.refuse("#N/A")
}

func switchOn(c call) value {
	for i := 1; i < len(c.args); i += 2 {
		if i+1 == len(c.args) {
			return c.branch(i)
		}
		if same := c.compare("=", c.args[0].scalar, c.args[i].scalar); same.failed() {
			return one(same)
		} else if same.number != 0 {
			return c.branch(i + 1)
		}
	}
	return c.refuse("#N/A")
}

func choose(c call) value {
	if i := c.whole(0, 0); i >= 1 && i < len(c.args) {
		return c.branch(i)
	}
	return c.refuse("#VALUE!")
}

func (c call) catch(caught bool) value {
	if caught {
		return c.branch(1)
	}
	return c.branch(0)
}

func (c call) countTrue(verdict func(yes, all float64) bool) value {
	var yes, all float64
	var failure scalar
	for s, times := range c.items(c.args...) {
		switch {
		case s.failed() || s.kind == linearKind:
			failure = worse(failure, c.truth(s))
		case s.kind == numberKind || s.kind == logicalKind:
			all += times
			if s.number != 0 {
				yes += times
			}
		}
	}
	if all == 0 {
		failure = worse(failure, c.excelError("#VALUE!"))
	}
	return one(worse(logical(verdict(yes, all)), failure))
}

func asNumber(c call) value {
	if s := c.args[0].scalar; s.kind != textKind {
		return one(c.toNumber(s))
	}
	return one(number(0))
}
