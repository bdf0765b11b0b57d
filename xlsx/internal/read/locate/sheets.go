package locate

import (
	"cmp"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// findTables picks a tab for each input sheet and finds its table.
func (w *Workbook) findTables(grids []*grid.Grid) {
	candidates := map[*schema.Sheet][]*Table{}
	for i, g := range asSeen(grids) {
		if sheet, like := w.Edition.Tab(g.Name); like != vocab.Unlike {
			t := w.newTable(sheet, g)
			t.Origin, t.like = grids[i], like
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
			t.joinYearsAbove()
			if sheet.Serves == nil || w.Tables[sheet.Serves].Found() {
				w.locate(t)
			} else {
				// Only its very headers then tell it from a table of the user's own.
				t.locateList()
			}
			if sheet.Since == 0 {
				weight = max(weight, t.weight())
			}
		}
		if sheet.Makes {
			making += weight
		} else {
			others += weight
		}
		w.choose(candidates[sheet])
		if t := w.Tables[sheet]; t.Found() {
			t.joinYearsBeside()
			w.judgeSize(t)
			if w.Oversize {
				// Its names are too many to tell the other tables by.
				t.Complete = false
			} else if sheet == schema.Periods {
				w.declarePeriods(t)
			}
		}
	}
	if !w.Oversize {
		w.matchNames()
	}
	for _, sheet := range schema.Sheets {
		if t := w.Tables[sheet]; t != nil && !w.Oversize {
			w.judgeLayout(t)
		}
	}
	// Lists of products and prices are everywhere, so it takes three of them.
	w.Ours = w.isWhole() || making > 0 && making+others >= 2 || others >= 3
}

// matchNames settles what only the names on the other sheets can: which column holds the names, and whether sites run across.
func (w *Workbook) matchNames() {
	w.showCodes()
	for _, sheet := range schema.Sheets {
		t := w.Tables[sheet]
		if t == nil || t.Matrix != nil {
			continue
		}
		if !t.Complete {
			w.locateSitesDown(t)
			continue
		}
		if w.chooseKey(t) {
			w.showCodes()
		}
		w.assignSites(t)
	}
}

// isWhole reports whether the tables make a whole problem. Two plain lists do so only under our very names.
func (w *Workbook) isWhole() bool {
	for _, set := range schema.Sufficient {
		plain := len(set.Sheets) == 2 && set.Sheets[1].Keys == 1
		lacking := slices.ContainsFunc(set.Sheets, func(sheet *schema.Sheet) bool {
			t := w.Tables[sheet]
			return !t.Found() || plain && (t.like != vocab.Named || !t.convincing())
		})
		if !lacking && set.Since <= w.Edition.Format {
			return true
		}
	}
	return false
}

// stage orders the finding of tables: lists of single names, then of pairs, then those that may be matrices.
func stage(sheet *schema.Sheet) int {
	if sheet.Matrix {
		return sheet.Keys + 1
	}
	return sheet.Keys
}

// weight is how strongly a tab shows that its workbook is ours: 2 is enough.
func (t *Table) weight() int {
	own, matched := 0, 0
	for i, c := range t.Columns {
		if c.Rank != vocab.Unmatched || c.IsSpread {
			matched++
		}
		if c.Rank >= vocab.ByNameWithUnit && !c.IsSpread && t.Sheet.Columns[i].Required {
			own++
		}
	}
	switch {
	case t.Sheet == schema.Settings:
		return t.settingsWeight()
	case t.Matrix != nil:
		return 1
	case t.Found() && own >= 2 && t.like >= vocab.Misspelt && (t.Sheet.Makes || t.Sheet.Keys == 2):
		return 2
	case own >= 1 && t.Found() && matched >= 2, t.like == vocab.Named && t.Columns[0].Rank >= vocab.ByNameWithUnit:
		return 1
	}
	return 0
}

// convincing reports whether a tab that lacks our exact name has our table.
func (t *Table) convincing() bool {
	return t.Found() && (t.Matrix != nil || len(t.ReadColumns()) >= 2 || t.Sheet.NameIsEnough)
}

// choose takes the tab to read for one sheet, and explains those that it leaves.
func (w *Workbook) choose(tabs []*Table) {
	tabs = slices.DeleteFunc(tabs, func(t *Table) bool {
		own := t.Sheet.Since > 0 && !t.hasOwnHeaders()
		if own {
			w.leaveOwn(t)
		}
		return own
	})
	slices.SortStableFunc(tabs, func(a, b *Table) int { return cmp.Compare(b.like, a.like) })
	var chosen *Table
	for _, t := range tabs {
		if t.like >= vocab.Synonymous && t.convincing() {
			chosen = t
			break
		}
	}
	if len(tabs) > 0 && tabs[0].like == vocab.Named && (chosen == nil || tabs[0].Found()) {
		chosen = tabs[0]
	}
	for _, t := range tabs {
		if t != chosen {
			w.leave(t, chosen)
			continue
		}
		w.Tables[t.Sheet] = t
		if t.like == vocab.Synonymous {
			w.Warn(model.Cell{Sheet: t.Grid.Name}, "This sheet was read as the sheet {0}. Give it that name, or quite another if it is not for the plan.",
				"Этот лист прочитан как лист {0}. Назовите его так или, если он не нужен для плана, совсем иначе.", w.Quote(t.Sheet.Name.In(w.Language)))
		}
	}
}

func (w *Workbook) leave(t, chosen *Table) {
	at, ours := model.Cell{Sheet: t.Grid.Name}, w.Quote(t.Sheet.Name.In(w.Language))
	if len(t.Grid.Rows) == 0 || !t.convincing() && (chosen != nil || t.like == vocab.Extended) {
		return
	}
	w.warned[t.Grid.Name] = true
	switch {
	case chosen != nil && t.like >= vocab.Inflected:
		w.Error(at, "This sheet and {0} both hold the table {1}. Put all the rows on one, and rename or delete the other.",
			"Таблица {1} есть и на этом листе, и на листе {0}. Соберите все строки на одном листе, а другой переименуйте или удалите.", w.Quote(chosen.Grid.Name), ours)
	case chosen != nil:
		w.Warn(at, "This sheet was not read: the plan uses the sheet {0}.", "Этот лист не прочитан: для плана взят лист {0}.", w.Quote(chosen.Grid.Name))
	case t.like == vocab.Extended:
		w.Warn(at, "This sheet was not read, because of its name. Did you mean {0}? Rename it if the plan should use it.",
			"Этот лист не прочитан из-за его названия. Возможно, имелось в виду {0}. Переименуйте его, если он нужен для плана.", ours)
	case t.like == vocab.Misspelt && t.convincing():
		_, hint, _ := w.Edition.Sheets.Guess(w.Language, t.Grid.Name)
		w.Broken = true
		w.Error(at, "No input sheet is called {0}.{1} Correct the name, or give the sheet quite another if it is not for the plan.",
			"Листа с данными {0} не бывает.{1} Исправьте название или, если лист не нужен для плана, назовите его совсем иначе.", w.Quote(t.Grid.Name), hint)
	default:
		w.Warn(at, "This sheet was not read. Did you mean {0}? Then it needs that name, and the headers {1}.",
			"Этот лист не прочитан. Возможно, имелось в виду {0}. Тогда ему нужны это название и заголовки {1}.", ours, w.usualHeaders(t.Sheet))
	}
}

// usualHeaders names the columns that a sheet must have, and its first figure.
func (w *Workbook) usualHeaders(sheet *schema.Sheet) string {
	var names []string
	for i, f := range sheet.Columns {
		if f.Required || i == 1 {
			names = append(names, w.Quote(f.Name.In(w.Language)))
		}
	}
	return w.Language.List(names, len(names))
}

// declarePeriods fills the calendar, by which the other sheets' headers are told.
func (w *Workbook) declarePeriods(t *Table) {
	var cells []grid.Cell
	for rec := range t.Records() {
		if c := rec.Values[0].Cell; !cell.IsNothing(c) && vocab.Totality(c.Text) != vocab.SurelyTotal && !c.Marks.Has(grid.Struck) {
			cells = append(cells, c)
		}
	}
	w.Periods.Declare(cells)
}
