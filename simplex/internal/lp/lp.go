// Package lp holds the compact form of a linear program that the solver's parts share.
package lp

// Program is a linear program with n columns and m rows:
//
//	minimise Offset + Costᵀx  subject to  r = A x,  Lower ≤ (x, r) ≤ Upper
//
// Variables 0 to n−1 are the columns x, and variable n+i is the activity r_i of row i.
type Program struct {
	Rows int
	// Matrix is A by column, with no zero and no row twice in a column.
	Matrix       Matrix
	Cost         []float64
	Lower, Upper []float64
	Offset       float64
}

// WorkPerUnit is the work, in matrix entries visited, that one core does in about a second.
const WorkPerUnit = 1e9

// Position is the place of a variable in a basis.
type Position uint8

// A variable is basic, or rests on a bound, or at zero if it has none.
const (
	AtLower Position = iota
	AtUpper
	AtZero
	Basic
)

// Entry is one nonzero of a sparse vector.
type Entry struct {
	Index int
	Value float64
}

// Matrix is a sparse matrix stored line after line, where a line is a column or a row.
type Matrix struct {
	// Start[k] is where line k begins in Entries. One more element ends the last line.
	Start   []int
	Entries []Entry
}

// Lines is the number of lines.
func (a *Matrix) Lines() int { return len(a.Start) - 1 }

// Line returns the entries of line k, without copying them.
func (a *Matrix) Line(k int) []Entry { return a.Entries[a.Start[k]:a.Start[k+1]] }

// EndLine makes a line of the entries appended since the last one.
func (a *Matrix) EndLine() { a.Start = append(a.Start, len(a.Entries)) }

// Reset leaves a with no lines, and keeps its memory.
func (a *Matrix) Reset() {
	a.Start = append(a.Start[:0], 0)
	a.Entries = a.Entries[:0]
}

// Transpose returns a stored the other way. Every index in a is below width.
func (a *Matrix) Transpose(width int) Matrix {
	var t Matrix
	a.TransposeInto(&t, width)
	return t
}

// TransposeInto is Transpose into the memory of t.
func (a *Matrix) TransposeInto(t *Matrix, width int) {
	start, entries := Resize(t.Start, width+2), Resize(t.Entries, len(a.Entries))
	clear(start)
	for _, e := range a.Entries {
		start[e.Index+2]++
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	for k := range a.Lines() {
		for _, e := range a.Line(k) {
			entries[start[e.Index+1]] = Entry{k, e.Value}
			start[e.Index+1]++
		}
	}
	t.Start, t.Entries = start[:width+1], entries
}

// Resize returns a slice of n elements of no particular value, in the memory of s if that is enough.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return make([]T, n, n+cap(s))
}

// Reserve returns s with room for n more elements. It at least doubles a slice that it moves,
// where append adds only a quarter and so leaves four times as much garbage.
func Reserve[T any](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	return append(make([]T, 0, 2*(len(s)+n)), s...)
}

// Dot is the product of a sparse vector and a dense one.
func Dot(a []Entry, x []float64) float64 {
	sum := 0.0
	for _, e := range a {
		sum += e.Value * x[e.Index]
	}
	return sum
}

// AddTo adds t times the sparse vector a to x.
func AddTo(x []float64, t float64, a []Entry) {
	for _, e := range a {
		x[e.Index] += t * e.Value
	}
}

// Count is 1 for true. It compiles to no branch, which matters where the outcome is unpredictable.
func Count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// SubtractMultiple takes t times x from y.
func SubtractMultiple(y []float64, t float64, x []float64) {
	for len(x) >= 4 && len(y) >= 4 {
		y[0] -= t * x[0]
		y[1] -= t * x[1]
		y[2] -= t * x[2]
		y[3] -= t * x[3]
		x, y = x[4:], y[4:]
	}
	for i, v := range x {
		y[i] -= t * v
	}
}

// DotSparse is the product of two sparse vectors. The scratch vector is zero before and after.
func DotSparse(a, b []Entry, scratch []float64) float64 {
	AddTo(scratch, 1, a)
	sum := Dot(b, scratch)
	for _, e := range a {
		scratch[e.Index] = 0
	}
	return sum
}
