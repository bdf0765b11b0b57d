package branch

import (
	"math"

	"kantor/simplex/internal/lp"
)

// An accumulator adds up sparse vectors, and tells a small sum from one that
// has cancelled out.
type accumulator struct {
	// size is the sum of the sizes of all that was added to value.
	value, size []float64
	used        []int
	// added counts the additions, as a measure of work.
	added int
}

func (a *accumulator) resize(length int) {
	a.value, a.size, a.used = lp.Resize(a.value, length), lp.Resize(a.size, length), a.used[:0]
	clear(a.value)
	clear(a.size)
}

func (a *accumulator) reset() {
	for _, v := range a.used {
		a.value[v], a.size[v] = 0, 0
	}
	a.used = a.used[:0]
}

func (a *accumulator) add(v int, amount float64) {
	if a.size[v] == 0 && amount != 0 {
		a.used = append(a.used, v)
	}
	a.added++
	a.value[v] += amount
	a.size[v] += math.Abs(amount)
}

func (a *accumulator) addAll(factor float64, entries []lp.Entry) {
	for _, e := range entries {
		a.add(e.Index, factor*e.Value)
	}
}

// addRow adds a multiple of Σ_j a_ij x_j − r_i, which is zero by the meaning of the activity r_i.
func (a *accumulator) addRow(factor float64, m *model, i int) {
	a.addAll(factor, m.byRow.Line(i))
	a.add(m.columns()+i, -factor)
}

func (a *accumulator) at(v int) float64 {
	const noise = 1e-11
	if math.Abs(a.value[v]) <= noise*a.size[v] {
		return 0
	}
	return a.value[v]
}

// gather lists the nonzeros, in the memory of dst.
func (a *accumulator) gather(dst []lp.Entry) []lp.Entry {
	dst = dst[:0]
	for _, v := range a.used {
		if value := a.at(v); value != 0 {
			dst = append(dst, lp.Entry{Index: v, Value: value})
		}
	}
	return dst
}
