package symbolic

import (
	"maps"
	"slices"
	"strings"

	"kantor/xlsx/internal/formula"
)

// function declares a spreadsheet function. Each letter of params is one argument:
//
//	n  a number that depends on no variable
//	l  a number that may
//	t  a text
//	k  any constant by which the function chooses
//	c  the same, as a number
//	e  anything single, an error too
//	b  a branch: passed on as it is, unless another argument is an array
//	r  a reference or an array, whole
//	a  the same, worked out as in an array formula
//
// The letters after a "|" may be left out, and those after a "*" repeat.
// An array given for a single value has the function applied to each item.
type function struct {
	params string
	call   func(c call) value
}

// call is one use of a function.
type call struct {
	*Reader
	name string
	args []value
}

var functions = map[string]function{}

func init() {
	for _, group := range []map[string]function{
		sumFunctions, conditionalFunctions, lookupFunctions, logicFunctions, constantFunctions,
		textFunctions, dateFunctions, financeFunctions, arrayFunctions,
	} {
		maps.Copy(functions, group)
	}
}

// param is the letter of argument i, or 0 if there is none.
func (f function) param(i int) byte {
	fixed, repeated, _ := strings.Cut(f.params, "*")
	required, optional, _ := strings.Cut(fixed, "|")
	switch {
	case i < len(required):
		return required[i]
	case i < len(required)+len(optional):
		return optional[i-len(required)]
	case repeated != "":
		return repeated[(i-len(required)-len(optional))%len(repeated)]
	}
	return 0
}

func (f function) takes(n int) bool {
	return n >= strings.IndexAny(f.params+"|", "|*") && (n == 0 || f.param(n-1) != 0)
}

func (r *Reader) call(n *formula.Node) value {
	f, known := functions[n.Text]
	switch {
	case n.Text == "LET":
		return r.let(n.Args)
	case !known:
		return r.callByName(n)
	case !f.takes(len(n.Args)):
		return one(r.fail(unsupported, n.Text))
	}
	c := call{r, n.Text, make([]value, len(n.Args))}
	itemwise := false
	for i, arg := range n.Args {
		switch f.param(i) {
		case 'a':
			c.args[i] = r.inArrayMode(arg)
		case 'r', 'b':
			c.args[i] = r.evaluate(arg)
		default:
			c.args[i] = r.operand(r.evaluate(arg))
			itemwise = itemwise || c.args[i].array != nil
		}
	}
	if itemwise {
		return c.itemwise(f)
	}
	return c.apply(f)
}

func (c call) itemwise(f function) value {
	if c.name == "OFFSET" || c.name == "INDIRECT" { // they would give an array of references
		return one(c.fail(unsupported, c.name))
	}
	var arrays []*array
	var places []int
	for i, arg := range c.args {
		if p := f.param(i); p != 'a' && p != 'r' {
			arrays, places = append(arrays, c.toArray(arg)), append(places, i)
		}
	}
	return c.each(arrays, func(items []scalar) scalar {
		item := call{c.Reader, c.name, slices.Clone(c.args)}
		for k, i := range places {
			item.args[i] = one(items[k])
		}
		c.spend(8)
		return c.first(item.apply(f))
	})
}

// apply converts the single arguments, and passes on the failure of any.
func (c call) apply(f function) value {
	var failure scalar
	for i := range c.args {
		arg, p := &c.args[i].scalar, f.param(i)
		switch {
		case p == 'e' || p == 'b' || arg.kind == omittedKind || !c.args[i].single():
			continue
		case p == 't':
			*arg = c.toText(*arg)
		case p == 'n' && arg.kind == linearKind:
			*arg = c.fail(curved, c.name)
		case (p == 'k' || p == 'c') && arg.kind == linearKind:
			*arg = c.fail(choice, c.name)
		case p == 'n' || p == 'l' || p == 'c':
			*arg = c.toNumber(*arg)
		}
		// An error among ranges is the function's own affair: COUNT passes over it.
		if arg.kind == faultKind || arg.failed() && !strings.HasPrefix(c.name, "COUNT") {
			failure = worse(failure, *arg)
		}
	}
	if failure.failed() {
		return one(failure)
	}
	return f.call(c)
}

// given reports whether argument i is there.
func (c call) given(i int) bool { return i < len(c.args) && c.args[i].kind != omittedKind }

// number is argument i, or fallback if the formula ends before it. One that is left empty is 0.
func (c call) number(i int, fallback float64) float64 {
	if i < len(c.args) {
		return c.args[i].number
	}
	return fallback
}

// whole is the same without its fraction, and within a range that no count of cells passes.
func (c call) whole(i, fallback int) int {
	const far = 1 << 29
	return int(max(-far, min(far, c.number(i, float64(fallback)))))
}

func (c call) refuse(code string) value { return one(c.excelError(code)) }
