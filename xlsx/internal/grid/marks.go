package grid

import (
	"cmp"
	"slices"
)

// Marks are what a person can tell of a cell besides its value.
type Marks uint8

// The marks.
const (
	// Struck is a cell whose whole text is struck through.
	Struck Marks = 1 << iota
	// Captioned is a number whose format adds a text or a scale. Its Caption has them.
	Captioned
	// Raised is a text that ends in a superscript, and Amended one of which a part
	// is struck through. The Caption of either has the rest of the text.
	Raised
	Amended
	// Unseen is a number whose format shows nothing.
	Unseen
	// Refers is a formula that takes values from other cells.
	Refers
	// SumsColumn and SumsRow are formulas that only sum up cells of their own column or row.
	SumsColumn
	SumsRow
)

// Has reports whether any of the given marks is there.
func (m Marks) Has(marks Marks) bool { return m&marks != 0 }

// Caption is what a cell shows that its value does not.
type Caption struct {
	Text string
	// Thousands is how many times the format divides the number by 1,000.
	Thousands int
}

// runs keep something for each cell that has it, once for each run of such cells in a column.
type runs[T comparable] map[int32][]run[T]

type run[T comparable] struct {
	value       T
	top, bottom int32
}

func (r *runs[T]) set(row, column int32, value T) {
	list := (*r)[column]
	if n := len(list); n > 0 && list[n-1].bottom == row-1 && list[n-1].value == value {
		list[n-1].bottom = row
		return
	}
	if *r == nil {
		*r = runs[T]{}
	}
	(*r)[column] = append(list, run[T]{value, row, row})
}

func (r *runs[T]) get(row, column int32) (value T) {
	list := (*r)[column]
	i, _ := slices.BinarySearchFunc(list, row, func(r run[T], row int32) int { return cmp.Compare(r.bottom, row) })
	if i < len(list) && list[i].top <= row {
		return list[i].value
	}
	return value
}

func (r *runs[T]) sort() {
	for _, list := range *r {
		slices.SortFunc(list, func(a, b run[T]) int { return cmp.Compare(a.top, b.top) })
	}
}

// SetCaption gives a cell its caption. After cells that came out of order, call SortCaptions.
func (g *Grid) SetCaption(row, column int32, caption Caption) { g.captions.set(row, column, caption) }

// Caption is that of a cell, or zero.
func (g *Grid) Caption(row, column int32) Caption { return g.captions.get(row, column) }

// Look is what a cell's format or formula says that few readers need.
type Look struct {
	// Mask is a format that pads a number, such as "00000", "0.00" or "P-000". A Digit stands for each of its zeros.
	Mask string
	// Kind is what an Uncalculated cell would be if its formula gave a number.
	Kind Kind
	// Void marks a formula that was saved with an empty text. The grid has no cell for it.
	Void bool
}

// Digit is the place of a digit in a Mask.
const Digit = '\x00'

// SetLook gives a cell its look, as SetCaption does its caption.
func (g *Grid) SetLook(row, column int32, look Look) { g.looks.set(row, column, look) }

// Look is that of a cell, or zero.
func (g *Grid) Look(row, column int32) Look { return g.looks.get(row, column) }

// HasLooks reports whether any cell has a look.
func (g *Grid) HasLooks() bool { return len(g.looks) > 0 }

// SortCaptions puts the captions and the looks in order.
func (g *Grid) SortCaptions() {
	g.captions.sort()
	g.looks.sort()
}
