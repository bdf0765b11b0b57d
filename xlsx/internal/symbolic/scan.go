package symbolic

import (
	"slices"

	"kantor/xlsx/internal/formula"
)

// shapeOnly are the functions that do not depend on what is in the cells of their first argument.
var shapeOnly = []string{"ROW", "COLUMN", "ROWS", "COLUMNS", "AREAS", "OFFSET", "FORMULATEXT", "ISFORMULA", "ISREF", "ANCHORARRAY"}

// scan reports whether a part of a formula may depend on a variable, and asks for the cells that it
// refers to. It works out only what it takes to find those, so it is enough to know that a function is Excel's own.
func (r *Reader) scan(n *formula.Node) (varying bool) {
	if !r.spend(1) {
		return true
	}
	args := n.Args
	switch n.Kind {
	case formula.Reference, formula.Table:
		return r.scanReference(n)
	case formula.Name:
		if s := r.definition(n); s != nil {
			return r.scanDefinition(s)
		}
		return !isLocal(n) && r.scanReference(n)
	case formula.External:
		if at := r.at.address(); len(r.links) == 0 || r.links[len(r.links)-1] != at {
			r.links = append(r.links, at)
		}
	case formula.Operator:
		varying = n.Text == ":" && r.scanReference(n)
	case formula.Call:
		if len(args) > 0 && slices.Contains(shapeOnly, n.Text) && (args[0].Kind == formula.Reference || args[0].Kind == formula.Table) {
			args = args[1:]
		}
		switch {
		case n.Text == "OFFSET" || n.Text == "INDIRECT" || n.Text == "ANCHORARRAY":
			varying = r.scanReference(n)
		case (n.Text == "SUMIF" || n.Text == "AVERAGEIF") && len(args) == 3:
			varying = r.scanValue(r.stretched(r.inArrayMode(args[2]), r.inArrayMode(args[0])))
		case isBuiltIn(n.Text) || isLocal(n):
		case r.definition(n) != nil:
			varying = r.scanDefinition(r.definition(n))
		default:
			varying = true // a macro or an add-in can read any cell, whatever its arguments are
		}
	case formula.Missing, formula.Number, formula.Text, formula.Logical, formula.Error, formula.Array:
	}
	for _, arg := range args {
		varying = r.scan(arg) || varying
	}
	return varying
}

func (r *Reader) scanDefinition(s *source) bool {
	tree, err := s.parse()
	return err != nil || r.within(s, func() value { return one(logical(r.scan(tree))) }).scalar != logical(false)
}

func (r *Reader) scanReference(n *formula.Node) bool { return r.scanValue(r.evaluate(n)) }

// scanValue takes a reference that could not be found for one that may lead anywhere, unless it is to another file.
func (r *Reader) scanValue(v value) bool {
	varying := v.array != nil || v.kind == faultKind && v.fault.reason != external
	for _, a := range v.areas {
		found, _ := r.scanArea(a)
		varying = varying || found || r.isOutdated(a.sheet)
	}
	return varying
}

// scanArea asks for one block of unseen cells at a time, so that those waiting stay few. It is final if all its cells are settled.
func (r *Reader) scanArea(a area) (varying, final bool) {
	if a.size() > blockSize {
		if varying, known := r.varies[a]; known {
			return varying, true
		}
	}
	final = true
	if r.isSmall(a) {
		for c := range r.cells(a) {
			c.used = true
			if c.state == unseen {
				r.missing = append(r.missing, place{a.sheet, c})
			}
			varying, final = varying || c.varying || c.state == open, final && c.state == settled
		}
		return varying, final
	}
	first, second := a.halves()
	waiting := len(r.missing)
	varying, final = r.scanArea(first)
	if len(r.missing) > waiting {
		return true, false
	}
	alsoVarying, alsoFinal := r.scanArea(second)
	varying, final = varying || alsoVarying, final && alsoFinal
	if final && r.spend(blockSize) {
		r.varies[a] = varying
	}
	return varying, final
}
