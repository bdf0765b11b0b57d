package formula

import (
	"slices"
	"strconv"
)

// longestSum is the most characters of one sum. It leaves room for a formula
// around two sums within Excel's limit of 8,192.
const longestSum = 3000

// Printer writes formulas as a spreadsheet stores them.
type Printer struct {
	// Spill is given the parts of a sum that is too long for one formula. It
	// puts each into a cell, and returns the range of those cells.
	Spill func(parts []Part) string

	text  []byte
	terms []term
}

// Part is the formula of some terms of a sum, and their value.
type Part struct {
	Text  string
	Value float64
}

// term is a part of a sum.
type term struct {
	Expr
	negative bool
}

// Print is the formula of e, without the equals sign. That of a constant is its number.
func (p *Printer) Print(e Expr) string {
	p.text = p.text[:0]
	p.write(e)
	return string(p.text)
}

func (p *Printer) put(piece string) { p.text = append(p.text, piece...) }

func (p *Printer) write(e Expr) {
	n := e.node
	if n == nil {
		p.text = strconv.AppendFloat(p.text, e.Value, 'G', -1, 64)
		return
	}
	switch n.op {
	case opText:
		p.put(n.text)
	case opCell:
		p.text = n.column.AppendAddress(p.text, int(n.index))
	case opCall:
		p.put(n.text)
		p.put("(")
		p.arguments(n)
		p.put(")")
	case opIfBelow:
		p.put("IF(")
		p.both(n.a, "<")
		p.put(",")
		p.both(n.b, ",")
		p.put(")")
	case opCapped:
		p.capped(n.a.node.a, n.a.node.b, n.b)
	case opTimes:
		p.operand(n.a, opOver)
		p.put("*")
		p.operand(n.b, opOver)
	case opOver:
		p.operand(n.a, opOver)
		p.put("/")
		p.operand(n.b, opIfBelow)
	default:
		p.sum(e)
	}
}

// operand puts brackets around an operator that binds more loosely than loosest.
func (p *Printer) operand(e Expr, loosest operator) {
	if e.node == nil && e.Value >= 0 || e.node != nil && e.node.op <= loosest {
		p.write(e)
		return
	}
	p.put("(")
	p.write(e)
	p.put(")")
}

func (p *Printer) both(pair Expr, between string) {
	p.write(pair.node.a)
	p.put(between)
	p.write(pair.node.b)
}

// arguments writes MAX(MAX(a,b),c) as MAX(a,b,c).
func (p *Printer) arguments(n *node) {
	if first := n.a.node; first != nil && first.op == opCall && first.text == n.text && (n.text == "MAX" || n.text == "MIN") {
		p.arguments(first)
	} else {
		p.write(n.a)
	}
	if n.text != "ABS" {
		p.put(",")
		p.write(n.b)
	}
}

// capped uses min(a, b) = (a + b − |a − b|) / 2, since MIN does not work cell by cell.
func (p *Printer) capped(weights, values, most Expr) {
	p.put("SUMPRODUCT(")
	p.both(weights, ":")
	p.put(",")
	p.both(values, ":")
	p.put("+")
	p.operand(most, opOver)
	p.put("-ABS(")
	p.both(values, ":")
	p.put("-")
	p.operand(most, opOver)
	p.put("))/2")
}

// gather lists the terms of a sum from the last to the first. A long sum is deep on its left.
func (p *Printer) gather(e Expr, negative bool) {
	for e.node != nil && e.node.op >= opPlus {
		p.gather(e.node.b, negative != (e.node.op == opMinus))
		e = e.node.a
	}
	if e.node == nil && e.Value < 0 {
		e, negative = e.Negated(), !negative
	}
	if !e.Is(0) {
		p.terms = append(p.terms, term{e, negative})
	}
}

func (p *Printer) sum(e Expr) {
	first, start := len(p.terms), len(p.text)
	p.gather(e, false)
	terms := p.terms[first:]
	slices.Reverse(terms)
	var parts []Part
	value := 0.0
	cut := func() {
		parts = append(parts, Part{string(p.text[start:]), value})
		value, p.text = 0, p.text[:start]
	}
	for len(terms) > 0 {
		if len(p.text)-start > longestSum {
			cut()
		}
		sign, run := 1.0, terms[:adjoining(terms)]
		if run[0].negative {
			sign = -1
			p.put("-")
		} else if len(p.text) > start {
			p.put("+")
		}
		p.cells(run)
		for _, t := range run {
			value += sign * t.Value
		}
		terms = terms[len(run):]
	}
	if parts != nil {
		cut()
		p.put("SUM(" + p.Spill(parts) + ")")
	}
	p.terms = p.terms[:first]
}

func (p *Printer) cells(run []term) {
	if len(run) == 1 {
		p.write(run[0].Expr)
		return
	}
	p.put("SUM(")
	p.write(run[0].Expr)
	p.put(":")
	p.write(run[len(run)-1].Expr)
	p.put(")")
}

// adjoining counts the first terms that are all the filled cells of one range, or else is 1.
func adjoining(terms []term) int {
	const shortest = 3
	first := terms[0].node
	if first == nil || first.op != opCell {
		return 1
	}
	n, last := 1, first.index
	for _, t := range terms[1:] {
		next := t.node
		if next == nil || next.op != opCell || next.column != first.column || next.index <= last || t.negative != terms[0].negative ||
			slices.ContainsFunc(first.column.Cells[last+1:next.index], func(e Expr) bool { return !e.Is(0) }) {
			break
		}
		n, last = n+1, next.index
	}
	if n < shortest {
		return 1
	}
	return n
}
