// Package formula does arithmetic that can be written out for a spreadsheet.
//
// Every operation works out its value at once, so a saved value cannot drift from
// its formula. Operations on constants give constants and allocate nothing: the zero
// Expr is the number 0, a blank input drops out of its formula, and a calculation
// whose leaves are all constants is plain arithmetic.
package formula

import "math"

// Expr is a formula together with the value that a spreadsheet will find for it.
type Expr struct {
	Value float64
	// Size is the sum of the absolute terms behind the value. Rounding errors
	// are proportional to it, however much the terms cancel.
	Size float64
	// node is nil in a constant.
	node *node
}

type operator uint8

const (
	// The operators from opText to opCapped need no brackets.
	opText operator = iota
	opCell
	opCall
	opIfBelow
	opPair
	opCapped
	opTimes
	opOver
	opPlus
	opMinus
)

type node struct {
	op operator
	// index and column are those of a cell, and text is a reference or a function's name.
	index  int32
	column *Column
	text   string
	a, b   Expr
}

// Number is a constant.
func Number(v float64) Expr { return Expr{Value: v, Size: math.Abs(v)} }

// Unlimited is the limit that a blank cell sets.
func Unlimited() Expr { return Number(math.Inf(1)) }

// Text is a reference, or a call whose value the caller has worked out.
func Text(text string, v float64) Expr { return Expr{v, math.Abs(v), &node{op: opText, text: text}} }

// Constant reports whether a depends on no cell.
func (a Expr) Constant() bool { return a.node == nil }

// Is reports whether a is the constant v.
func (a Expr) Is(v float64) bool { return a.node == nil && a.Value == v }

// Blank reports whether a is made of nothing at all.
func (a Expr) Blank() bool { return a == Expr{} }

// Unlimited reports whether a sets no upper limit.
func (a Expr) Unlimited() bool { return a.Value > math.MaxFloat64 }

// Short reports whether a is a constant, one cell, or the negative of one.
func (a Expr) Short() bool {
	if a.negative() {
		a = a.node.b
	}
	return a.node == nil || a.node.op <= opCell
}

func (a Expr) negative() bool { return a.node != nil && a.node.op == opMinus && a.node.a.Is(0) }

// Plus is a + b.
func (a Expr) Plus(b Expr) Expr {
	if a.node == nil && b.node == nil {
		return Expr{Value: a.Value + b.Value, Size: a.Size + b.Size}
	}
	return join(opPlus, a, b, a.Value+b.Value)
}

// Minus is a − b.
func (a Expr) Minus(b Expr) Expr {
	if a.node == nil && b.node == nil {
		return Expr{Value: a.Value - b.Value, Size: a.Size + b.Size}
	}
	return join(opMinus, a, b, a.Value-b.Value)
}

func join(op operator, a, b Expr, value float64) Expr {
	c := Expr{Value: value, Size: a.Size + b.Size}
	switch {
	case math.IsInf(value, 0):
	case b.Is(0):
		c.node = a.node
	case a.Is(0) && op == opPlus:
		c.node = b.node
	case a.Is(0) && b.negative():
		c.node = b.node.b.node
	default:
		c.node = &node{op: op, a: a, b: b}
	}
	return c
}

// Negated is −a.
func (a Expr) Negated() Expr { return Expr{}.Minus(a) }

// Times is a × b.
func (a Expr) Times(b Expr) Expr {
	if a.node == nil && b.node == nil {
		return Expr{Value: a.Value * b.Value, Size: a.Size * b.Size}
	}
	return multiply(a, b)
}

func multiply(a, b Expr) Expr {
	c := Expr{Value: a.Value * b.Value, Size: a.Size * b.Size}
	switch {
	case a.Is(0), b.Is(0):
	case a.Is(1):
		c.node = b.node
	case b.Is(1):
		c.node = a.node
	case a.negative(), a.Constant() && a.Value < 0:
		return a.Negated().Times(b).Negated()
	case b.negative(), b.Constant() && b.Value < 0:
		return a.Times(b.Negated()).Negated()
	default:
		c.node = &node{op: opTimes, a: a, b: b}
	}
	return c
}

