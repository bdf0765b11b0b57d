package domain

import (
	"slices"
	"strconv"
)

// Cell is where a value was typed. Row and Column count from 1. With Row zero
// it names a whole sheet, and the zero Cell names no place at all.
type Cell struct {
	Sheet       string
	Row, Column int32
}

// Address is the cell without its sheet, such as "D4", or "" if there is none.
func (c Cell) Address() string {
	if c.Row < 1 || c.Column < 1 {
		return ""
	}
	var room [20]byte
	return string(AppendAddress(room[:0], int(c.Row), int(c.Column)))
}

// AppendAddress adds a cell's address, such as "D4".
func AppendAddress(b []byte, row, column int) []byte {
	return strconv.AppendInt(AppendColumn(b, column), int64(row), 10)
}

// AppendColumn adds a column's letters.
func AppendColumn(b []byte, column int) []byte {
	start := len(b)
	for n := column; n > 0; n = (n - 1) / 26 {
		b = append(b, byte('A'+(n-1)%26))
	}
	slices.Reverse(b[start:])
	return b
}

// String is the cell as a message names it, such as "Capacity!D4".
func (c Cell) String() string {
	if address := c.Address(); address != "" {
		return c.Sheet + "!" + address
	}
	return c.Sheet
}

// Number is a figure that may be blank. A blank one has Value zero, and keeps
// its Cell if the sheet has the column.
type Number struct {
	Value float64
	Given bool
	// Converted says that Value is not what Cell shows: it was converted from another unit
	// or span of time, or added up. One Cell may then have other values in other rows.
	Converted bool
	Cell      Cell
}

// Or is the figure, or fallback if it is blank.
func (n Number) Or(fallback float64) float64 {
	if n.Given {
		return n.Value
	}
	return fallback
}

// Duration is a length of time that may be blank.
type Duration struct {
	Number
	Unit TimeUnit
}

// TimeUnit is what a Duration is measured in. A calendar month is one month long, whatever its days.
type TimeUnit uint8

// The units of time. The zero value counts the plan's own periods.
const (
	InPeriods TimeUnit = iota
	InHours
	InDays
	InWeeks
	InMonths
	InQuarters
	InYears
)

// Name is a user's text. Two names mean the same thing only if their Text is equal.
type Name struct {
	Text string
	Cell Cell
}

// Choice is one of a few fixed values. A blank one has the zero Value.
type Choice[T comparable] struct {
	Value T
	Cell  Cell
	// Given tells a zero Value that was typed from a blank. It matters only in a row that lies over another.
	Given bool
}

// Severity says whether a Problem stands in the way of a plan.
type Severity string

// An Error stands in the way; a Warning is worth a look.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Problem is a message to the user about one cell, in the input's language. It
// says what is wrong and what to do, and does not repeat its own Cell.
type Problem struct {
	Severity Severity
	Cell     Cell
	Message  string
}

// HasError reports whether any of the problems is an Error.
func HasError(problems []Problem) bool {
	for _, p := range problems {
		if p.Severity == Error {
			return true
		}
	}
	return false
}
