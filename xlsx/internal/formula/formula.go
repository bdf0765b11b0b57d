// Package formula parses a spreadsheet formula, as a workbook stores it, into a tree.
package formula

import (
	"errors"

	"kantor/xlsx/internal/grid"
)

// The limits of one formula. Excel's own are 8,192 characters, without the prefixes that it stores, and 64 nested functions.
const (
	MaxLength = 10_000
	MaxDepth  = 200
)

// The errors of Parse.
var (
	ErrSyntax  = errors.New("not a formula")
	ErrTooDeep = errors.New("the formula is too long or too deeply nested")
)

// Node is a part of a formula.
type Node struct {
	Kind   Kind
	Number float64
	Text   string
	Args   []*Node
	// Sheet is the one that a Reference or Name is qualified with, or "". A
	// Reference through several sheets ends on LastSheet.
	Sheet, LastSheet string
	// From and To are the corners of a Reference.
	From, To Corner
}

// Kind says which fields of a Node count.
type Kind uint8

// The kinds of node.
const (
	// Missing is an argument that was left out.
	Missing Kind = iota
	Number
	Text
	// Logical has a Number of 0 or 1.
	Logical
	// Error has a Text such as "#REF!".
	Error
	Reference
	// Name is a defined name, or a whole table, in Text.
	Name
	// Table is a part of the table named in Text, or of the formula's own. Its Args are the
	// texts in brackets: a Name such as "#Totals" for the rows, and a Text for a column.
	Table
	// External is anything in another file.
	External
	// Call has the function's name in Text, in capitals and without a prefix such as "_xlfn.".
	Call
	// Operator has its sign in Text, and one or two Args. A space is the intersection of references.
	Operator
	// Array has its items in Args, row by row, and the length of a row in Number.
	Array
)

// Corner is one end of a reference. A fixed row or column, written with "$", stays when the formula is copied.
type Corner struct {
	Row, Column           int32
	FixedRow, FixedColumn bool
}

// Area is the cells of a Reference in a copy of the formula that lies so many rows and
// columns away. Past a sheet's edge it comes round again, as relative names do.
func (n *Node) Area(rows, columns int32) grid.Area {
	top, bottom := moved(n.From.Row, n.From.FixedRow, rows, grid.MaxRows), moved(n.To.Row, n.To.FixedRow, rows, grid.MaxRows)
	left := moved(n.From.Column, n.From.FixedColumn, columns, grid.MaxColumns)
	right := moved(n.To.Column, n.To.FixedColumn, columns, grid.MaxColumns)
	return grid.Area{Top: min(top, bottom), Left: min(left, right), Bottom: max(top, bottom), Right: max(left, right)}
}

func moved(at int32, fixed bool, by, size int32) int32 {
	if fixed {
		return at
	}
	return (at-1+by+size)%size + 1
}
