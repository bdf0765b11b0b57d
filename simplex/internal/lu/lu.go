// Package lu solves linear systems with a simplex basis B, and follows B as its columns are replaced.
//
// With rows and columns in pivot order, B = L U. A pivot's number in that order is its slot.
// A Forrest-Tomlin update retires the slot of the leaving column, gives the entering one a new
// slot at the end, and records a row transformation R that keeps U triangular:
//
//	R_k … R_1 L⁻¹ B = U
//
// Entries of a retired slot stay where they are and are multiplied by zero. So an update
// searches for nothing, and can be undone.
//
// Vectors go in and come out as lists of nonzeros. A sparse solve keeps one bit for each slot
// that may be nonzero and visits only those, so its cost follows the size of the answer.
package lu

import "kantor/simplex/internal/lp"

const (
	// negligible is the size at which a computed value counts as zero. The matrix is scaled near 1.
	negligible = 1e-14
	// leastPivot is the size under which a column counts as dependent on the others.
	leastPivot = 1e-10
	// safePivot takes its place when there is a choice of columns.
	safePivot = 1e-5
	// defaultThreshold is the least ratio of a pivot to the largest entry of its column.
	defaultThreshold = 0.1
	// strictThreshold takes its place after numerical trouble.
	strictThreshold = 0.7
)

// pivot is a slot's diagonal of U, with its column or row of U as a span of entries.
type pivot struct {
	inverse    float64 // zero once the slot is retired
	start, end int32
}

// Factor is the factorisation of a basis. The basis's columns are known by their places 0 to m−1.
type Factor struct {
	m                     int
	threshold, leastPivot float64

	// Interrupted, if set, is asked now and then in a long factorisation whether to end it.
	// The columns that are left then count as dependent.
	Interrupted func() bool
	askedAt     int // the buildWork

	// Set by Factorize.
	rowSlot, slotRow []int
	lColumns, lRows  lp.Matrix
	hasL             []uint64 // the slots whose column of L has entries
	firstL           int      // no slot before it has
	buildWork        int

	// Set by Factorize and extended by Update.
	placeSlot, slotPlace []int
	columns, rows        []pivot
	rowLimit             []int32 // where the room of each row of U ends
	uColumns, uRows      []lp.Entry
	etas                 lp.Matrix
	updates              []update
	built, serial        int // serial numbers of the factorisation and of the latest change
	staleWork            int // work that solves have spent on the updates

	spent float64 // see Work

	// Scratch. Work, marks and triples are all zero between calls.
	work          []float64
	marks         []uint64
	triples       []Triple
	spike, rowOfU []lp.Entry // halfway results of the last Entering and Leaving solves
	density       [purposes]float64
	singles       singletons
	kernel        kernel
}

// New returns a Factor for bases of m rows.
func New(m int) *Factor {
	slots := m + maxUpdates(m)
	words := slots/64 + 1
	return &Factor{
		m:          m,
		threshold:  defaultThreshold,
		leastPivot: leastPivot,
		rowSlot:    make([]int, m),
		slotRow:    make([]int, 0, m),
		placeSlot:  make([]int, m),
		slotPlace:  make([]int, 0, slots),
		columns:    make([]pivot, 0, slots),
		rows:       make([]pivot, 0, slots),
		rowLimit:   make([]int32, 0, slots),
		lColumns:   lp.Matrix{Start: make([]int, 0, m+1)},
		hasL:       make([]uint64, words),
		work:       make([]float64, slots),
		marks:      make([]uint64, words),
	}
}

// Release frees the factors, which must be made again before they are used. No earlier Version comes back.
func (f *Factor) Release() {
	empty := New(f.m)
	empty.Interrupted, empty.spent = f.Interrupted, f.spent
	empty.serial, empty.built = f.serial+1, f.serial+1
	*f = *empty
}

// maxUpdates is the most updates between two factorisations.
func maxUpdates(m int) int { return min(100+m/4, 2500) }

// Work estimates the entries that all factorisations and solves so far have visited.
func (f *Factor) Work() float64 { return f.spent }

// Tighten makes later factorisations prefer stability to sparsity.
func (f *Factor) Tighten() { f.threshold = strictThreshold }
