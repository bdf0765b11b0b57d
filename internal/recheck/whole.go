package recheck

import "kantor/internal/text"

// Whole says which whole numbers a plan has. Its prices prove it best only among the plans that have the same.
type Whole struct {
	Units, Choices, Batches, Crews, Tiers, Setups bool
}

// List names them, as in "these numbers of units and choices".
func (w Whole) List(l text.Language) string {
	var names []string
	for _, kind := range [...]struct {
		has  bool
		name text.Phrase
	}{
		{w.Units, phrase("numbers of units", "число установок")},
		{w.Choices, phrase("choices of what is in use", "решения «да или нет»")},
		{w.Batches, phrase("numbers of batches", "число партий")},
		{w.Crews, phrase("sizes of crews", "численность бригад")},
		{w.Tiers, phrase("price tiers", "ступени цен")},
		{w.Setups, phrase("set-ups", "переналадки")},
	} {
		if kind.has {
			names = append(names, kind.name.In(l))
		}
	}
	return l.List(names, len(names))
}
