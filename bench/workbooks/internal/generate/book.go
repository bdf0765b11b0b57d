// Package generate makes up workbooks of any size for benchmarks. The same
// kind, size and seed always give the same figures.
package generate

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/xuri/excelize/v2"
)

// Kind is a shape of workbook.
type Kind string

// The kinds. Size counts methods, but machines for a Shop, blends for Mixes, markets for a Network and periods for Weeks.
const (
	Industry Kind = "industry"
	Shop     Kind = "shop"
	Seasons  Kind = "seasons"
	Mixes    Kind = "mixes"
	Network  Kind = "network"
	// Weeks is a small Seasons workbook that grows by its periods.
	Weeks Kind = "weeks"
	// Scenarios is an Industry with Cases scenarios.
	Scenarios Kind = "scenarios"
	// Variant is the Scenarios workbook of seed 1 with no Scenarios sheet, and
	// with the changes of one scenario typed in: the seed is its number, from 1.
	Variant Kind = "variant"
)

// Spec names one workbook.
type Spec struct {
	Kind       Kind
	Size, Seed int
}

// FileName is such as "industry-100-1.xlsx".
func (s Spec) FileName() string { return fmt.Sprintf("%s-%d-%d.xlsx", s.Kind, s.Size, s.Seed) }

// Save writes the workbook to path.
func (s Spec) Save(path string) error {
	b, err := s.book()
	if err != nil {
		return err
	}
	return b.save(path)
}

func (s Spec) book() (book, error) {
	if s.Size < 1 {
		return nil, errors.New("the size must be at least 1")
	}
	switch s.Kind {
	case Industry:
		return industry(newDice(s.Size, s.Seed), s.Size), nil
	case Shop:
		return shop(newDice(s.Size, s.Seed), s.Size), nil
	case Seasons:
		return seasons(newDice(s.Size, s.Seed), s.Size, months, months), nil
	case Weeks:
		// Every length has the same methods.
		return seasons(newDice(weeklyMethods, s.Seed), weeklyMethods, s.Size, weeks), nil
	case Mixes:
		return mixes(newDice(s.Size, s.Seed), s.Size), nil
	case Network:
		return network(newDice(s.Size, s.Seed), s.Size), nil
	case Scenarios:
		return scenarios(newDice(s.Size, s.Seed), s.Size), nil
	case Variant:
		return variant(newDice(s.Size, 1), s.Size, s.Seed)
	}
	return nil, fmt.Errorf("unknown kind %q: use industry, shop, seasons, weeks, mixes, network, scenarios or variant", s.Kind)
}

// A book is its sheets in tab order.
type book []*table

// A table has its columns of names first, then those of figures.
type table struct {
	sheet          string
	names, figures []string
	rows           []row
}

// In a row, an empty name and a NaN are blank cells.
type row struct {
	names   []string
	figures []float64
}

func (b *book) table(sheet string, names []string, figures ...string) *table {
	t := &table{sheet: sheet, names: names, figures: figures}
	*b = append(*b, t)
	return t
}

func (t *table) add(names []string, figures ...float64) {
	t.rows = append(t.rows, row{names, figures})
}

func names(texts ...string) []string { return texts }

// save stores texts as shared strings, as Excel does. A stream would write
// them inline, and the benchmark would time a kind of file that users lack.
func (b book) save(path string) error {
	f := excelize.NewFile()
	for _, t := range b {
		if len(t.rows) == 0 {
			continue
		}
		if err := t.draw(f); err != nil {
			return err
		}
	}
	return errors.Join(f.DeleteSheet("Sheet1"), f.SaveAs(path), f.Close())
}

func (t *table) draw(f *excelize.File) error {
	if _, err := f.NewSheet(t.sheet); err != nil {
		return err
	}
	header := slices.Concat(t.names, t.figures)
	extent := fmt.Sprintf("A1:%c%d", 'A'+len(header)-1, len(t.rows)+1)
	err := errors.Join(f.SetSheetRow(t.sheet, "A1", &header), f.SetSheetDimension(t.sheet, extent))
	for r, line := range t.rows {
		at := func(column int) string { return fmt.Sprintf("%c%d", 'A'+column, r+2) }
		for c, name := range line.names {
			if name != "" {
				err = errors.Join(err, f.SetCellStr(t.sheet, at(c), name))
			}
		}
		for c, figure := range line.figures {
			if !math.IsNaN(figure) {
				err = errors.Join(err, f.SetCellFloat(t.sheet, at(len(t.names)+c), figure, -1, 64))
			}
		}
	}
	return err
}

type dice struct{ *rand.Rand }

func newDice(size, seed int) dice { return dice{rand.New(rand.NewPCG(uint64(size), uint64(seed)))} }

// between is a figure with three decimals, as a person would type it.
func (d dice) between(low, high float64) float64 {
	return math.Round((low+(high-low)*d.Float64())*1000) / 1000
}

func (d dice) chance(p float64) bool { return d.Float64() < p }

// sometimes is blank but for a share p of the calls.
func (d dice) sometimes(p, low, high float64) float64 {
	if d.chance(p) {
		return d.between(low, high)
	}
	return math.NaN()
}

// distinct draws up to n different numbers from low to high-1. The number but
// lies in that range, and is never drawn.
func (d dice) distinct(n, low, high, but int) []int {
	var drawn []int
	for len(drawn) < min(n, high-low-1) {
		if k := low + d.IntN(high-low); k != but && !slices.Contains(drawn, k) {
			drawn = append(drawn, k)
		}
	}
	return drawn
}
