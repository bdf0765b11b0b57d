package locate

import (
	"regexp"
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// assignSites adds the columns that are headed by sites which other sheets name, if the table has no other place for its site.
func (w *Workbook) assignSites(t *Table) {
	site := slices.Index(t.Sheet.Columns, t.Sheet.Site)
	if site < 0 || t.Sheet.Site.Since > w.Edition.Format || t.Columns[site].Number > 0 || !slices.ContainsFunc(t.headings, Heading.isUnknown) {
		return
	}
	known := w.NamesFor(t, site)
	if w.adoptSiteColumn(t, site, known) || len(t.SpreadColumns()) > 0 {
		return
	}
	for k, h := range t.headings {
		if !h.isUnknown() || h.Number < t.FirstColumn() || h.Label.Marks.Has(grid.Struck) {
			continue
		}
		for _, cut := range vocab.UnitCuts(h.Label.Text) {
			if !known.Has(h.Label.Cell) && known[cut.Name] && strings.ContainsAny(cut.Unit[:1], ",([") && unit.Parse(cut.Unit).Unknown == "" {
				h.Label.Text, h.Unit = cell.BeforeLast(h.Label.Text, cut.Unit[:1]), cut.Unit
			}
		}
		if town := townPrefix.ReplaceAllString(h.Label.Text, ""); !known.Has(h.Label.Cell) && known[spell.Fold(town)] {
			h.Label.Text = town
		}
		if known.Has(h.Label.Cell) {
			t.headings[k] = h
			t.headings[k].IsSpread, t.Spread = true, t.Sheet.Site
			t.Columns = append(t.Columns, t.headings[k])
		}
	}
	for k, h := range t.headings {
		if m := t.Terms().Whole(h.Label.Text); t.Spread == t.Sheet.Site && m.Rank != vocab.Unmatched && t.Sheet.Columns[m.Index] == schema.Figure {
			t.headings[k].Match = m
			t.Columns[m.Index] = t.headings[k]
		}
	}
}

// namedSites are those in a sheet's column Site.
func (w *Workbook) namedSites(sheet *schema.Sheet) cell.NameSet {
	return w.Mentioned(sheet, slices.Index(sheet.Columns, sheet.Site))
}

// possibleSites are the names that assignSites could take for sites, on a sheet that makes, buys or needs:
// the words in its unknown columns, and the unknown headers of its figures.
func (w *Workbook) possibleSites(sheet *schema.Sheet) cell.NameSet {
	t, sites := w.Tables[sheet], cell.NameSet{}
	if sheet.Flow == 0 || !t.Found() {
		return sites
	}
	for _, h := range t.headings[:min(len(t.headings), mostHeaderCells)] {
		if !h.isUnknown() {
			continue
		}
		for _, row := range t.Body {
			name := row.Cell(h.Number)
			if cell.Counts(name) {
				name = h.Label.Cell
			}
			if name.Kind == grid.Text && !cell.IsNothing(name) {
				sites[spell.Fold(name.Text)] = true
			}
		}
	}
	return sites
}

// townPrefix is what Russian puts before the name of a town.
var townPrefix = regexp.MustCompile(`(?i)^\s*(г\.|г |гор\.|город )\s*`)

// adoptSiteColumn takes a column such as Plant or Warehouse for Site, if it is the only unknown one that has nothing but known sites.
func (w *Workbook) adoptSiteColumn(t *Table, site int, known cell.NameSet) bool {
	if !t.Sheet.Locates || w.Edition.Format < schema.LaterSince {
		return false
	}
	var fitting []int
	isOther := func(c grid.Cell) bool { return cell.IsFilled(c) && !known.Has(c) }
	for k, h := range t.headings {
		if h.isUnknown() && !h.Label.Marks.Has(grid.Struck) && !t.AnyIn(h.Number, isOther) && t.AnyIn(h.Number, cell.IsWords) {
			fitting = append(fitting, k)
		}
	}
	if len(fitting) != 1 {
		return false
	}
	h := &t.headings[fitting[0]]
	h.Match = vocab.Match{Index: site, Rank: vocab.BySynonymWithUnit}
	t.Columns[site] = *h
	clear(w.mentions)
	return true
}

// locateSitesDown takes a table with sites down and names across for one with sites across, on its side.
func (w *Workbook) locateSitesDown(t *Table) {
	const mostLeading = 3
	site := slices.Index(t.Sheet.Columns, t.Sheet.Site)
	if site < 0 || t.Sheet.Site.Since > w.Edition.Format || t.Sheet.Keys > 1 || t.Sheet.Main() < 0 || t.Turned {
		return
	}
	sites, names := w.NamesFor(t, site), w.NamesFor(t, 0)
	turned := t.onItsSide()
	for i, row := range turned.Grid.Rows[:min(len(turned.Grid.Rows), mostLeading)] {
		first := slices.IndexFunc(row.Cells, sites.Has)
		if first < 0 {
			continue
		}
		corner := cell.At(turned.Grid, row.Number, row.Cells[first].Column-1)
		turned.headAt(i)
		if !turned.AnyIn(corner.Column, names.Has) {
			continue
		}
		key := Heading{Match: vocab.Match{Rank: vocab.BySynonymWithUnit}, Number: corner.Column, Label: corner}
		turned.headings = slices.DeleteFunc(turned.headings, func(h Heading) bool { return h.Number <= key.Number })
		turned.headings = slices.Insert(turned.headings, 0, key)
		turned.assign()
		*t = turned
		w.assignSites(t)
		return
	}
}
