package read

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// likeness is how much a tab's name is like that of an input sheet.
type likeness uint8

const (
	unlike likeness = iota
	// extended is one of our names with more after it: "Demand (2)", "Cost 2024".
	extended
	misspelt
	// synonymous is another word for the sheet, which the user's own may well have: "Purchases".
	synonymous
	// inflected is our name in another number, or with a number before it.
	inflected
	named
)

// tab says which input sheet a tab's name suggests.
func (e *edition) tab(name string) (*schema.Sheet, likeness) {
	sheets := e.sheets
	unnumbered := strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	if m := sheets.whole(unnumbered); m.rank != unmatched {
		sheet := schema.Sheets[m.index]
		switch {
		case sheets.whole(name).rank == byName:
			return sheet, named
		case sameStem(unnumbered, sheet.Name.English), sameStem(unnumbered, sheet.Name.Russian):
			return sheet, inflected
		}
		return sheet, synonymous
	}
	if i, _, sure := sheets.guess(text.English, unnumbered); sure {
		return schema.Sheets[i], misspelt
	}
	const mostExtraWords = 2
	parts := wordsOf(spell.Fold(unnumbered))
	for n := len(parts) - 1; n > 0 && n >= len(parts)-mostExtraWords; n-- {
		if m := sheets.whole(strings.Join(parts[:n], " ")); m.rank == byName {
			return schema.Sheets[m.index], extended
		}
	}
	return nil, unlike
}

func sameStem(a, b string) bool {
	const stem = 4
	x, y := []rune(spell.Fold(a)), []rune(spell.Fold(b))
	return len(x) >= stem && len(y) >= stem && slices.Equal(x[:stem], y[:stem])
}

// Recognises reports whether Input wants the sheet of this name: one of ours, or one that nearly is.
func Recognises(name string) bool {
	_, like := latestEdition().tab(name)
	return like != unlike
}

// Language is the language of the input sheets among these names. The later names do not count, since a user's own sheets may have them.
func Language(sheetNames []string) model.Language {
	russian := 0
	for _, name := range sheetNames {
		_, like := firstEdition().tab(name)
		weight := int(like) * int(like)
		if spell.IsASCII(name) {
			weight = -weight
		}
		russian += weight
	}
	if russian > 0 {
		return model.Russian
	}
	return model.English
}

// findTables picks a tab for each input sheet and finds its table. It reports
// whether the workbook is one of ours.
func (r *reader) findTables(grids []*grid.Grid) (ours bool) {
	candidates := map[*schema.Sheet][]*table{}
	for i, g := range asSeen(grids) {
		if sheet, like := r.words.tab(g.Name); like != unlike {
			t := r.newTable(sheet, g)
			t.origin, t.like = grids[i], like
			candidates[sheet] = append(candidates[sheet], t)
		}
	}
	// A matrix is told by the names on other sheets, so those come first.
	order := slices.Clone(schema.Sheets)
	slices.SortStableFunc(order, func(a, b *schema.Sheet) int { return cmp.Compare(stage(a), stage(b)) })
	making, others := 0, 0
	for _, sheet := range order {
		weight := 0
		for _, t := range candidates[sheet] {
			if sheet != schema.Quality || r.tables[schema.Blends].found() {
				r.locate(t)
			} else {
				// Without blends, only its very headers tell it from the user's own table of products.
				t.locateList()
			}
			if sheet.Since == 0 {
				weight = max(weight, t.weight())
			}
		}
		if sheet == schema.Cost || sheet == schema.Yield || sheet == schema.Rates {
			making += weight
		} else {
			others += weight
		}
		r.choose(candidates[sheet])
		if t := r.tables[sheet]; t.found() {
			if r.judgeSize(t); r.oversize {
				// Its names are too many to tell the other tables by.
				t.complete = false
			} else if sheet == schema.Periods {
				r.declarePeriods(t)
			}
		}
	}
	for _, sheet := range schema.Sheets {
		if t := r.tables[sheet]; t != nil && !r.oversize {
			r.judgeLayout(t)
		}
	}
	// Lists of products and prices are everywhere, so it takes three of them.
	found := func(sheet *schema.Sheet) bool { return r.tables[sheet].found() }
	whole := found(schema.Demand) && (found(schema.Rates) || found(schema.Cost) && found(schema.Yield) ||
		found(schema.Blends) || found(schema.Routes) || found(schema.BOM) || found(schema.Supply) && found(schema.Periods) ||
		r.words.format > 2 && r.tables[schema.Demand].isVerbatim() && r.tables[schema.Supply].isVerbatim())
	return whole || making > 0 && making+others >= 2 || others >= 3
}

// isVerbatim reports whether a table has our very names: for its sheet, and for two columns or more.
func (t *table) isVerbatim() bool {
	own := 0
	for i := 0; t.found() && i < len(t.columns); i++ {
		if t.columns[i].rank >= byNameWithUnit {
			own++
		}
	}
	return own >= 2 && t.like == named
}

