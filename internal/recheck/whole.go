package recheck

import "kantor/internal/text"

// Whole says which whole numbers a plan has. Its prices prove it best only among the plans that have the same.
type Whole struct {
	Units, Choices, Batches, Crews bool
}

// List names them, as in "these numbers of units and choices".
func (w Whole) List(l text.Language) string {
	var names []string
	for _, kind := range [...]struct {
		has bool
		words
	}{
		{w.Units, words{"numbers of units", "число установок"}},
		{w.Choices, words{"choices of what is in use", "выбор того, что в работе"}},
		{w.Batches, words{"numbers of batches", "число партий"}},
		{w.Crews, words{"paid crews", "численность оплачиваемых бригад"}},
	} {
		if kind.has {
			names = append(names, l.Say(kind.english, kind.russian))
		}
	}
	return l.List(names, len(names))
}
