package linear

import (
	"slices"

	"kantor/simplex"
)

// Kind is a family of variables or rows.
type Kind struct {
	// Word starts each of their names.
	Word string
	// Name, if set, gives the rest from a label's indexes. It is called only for Names.
	Name func(first, second int) string
}

// Label says what a variable or row stands for.
type Label struct {
	Kind          *Kind
	First, Second int32
}

// At labels the member with one index.
func (k *Kind) At(i int) Label { return Label{k, int32(i), None} }

// Between labels the member with two.
func (k *Kind) Between(i, j int) Label { return Label{k, int32(i), int32(j)} }

// Labels are those of the Problem's rows and columns.
func (p *Program) Labels() (rows, columns []Label) { return p.rowLabels, p.columnLabels }

// Names are those of the Problem's rows and columns.
func (p *Program) Names() (rows, columns []string) {
	names := func(labels []Label) []string {
		all := make([]string, len(labels))
		for i, l := range labels {
			if all[i] = l.Kind.Word; l.Kind.Name != nil {
				all[i] += " " + l.Kind.Name(int(l.First), int(l.Second))
			}
		}
		return all
	}
	return names(p.rowLabels), names(p.columnLabels)
}

// Carry fits a basis of another program to this one, which may have other rows and columns.
func (p *Program) Carry(from *Program, basis *simplex.Basis) *simplex.Basis {
	if basis == nil {
		return nil
	}
	return &simplex.Basis{
		Rows:    carry(from.rowLabels, p.rowLabels, basis.Rows, simplex.Basic),
		Columns: carry(from.columnLabels, p.columnLabels, basis.Columns, simplex.AtLower),
	}
}

func carry(from, to []Label, positions []simplex.Position, otherwise simplex.Position) []simplex.Position {
	type key struct {
		word          string
		first, second int32
	}
	keyOf := func(l Label) key { return key{l.Kind.Word, l.First, l.Second} }
	if slices.EqualFunc(from, to, func(a, b Label) bool { return keyOf(a) == keyOf(b) }) {
		return positions
	}
	known := make(map[key]simplex.Position, len(from))
	for i, l := range from {
		known[keyOf(l)] = positions[i]
	}
	carried := make([]simplex.Position, len(to))
	for i, l := range to {
		position, found := known[keyOf(l)]
		if !found {
			position = otherwise
		}
		carried[i] = position
	}
	return carried
}
