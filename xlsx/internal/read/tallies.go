package read

import (
	"math"
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
)

// addsUp allows for a total that was rounded and typed.
func addsUp(total, sum float64) bool {
	const slack = 0.002
	return math.Abs(total-sum) <= slack*math.Abs(total)+1e-9
}

// tally adds up figures, for telling a total of them all, of those since the last heading or total, or of those with one name.
type tally struct {
	all, group, run float64
	count           int
}

func (s *tally) add(x float64) {
	s.all, s.group, s.run, s.count = s.all+x, s.group+x, s.run+x, s.count+1
}

func (s *tally) gives(x float64) bool {
	return addsUp(x, s.all) || addsUp(x, s.group) || addsUp(x, s.run)
}

func (s *tally) averages(x float64) bool { return s.count > 0 && addsUp(x, s.all/float64(s.count)) }

// allSum reports whether each figure of a record is a summing formula, or the sum of those above.
func (s *sifter) allSum(rec *record) bool {
	for i := s.sheet.Keys; i < len(rec.values) && s.matrix == nil; i++ {
		if x, ok := s.figureIn(rec, i); ok && !rec.values[i].Marks.Has(grid.SumsColumn) && !s.tallies[i].gives(x) {
			return false
		}
	}
	return true
}

func (s *sifter) firstSums(rec *record) bool {
	x, ok := roughFigure(rec.values[s.sheet.Keys].Cell)
	return ok && s.tallies[s.sheet.Keys].gives(x)
}

// tallyFor adds up the figures that the i-th of a record would be the total of, if its k-th name were a total's.
func (s *sifter) tallyFor(rec *record, k, i int) *tally {
	switch {
	case s.matrix == nil:
		return &s.tallies[i]
	case k == s.matrix.downKey:
		return &s.acrossTallies[rec.across]
	}
	return &s.rowTally
}

// sums reports whether a figure of the record is the sum of at least so many before it.
func (s *sifter) sums(rec *record, k, least int) bool {
	for i := s.sheet.Keys; i < len(rec.values); i++ {
		if x, ok := s.figureIn(rec, i); ok && x != 0 && s.tallyFor(rec, k, i).count >= least && s.tallyFor(rec, k, i).gives(x) {
			return true
		}
	}
	return false
}

func (s *sifter) averages(rec *record, k int) bool {
	for i := s.sheet.Keys; i < len(rec.values); i++ {
		if x, ok := s.figureIn(rec, i); ok && s.tallyFor(rec, k, i).averages(x) {
			return true
		}
	}
	return false
}

// sumOf adds up the figures of a record, of which a table of pairs usually has one.
func (t *table) sumOf(rec *record) (sum float64) {
	for i := t.sheet.Keys; i < len(rec.values); i++ {
		x, _ := t.figureIn(rec, i)
		sum += x
	}
	return sum
}

// sumsOthers finds the names of key k that sound like totals, and whose every
// figure is the sum of the others that have the same name for the other key.
func (s *sifter) sumsOthers(k int) nameSet {
	if s.summing[k] != nil {
		return s.summing[k]
	}
	tallies := map[string]*tally{}
	var totals []record
	summing, failing := nameSet{}, nameSet{}
	tallyOf := func(rec *record) *tally {
		other := spell.Fold(textOf(rec.values[1-k].Cell))
		if tallies[other] == nil {
			tallies[other] = &tally{}
		}
		return tallies[other]
	}
	for rec := range s.records() {
		x := s.sumOf(rec)
		sum := tallyOf(rec)
		switch {
		case totalness(rec.values[k].Text) == noTotal:
			sum.add(x)
		case sum.count > 0 && sum.gives(x) && (x != 0 || s.sheet.Since == 0):
			summing[spell.Fold(rec.values[k].Text)] = summing[spell.Fold(rec.values[k].Text)] || sum.count > 1
			sum.group, sum.run = 0, 0
		default:
			// A total may also stand before what it adds up.
			totals = append(totals, record{values: slices.Clone(rec.values)})
		}
	}
	for i := range totals {
		rec := &totals[i]
		x := s.sumOf(rec)
		if name, sum := spell.Fold(rec.values[k].Text), tallyOf(rec); addsUp(x, sum.all) && (x != 0 || s.sheet.Since == 0) {
			summing[name] = summing[name] || sum.count > 1
		} else if !isNothing(rec.values[1-k].Cell) && totalness(rec.values[1-k].Text) == noTotal {
			failing[name] = true
		}
	}
	for name := range failing {
		delete(summing, name)
	}
	s.summing[k] = summing
	return summing
}