// Over is a / b, and b must not be zero.
func (a Expr) Over(b Expr) Expr {
	c := Expr{Value: a.Value / b.Value, Size: a.Size / math.Abs(b.Value)}
	switch {
	case a.node == nil && b.node == nil, a.Is(0):
	case b.Is(1):
		c.node = a.node
	default:
		c.node = &node{op: opOver, a: a, b: b}
	}
	return c
}

// Abs is |a|.
func Abs(a Expr) Expr {
	c := Expr{Value: math.Abs(a.Value), Size: a.Size}
	if a.node != nil {
		c.node = &node{op: opCall, text: "ABS", a: a}
	}
	return c
}

// Round is a to a number of decimals.
func Round(a Expr, decimals int) Expr {
	scale := math.Pow10(decimals)
	c := Number(math.Round(a.Value*scale) / scale)
	if a.node != nil {
		c.node = &node{op: opCall, text: "ROUND", a: a, b: Number(float64(decimals))}
	}
	return c
}

// Max is the greater of a and b.
func Max(a, b Expr) Expr { return extreme("MAX", a, b, b.Value > a.Value) }

// Min is the smaller of a and b.
func Min(a, b Expr) Expr { return extreme("MIN", a, b, b.Value < a.Value) }

// extreme is one of a and b. An infinite one either decides or drops out.
func extreme(name string, a, b Expr, second bool) Expr {
	c := a
	if second || math.IsNaN(b.Value) {
		c = b
	}
	if a.Is(0) && name == "MAX" && b.node != nil && b.node.op == opCall && b.node.text == "ABS" {
		return b
	}
	if (a.node != nil || b.node != nil) && !math.IsInf(a.Value, 0) && !math.IsInf(b.Value, 0) {
		c.node = &node{op: opCall, text: name, a: a, b: b}
	}
	return c
}

// IfBelow is then where a < limit, and otherwise elsewhere.
func IfBelow(a, limit, then, otherwise Expr) Expr {
	c := otherwise
	if a.Value < limit.Value {
		c = then
	}
	if (a.node != nil || limit.node != nil) && then != otherwise {
		c.node = &node{op: opIfBelow, a: pair(a, limit), b: pair(then, otherwise)}
	}
	return c
}

func pair(a, b Expr) Expr { return Expr{node: &node{op: opPair, a: a, b: b}} }

// CappedSum is Σ weight × min(value, most). If both lists are cells that stand
// one under another, its formula does not grow with their length.
func CappedSum(weights, values []Expr, most Expr) Expr {
	var total Expr
	if !consecutive(weights) || !consecutive(values) {
		for i, weight := range weights {
			total = total.Plus(weight.Times(Min(values[i], most)))
		}
		return total
	}
	for i, weight := range weights {
		total.Value += weight.Value * min(values[i].Value, most.Value)
		total.Size += weight.Size * (values[i].Size + most.Size)
	}
	last := len(weights) - 1
	total.node = &node{op: opCapped, a: pair(pair(weights[0], weights[last]), pair(values[0], values[last])), b: most}
	return total
}

func consecutive(cells []Expr) bool {
	for i, e := range cells {
		if e.node == nil || e.node.op != opCell || e.node.column != cells[0].node.column || e.node.index != cells[0].node.index+int32(i) {
			return false
		}
	}
	return len(cells) > 1
}

// Column is cells that other formulas can name before it is known where they will stand.
type Column struct {
	// Cells stand in this order, though blank ones may be left out.
	Cells []Expr
	// AppendAddress says where a cell stands. It must be set before a formula is printed.
	AppendAddress func(text []byte, i int) []byte
}

// Set puts e into cell i, and makes room for it.
func (c *Column) Set(i int, e Expr) {
	if i >= len(c.Cells) {
		c.Cells = append(c.Cells, make([]Expr, i+1-len(c.Cells))...)
	}
	c.Cells[i] = e
}

// At is what cell i holds.
func (c *Column) At(i int) Expr {
	if i >= len(c.Cells) {
		return Expr{}
	}
	return c.Cells[i]
}

// Cell is a reference to cell i.
func (c *Column) Cell(i int) Expr {
	e := c.Cells[i]
	e.node = &node{op: opCell, column: c, index: int32(i)}
	return e
}
