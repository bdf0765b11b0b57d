// Package splice puts result sheets into a workbook at the level of its zip
// archive. The user's parts are copied without being unpacked, and the few
// indexes that must change are edited in place.
//
// Sheets are replaced where they stand or added at the end, and never removed.
// So every name, formula and view that counts sheets by position stays right.
package splice

import (
	"archive/zip"
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// Write is the workbook with these result sheets, named by its Namer. An owned
// sheet that is not among them is left empty. The workbook must be Writable.
func Write(p *ooxml.Package, owned []Owned, sheets []*sheet.Sheet, outcome Outcome) ([]byte, error) {
	r, err := revise(p)
	if err != nil {
		return nil, err
	}
	defer r.packed.release()
	book, bookLinks := markup.Edit(p.Book), r.newLinks(p.BookPart, p.BookLinks)
	// The order of calculation lists cells of the old results. Excel makes a new one.
	bookLinks.drop(func(link ooxml.Relation) bool { return link.Kind == "calcChain" })
	tabs := r.clearTabs(owned, sheets)
	r.sweep()
	added := r.addTabs(book, bookLinks, owned, sheets)
	tabs = append(tabs, added...)
	r.drawTabs(bookLinks, tabs)
	r.listTitles(added)
	bookLinks.save()
	r.save(ooxml.ContentTypes, r.types)

	r.defineNames(book, tabs, r.record(outcome, tabs, added))
	r.ensureView(book)
	r.askForCalculation(book)
	r.save(p.BookPart, book)
	if r.err != nil {
		return nil, r.err
	}
	file, err := archive(r.remaining(), &r.packed, p.Comment)
	if err != nil {
		return nil, err
	}
	return file, r.check(file, tabs)
}

func (r *revision) clearTabs(owned []Owned, sheets []*sheet.Sheet) []*tab {
	var tabs []*tab
	for _, o := range owned {
		t := &tab{Owned: o, content: &sheet.Sheet{ID: o.ID, Name: o.Name, Rows: slices.Values([]sheet.Row{})}}
		if i := slices.IndexFunc(sheets, func(s *sheet.Sheet) bool { return s.ID == o.ID }); i >= 0 {
			t.content = sheets[i]
		}
		r.clear(t)
		tabs = append(tabs, t)
	}
	return tabs
}

func (r *revision) addTabs(book *markup.Editor, bookLinks *links, owned []Owned, sheets []*sheet.Sheet) []*tab {
	ids := map[int]bool{}
	for _, s := range r.Sheets {
		ids[s.Element.Int("sheetId", 0)] = true
	}
	var added []*tab
	for _, s := range sheets {
		if slices.ContainsFunc(owned, func(o Owned) bool { return o.ID == s.ID }) {
			continue
		}
		link, part := bookLinks.add(worksheetPart)
		r.listSheet(book, s, link, ids)
		added = append(added, &tab{
			Owned:   Owned{ID: s.ID, Sheet: ooxml.Sheet{Name: s.Name, Part: part}, index: len(r.Sheets) + len(added)},
			content: s, links: r.newLinks(part, ooxml.Relations{}),
		})
	}
	return added
}

func (r *revision) drawTabs(bookLinks *links, tabs []*tab) {
	old, err := r.Styles()
	if r.fail(err); r.err != nil {
		return
	}
	pen := &draw.Pen{Styles: draw.NewStyles(old, r.Dialect), Dialect: r.Dialect}
	pen.Styles.Unrounded = r.Calculation().AsDisplayed
	var lists []list
	seed := stampOf(r.Package)
	for _, t := range tabs {
		// Macros may know a sheet by its code name, so it keeps one for good. A new
		// one is unlike that of any earlier sheet, of which the user may have a copy.
		if t.frame.Footer = footer; t.frame.CodeName == "" {
			sum := sha256.Sum256([]byte(seed + markName(t.ID)))
			t.frame.CodeName = fmt.Sprintf("%s%XR", brand, sum[:4])
		}
		r.draw(pen, t, &lists)
	}
	r.saveStyles(bookLinks, pen.Styles, old != nil)
}

// record describes the new file, of which only the workbook part may still change.
func (r *revision) record(outcome Outcome, tabs, added []*tab) Record {
	record := Record{Format: cmp.Or(outcome.ReadAs, format), Outcome: outcome}
	if last, _ := ReadRecord(r.Package); last != nil && outcome.ReadAs == 0 {
		record.Format = last.Format
	}
	for _, t := range tabs {
		record.Sheets = append(record.Sheets, listed{t.ID.Kind, t.ID.Page, t.frame.CodeName})
	}
	var headers []*zip.FileHeader
	for _, e := range r.remaining() {
		headers = append(headers, &e.FileHeader)
	}
	sheets := slices.Clone(r.Sheets)
	for _, t := range added {
		sheets = append(sheets, t.Sheet)
	}
	record.Stamp = stamp(r.Package, headers, sheets)
	return record
}
