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

// captionRun is the caption of neighbouring cells of one column.
type captionRun struct {
	Caption
	top, bottom int32
}

// SetCaption gives a cell its caption. After cells that came out of order, call SortCaptions.
func (g *Grid) SetCaption(row, column int32, caption Caption) {
	runs := g.captions[column]
	if n := len(runs); n > 0 && runs[n-1].bottom == row-1 && runs[n-1].Caption == caption {
		runs[n-1].bottom = row
		return
	}
	if g.captions == nil {
		g.captions = map[int32][]captionRun{}
	}
	g.captions[column] = append(runs, captionRun{caption, row, row})
}

// SortCaptions puts the captions in the order that Caption needs.
func (g *Grid) SortCaptions() {
	for _, runs := range g.captions {
		slices.SortFunc(runs, func(a, b captionRun) int { return cmp.Compare(a.top, b.top) })
	}
}

// Caption is that of a cell, or zero.
func (g *Grid) Caption(row, column int32) Caption {
	runs := g.captions[column]
	i, _ := slices.BinarySearchFunc(runs, row, func(r captionRun, row int32) int { return cmp.Compare(r.bottom, row) })
	if i < len(runs) && runs[i].top <= row {
		return runs[i].Caption
	}
	return Caption{}
}