// stage orders the finding of tables: lists of single names, then of pairs, then those that may be matrices.
func stage(sheet *schema.Sheet) int {
	if sheet.Matrix {
		return sheet.Keys + 1
	}
	return sheet.Keys
}

// weight is how strongly a tab shows that its workbook is ours: 2 is enough.
func (t *table) weight() int {
	own, matched := 0, 0
	for i, c := range t.columns {
		if c.rank != unmatched || c.period {
			matched++
		}
		if c.rank >= byNameWithUnit && !c.period && t.sheet.Columns[i].Required {
			own++
		}
	}
	switch {
	case t.sheet == schema.Settings:
		return t.settingsWeight()
	case t.matrix != nil:
		return 1
	case t.found() && own >= 2 && t.like >= misspelt && (t.sheet == schema.Cost || t.sheet.Keys == 2):
		return 2
	case own >= 1 && t.found() && matched >= 2, t.like == named && t.columns[0].rank >= byNameWithUnit:
		return 1
	}
	return 0
}

// convincing reports whether a tab that lacks our exact name has our table.
func (t *table) convincing() bool {
	return t.found() && (t.matrix != nil || len(t.readColumns()) >= 2 || t.sheet.NameIsEnough)
}

// choose takes the tab to read for one sheet, and explains those that it leaves.
func (r *reader) choose(tabs []*table) {
	tabs = slices.DeleteFunc(tabs, func(t *table) bool {
		own := t.sheet.Since > 0 && !t.hasOwnHeaders()
		if own {
			r.leaveOwn(t)
		}
		return own
	})
	slices.SortStableFunc(tabs, func(a, b *table) int { return cmp.Compare(b.like, a.like) })
	var chosen *table
	for _, t := range tabs {
		if t.like >= synonymous && t.convincing() {
			chosen = t
			break
		}
	}
	if len(tabs) > 0 && tabs[0].like == named && (chosen == nil || tabs[0].found()) {
		chosen = tabs[0]
	}
	for _, t := range tabs {
		if t != chosen {
			r.leave(t, chosen)
			continue
		}
		r.spokenOf[t.origin] = true
		if r.tables[t.sheet] = t; t.like == synonymous {
			r.Warn(model.Cell{Sheet: t.grid.Name}, "This sheet was read as the sheet {0}. Give it that name, or quite another if it is not for the plan.",
				"Этот лист прочитан как лист {0}. Назовите его так или, если он не нужен для плана, совсем иначе.", r.Quote(t.sheet.Name.In(r.Language)))
		}
	}
}

func (r *reader) leave(t, chosen *table) {
	at, ours := model.Cell{Sheet: t.grid.Name}, r.Quote(t.sheet.Name.In(r.Language))
	if len(t.grid.Rows) == 0 || !t.convincing() && (chosen != nil || t.like == extended) {
		return
	}
	r.spokenOf[t.origin], r.strangers = true, append(r.strangers, t.grid.Name)
	switch {
	case chosen != nil && t.like >= inflected:
		r.Error(at, "This sheet and {0} both hold the table {1}. Put all the rows on one, and rename or delete the other.",
			"Таблица {1} есть и на этом листе, и на листе {0}. Соберите все строки на одном листе, а другой переименуйте или удалите.", r.Quote(chosen.grid.Name), ours)
	case chosen != nil:
		r.Warn(at, "This sheet was not read: the plan uses the sheet {0}.", "Этот лист не прочитан: для плана взят лист {0}.", r.Quote(chosen.grid.Name))
	case t.like == extended:
		r.Warn(at, "This sheet was not read, because of its name. Did you mean {0}? Rename it if the plan should use it.",
			"Этот лист не прочитан из-за его названия. Возможно, имелось в виду {0}. Переименуйте его, если он нужен для плана.", ours)
	case t.like == misspelt && t.convincing():
		_, hint, _ := r.words.sheets.guess(r.Language, t.grid.Name)
		r.broken = true
		r.Error(at, "No input sheet is called {0}.{1} Correct the name, or give the sheet quite another if it is not for the plan.",
			"Листа с данными {0} не бывает.{1} Исправьте название или, если лист не нужен для плана, назовите его совсем иначе.", r.Quote(t.grid.Name), hint)
	default:
		r.Warn(at, "This sheet was not read. Did you mean {0}? Then it needs that name, and the headers {1}.",
			"Этот лист не прочитан. Возможно, имелось в виду {0}. Тогда ему нужны это название и заголовки {1}.", ours, r.usualHeaders(t.sheet))
	}
}

// usualHeaders names the columns that a sheet must have, and its first figure.
func (r *reader) usualHeaders(sheet *schema.Sheet) string {
	var names []string
	for i, f := range sheet.Columns {
		if f.Required || i == 1 {
			names = append(names, r.Quote(f.Name.In(r.Language)))
		}
	}
	return r.Language.List(names, len(names))
}
