package locate

import (
	"cmp"
	"maps"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// Mention is a key column of a sheet.
type Mention struct {
	Sheet *schema.Sheet
	key   int
}

// Mentioned is the names in a key column. In a table of pairs, both must be there.
func (w *Workbook) Mentioned(sheet *schema.Sheet, key int) cell.NameSet {
	t := w.Tables[sheet]
	if !t.Found() {
		return nil
	}
	set, known := w.mentions[Mention{Sheet: sheet, key: key}]
	if !known {
		set = cell.NameSet{}
		// A name stands on many rows, and is folded once.
		typed := map[string]bool{}
		for rec := range t.Records() {
			name := cell.RawText(rec.Values[key].Cell)
			if !typed[name] && !cell.IsNothing(rec.Values[0].Cell) && !cell.IsNothing(rec.Values[sheet.Keys-1].Cell) && !cell.IsNothing(rec.Values[key].Cell) {
				typed[name], set[spell.Fold(name)] = true, true
			}
		}
		w.mentions[Mention{Sheet: sheet, key: key}] = set
	}
	return set
}

// declared is the names on the sheet that declares methods or machines.
func (w *Workbook) declared(sort schema.Names) cell.NameSet {
	i := slices.IndexFunc(schema.Declaring, func(sheet *schema.Sheet) bool { return sheet.Columns[0].Names == sort })
	return w.Mentioned(schema.Declaring[i], 0)
}

// Namesakes lists the key columns of other sheets that can name what a table's key does.
func Namesakes(t *Table, key int) []Mention {
	sort := t.Sheet.Columns[key].Names
	made := func(n schema.Names) bool { return n == schema.MethodNames || n == schema.ProductNames }
	var columns []Mention
	for _, sheet := range schema.Sheets {
		for k, f := range sheet.Columns {
			if k >= sheet.Keys && f != sheet.Site {
				continue
			}
			alike := f.Names == sort || sort == schema.JobNames && made(f.Names) || f.Names == schema.JobNames && made(sort)
			if alike && sort != 0 && sheet != t.Sheet {
				columns = append(columns, Mention{Sheet: sheet, key: k})
			}
		}
	}
	return columns
}

// NamesFor is the names that other sheets give for a table's key.
func (w *Workbook) NamesFor(t *Table, key int) cell.NameSet {
	set := cell.NameSet{}
	for _, column := range Namesakes(t, key) {
		maps.Copy(set, w.Mentioned(column.Sheet, column.key))
	}
	return set
}

// NamedElsewhere reports whether another sheet has a folded name for a table's key.
func (w *Workbook) NamedElsewhere(t *Table, key int, folded string) bool {
	return slices.ContainsFunc(Namesakes(t, key), func(m Mention) bool { return w.Mentioned(m.Sheet, m.key)[folded] })
}

// UsedInPairs reports whether Yield or Rates has a name of a table's first key.
// Other lists are no proof, since they may share its headings.
func (w *Workbook) UsedInPairs(t *Table, folded string) bool {
	return slices.ContainsFunc(Namesakes(t, 0), func(m Mention) bool { return m.Sheet.Keys == 2 && w.Mentioned(m.Sheet, m.key)[folded] })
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

// Canonical is the one spelling of a name, which becomes known if it was not.
func (n *names) Canonical(sort schema.Names, typed string) string {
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
func (w *Workbook) declareNames() {
	for _, sheet := range schema.Declaring {
		t := w.Tables[sheet]
		if !t.Found() {
			continue
		}
		site := slices.Index(sheet.Columns, sheet.Site)
		for rec := range t.Records() {
			name := rec.Values[0].Cell
			// A heading among methods may be spelt like a product, and must not lend that spelling to its job.
			switch {
			case cell.IsNothing(name), sheet.Makes && rec.HasOnlyName():
			case sheet.Columns[0].Names == schema.JobNames:
				// A blend or a parent is a method and a product, under one spelling.
				w.Names[schema.MethodNames].enter(w.Names[schema.ProductNames].enter(cell.RawText(name)))
			default:
				w.Names[sheet.Columns[0].Names].enter(cell.RawText(name))
			}
			if sheet.Locates && !cell.IsNothing(rec.Values[site].Cell) {
				w.Names[schema.SiteNames].enter(cell.RawText(rec.Values[site].Cell))
			}
		}
	}
}

// Respell gives a name the spelling of the first sort that has it. A group keeps its own.
func (n *names) Respell(name *model.Name, sorts []schema.Names) {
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

// Count is how many names of a sort are known.
func (n *names) Count(sort schema.Names) int { return len(n[sort].folded) }

// Find is the shown spelling of a name that is already known.
func (n *names) Find(sort schema.Names, typed string) (shown string, known bool) {
	return n[sort].lookUp(typed)
}

// Has reports whether a text is a known name of any sort.
func (n *names) Has(typed string) bool {
	folded := spell.Fold(typed)
	return slices.ContainsFunc(n[:], func(known spellings) bool { return known.folded[folded] != "" })
}
