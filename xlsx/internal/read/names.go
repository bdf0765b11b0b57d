package read

import (
	"cmp"
	"maps"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// nameSet holds folded names.
type nameSet map[string]bool

func (s nameSet) has(c grid.Cell) bool { return len(s) > 0 && s[spell.Fold(textOf(c))] }

func (s nameSet) sorted() []string { return slices.Sorted(maps.Keys(s)) }

// mention is a key column of a sheet.
type mention struct {
	sheet *schema.Sheet
	key   int
}

// mentioned is the names in a key column. In a table of pairs, both must be there.
func (r *reader) mentioned(sheet *schema.Sheet, key int) nameSet {
	t := r.tables[sheet]
	if !t.found() {
		return nil
	}
	set, known := r.mentions[mention{sheet: sheet, key: key}]
	if !known {
		set = nameSet{}
		// A name stands on many rows, and is folded once.
		typed := map[string]bool{}
		for rec := range t.records() {
			name := rawText(rec.values[key].Cell)
			if !typed[name] && !isNothing(rec.values[0].Cell) && !isNothing(rec.values[sheet.Keys-1].Cell) && !isNothing(rec.values[key].Cell) {
				typed[name], set[spell.Fold(name)] = true, true
			}
		}
		r.mentions[mention{sheet: sheet, key: key}] = set
	}
	return set
}

// kin lists the key columns of other sheets that can name what a table's key does.
func kin(t *table, key int) []mention {
	sort := t.sheet.Columns[key].Names
	made := func(n schema.Names) bool { return n == schema.MethodNames || n == schema.ProductNames }
	var columns []mention
	for _, sheet := range schema.Sheets {
		for k, f := range sheet.Columns {
			if k >= sheet.Keys && f != sheet.Site {
				continue
			}
			alike := f.Names == sort || sort == schema.JobNames && made(f.Names) || f.Names == schema.JobNames && made(sort)
			if alike && sort != 0 && sheet != t.sheet {
				columns = append(columns, mention{sheet: sheet, key: k})
			}
		}
	}
	return columns
}

// namesFor is the names that other sheets give for a table's key.
func (r *reader) namesFor(t *table, key int) nameSet {
	set := nameSet{}
	for _, column := range kin(t, key) {
		maps.Copy(set, r.mentioned(column.sheet, column.key))
	}
	return set
}

func (r *reader) namedElsewhere(t *table, key int, folded string) bool {
	return slices.ContainsFunc(kin(t, key), func(m mention) bool { return r.mentioned(m.sheet, m.key)[folded] })
}

// usedInPairs reports whether Yield or Rates has a name of a table's first key.
// Other lists are no proof, since they may share its headings.
func (r *reader) usedInPairs(t *table, folded string) bool {
	return slices.ContainsFunc(kin(t, 0), func(m mention) bool { return m.sheet.Keys == 2 && r.mentioned(m.sheet, m.key)[folded] })
}

// spellings maps the texts of one sort of name, both as typed and folded, to the one that is shown.
type spellings struct{ typed, folded map[string]string }

// lookUp finds the shown spelling of a name that is already known.
func (s *spellings) lookUp(typed string) (string, bool) {
	if shown, known := s.typed[typed]; known || len(s.folded) == 0 {
		return shown, known
	}
	shown, known := s.folded[spell.Fold(typed)]
	if known {
		s.typed[typed] = shown
	}
	return shown, known
}

// enter is the shown spelling of a name: the first that was entered.
func (s *spellings) enter(typed string) string {
	if shown, known := s.typed[typed]; known {
		return shown
	}
	if s.typed == nil {
		s.typed, s.folded = map[string]string{}, map[string]string{}
	}
	folded := spell.Fold(typed)
	shown, known := s.folded[folded]
	if !known {
		shown = spell.Tidy(typed)
		s.folded[folded] = shown
	}
	s.typed[typed] = shown
	return shown
}

// names gives every name one spelling, since the model compares names exactly.
type names [schema.CountedNames + 1]spellings

func (n *names) canonical(sort schema.Names, typed string) string {
	if sort == schema.CountedNames {
		return n.counted(typed)
	}
	if sort != schema.MethodNames && sort != schema.JobNames {
		return n[sort].enter(typed)
	}
	if shown, known := n[schema.MethodNames].lookUp(typed); known {
		return shown
	}
	// What Cost does not declare can only be a job, which has its product's name.
	return n[schema.ProductNames].enter(typed)
}

// counted is the spelling of whatever has this name, for which the very text that was typed comes first.
func (n *names) counted(typed string) string {
	found := ""
	for _, sort := range []schema.Names{schema.GroupNames, schema.MethodNames, schema.ProductNames, schema.RouteNames, schema.ShiftNames} {
		shown, _ := n[sort].lookUp(typed)
		if shown == typed {
			return shown
		}
		found = cmp.Or(found, shown)
	}
	return cmp.Or(found, spell.Tidy(typed))
}

// declareNames lets the sheets that declare names choose their spelling.
func (r *reader) declareNames() {
	for _, sheet := range []*schema.Sheet{schema.Products, schema.Demand, schema.Supply, schema.BOM, schema.Blends, schema.Cost, schema.Machines, schema.Groups} {
		t := r.tables[sheet]
		if !t.found() {
			continue
		}
		site := slices.Index(sheet.Columns, sheet.Site)
		for rec := range t.records() {
			name := rec.values[0].Cell
			// A heading in Cost may be spelt like a product, and must not lend that spelling to its job.
			switch {
			case isNothing(name), sheet == schema.Cost && rec.hasOnlyName():
			case sheet.Columns[0].Names == schema.JobNames:
				// A blend or a parent is a method and a product, under one spelling.
				r.names[schema.MethodNames].enter(r.names[schema.ProductNames].enter(rawText(name)))
			default:
				r.names[sheet.Columns[0].Names].enter(rawText(name))
			}
			if sheet.Locates && !isNothing(rec.values[site].Cell) {
				r.names[schema.SiteNames].enter(rawText(rec.values[site].Cell))
			}
		}
	}
}

// respell gives each name the spelling of the sort that its row counts, since a method and a product may differ only in that.
func (r *reader) respell() {
	for _, sheet := range schema.Sheets {
		for _, f := range sheet.Columns {
			for row := 0; f.Sorts != nil && row < sheet.Rows.Len(r.in); row++ {
				r.names.respell(f.Text(r.in, row), f.Sorts(r.in, row))
			}
		}
	}
}

func (n *names) respell(name *model.Name, sorts []schema.Names) {
	if group, _ := n[schema.GroupNames].lookUp(name.Text); group == name.Text {
		return
	}
	for _, sort := range sorts {
		if shown, known := n[sort].lookUp(name.Text); known {
			name.Text = shown
			return
		}
	}
}
