package sift

import (
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/vocab"
)

// Tally adds up figures, for telling a total of them all, of those since the last heading or total, or of those with one name.
type Tally struct {
	All, group, run float64
	Count           int
}

// Add counts one more figure.
func (s *Tally) Add(x float64) {
	s.All, s.group, s.run, s.Count = s.All+x, s.group+x, s.run+x, s.Count+1
}

func (s *Tally) gives(x float64) bool {
	return cell.AddsUp(x, s.All) || cell.AddsUp(x, s.group) || cell.AddsUp(x, s.run)
}

// allSum reports whether each figure of a record is a summing formula, or the sum of those above.
func (s *sifter) allSum(rec *locate.Record) bool {
	for i := s.Sheet.Keys; i < len(rec.Values) && s.Matrix == nil; i++ {
		if x, ok := s.figureIn(rec, i); ok && !rec.Values[i].Marks.Has(grid.SumsColumn) && !s.tallies[i].gives(x) {
			return false
		}
	}
	return true
}

func (s *sifter) firstSums(rec *locate.Record) bool {
	x, ok := cell.Rough(rec.Values[s.Sheet.Keys].Cell)
	return ok && s.tallies[s.Sheet.Keys].gives(x)
}

// tallyFor adds up the figures that the i-th of a record would be the total of, if its k-th name were a total's.
func (s *sifter) tallyFor(rec *locate.Record, k, i int) *Tally {
	switch {
	case s.Matrix == nil:
		return &s.tallies[i]
	case k == s.Matrix.DownKey:
		return &s.acrossTallies[rec.Across]
	}
	return &s.rowTally
}

// sums reports whether a figure of the record is the sum of at least so many before it.
func (s *sifter) sums(rec *locate.Record, k, least int) bool {
	for i := s.Sheet.Keys; i < len(rec.Values); i++ {
		if x, ok := s.figureIn(rec, i); ok && x != 0 && s.tallyFor(rec, k, i).Count >= least && s.tallyFor(rec, k, i).gives(x) {
			return true
		}
	}
	return false
}

func (s *sifter) averages(rec *locate.Record, k int) bool {
	for i := s.Sheet.Keys; i < len(rec.Values); i++ {
		tally := s.tallyFor(rec, k, i)
		if x, ok := s.figureIn(rec, i); ok && tally.Count > 0 && cell.AddsUp(x, tally.All/float64(tally.Count)) {
			return true
		}
	}
	return false
}

// sumOf adds up the figures of a record, of which a table of pairs usually has one.
func (t *Result) sumOf(rec *locate.Record) (sum float64) {
	for i := t.Sheet.Keys; i < len(rec.Values); i++ {
		x, _ := t.figureIn(rec, i)
		sum += x
	}
	return sum
}

// sumsOthers finds the names of key k that sound like totals, and whose every
// figure is the sum of the others that have the same name for the other key.
func (s *sifter) sumsOthers(k int) cell.NameSet {
	if s.summing[k] != nil {
		return s.summing[k]
	}
	tallies := map[string]*Tally{}
	var totals []locate.Record
	summing, failing := cell.NameSet{}, cell.NameSet{}
	tallyOf := func(rec *locate.Record) *Tally {
		other := spell.Fold(cell.Text(rec.Values[1-k].Cell))
		if tallies[other] == nil {
			tallies[other] = &Tally{}
		}
		return tallies[other]
	}
	for rec := range s.Records() {
		x := s.sumOf(rec)
		sum := tallyOf(rec)
		switch {
		case vocab.Totality(rec.Values[k].Text) == vocab.NoTotal:
			sum.Add(x)
		case sum.Count > 0 && sum.gives(x) && (x != 0 || s.Sheet.Since == 0):
			summing[spell.Fold(rec.Values[k].Text)] = summing[spell.Fold(rec.Values[k].Text)] || sum.Count > 1
			sum.group, sum.run = 0, 0
		default:
			// A total may also stand before what it adds up.
			totals = append(totals, locate.Record{Values: slices.Clone(rec.Values)})
		}
	}
	for i := range totals {
		rec := &totals[i]
		x := s.sumOf(rec)
		if name, sum := spell.Fold(rec.Values[k].Text), tallyOf(rec); cell.AddsUp(x, sum.All) && (x != 0 || s.Sheet.Since == 0) {
			summing[name] = summing[name] || sum.Count > 1
		} else if !cell.IsNothing(rec.Values[1-k].Cell) && vocab.Totality(rec.Values[1-k].Text) == vocab.NoTotal {
			failing[name] = true
		}
	}
	for name := range failing {
		delete(summing, name)
	}
	s.summing[k] = summing
	return summing
}
