package main

import (
	"math"
	"math/rand/v2"

	"kantor/simplex"
)

var inf = math.Inf(1)

// A builder draws a program. The same size and seed always give the same one.
type builder struct {
	*rand.Rand
	simplex.Problem
}

// between is a figure with three decimals, as a person would type it.
func (b *builder) between(low, high float64) float64 {
	return math.Round((low+(high-low)*b.Float64())*1000) / 1000
}

func (b *builder) chance(p float64) bool { return b.Float64() < p }

// limit is between low and high for a share p of the calls, and else infinite.
func (b *builder) limit(p, low, high float64) float64 {
	if b.chance(p) {
		return b.between(low, high)
	}
	return inf
}

func (b *builder) row(lower, upper float64, terms ...simplex.Term) int {
	b.Rows = append(b.Rows, simplex.Row{Lower: lower, Upper: upper})
	for _, t := range terms {
		b.put(len(b.Rows)-1, t.Column, t.Value)
	}
	return len(b.Rows) - 1
}

// rows makes count rows with the bounds that each call gives, and returns the first.
func (b *builder) rows(count int, bounds func() (lower, upper float64)) int {
	for range count {
		b.row(bounds())
	}
	return len(b.Rows) - count
}

// column makes one that is not negative.
func (b *builder) column(cost, upper float64, entries ...simplex.Entry) int {
	b.Columns = append(b.Columns, simplex.Column{Cost: cost, Upper: upper, Entries: entries})
	return len(b.Columns) - 1
}

func (b *builder) whole(cost, upper float64, entries ...simplex.Entry) int {
	j := b.column(cost, upper, entries...)
	b.Columns[j].Integer = true
	return j
}

func (b *builder) put(row, column int, value float64) {
	b.Columns[column].Entries = append(b.Columns[column].Entries, in(row, value))
}

// setUp makes a column either zero, or between least and most at a fixed cost.
func (b *builder) setUp(column int, cost, least, most float64) {
	used := b.whole(cost, 1)
	b.row(-inf, 0, times(1, column), times(-most, used))
	if least > 0 {
		b.row(0, inf, times(1, column), times(-least, used))
	}
}

// store carries stock from each of count balances to the next.
func (b *builder) store(first, count int, cost, most float64) {
	for t := first; t+1 < first+count; t++ {
		b.column(cost, most, in(t, -1), in(t+1, 1))
	}
}

func in(row int, value float64) simplex.Entry { return simplex.Entry{Row: row, Value: value} }

func times(value float64, column int) simplex.Term { return simplex.Term{Column: column, Value: value} }
