package splice

import (
	"slices"

	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// Amendment is a change of the user's own sheets, which is made only when they ask for it.
type Amendment struct {
	// Tables replace the cells of the sheets with their names, or are added at the end.
	Tables []Table
	// Entries are for other sheets.
	Entries []Entry
}

// Amend is the workbook with an amendment. Its result sheets stay as they are, and so may be out of date.
func Amend(p *ooxml.Package, a Amendment) ([]byte, error) {
	r, err := revise(p)
	if err != nil {
		return nil, err
	}
	defer r.packed.release()
	oldStyles, err := r.Styles()
	if err != nil {
		return nil, err
	}
	typist := &draw.Typist{Styles: draw.NewStyles(oldStyles, r.Dialect), Epoch: r.Calculation().Epoch}
	typist.Styles.Unrounded = r.Calculation().AsDisplayed
	book, bookLinks := markup.Edit(p.Book), r.newLinks(p.BookPart, p.BookLinks)
	// The order of calculation may list cells that no longer hold a formula. Excel makes a new one.
	bookLinks.drop(func(link ooxml.Relation) bool { return link.Kind == "calcChain" })
	r.sweep()

	bySheet := map[string][]Entry{}
	for _, e := range a.Entries {
		bySheet[e.At.Sheet] = append(bySheet[e.At.Sheet], e)
	}
	for _, s := range p.Sheets {
		if entries := bySheet[s.Name]; entries != nil {
			r.fail(r.fillSheet(s, entries, typist))
		}
	}
	r.putTables(book, bookLinks, a.Tables, typist)
	r.saveStyles(bookLinks, typist.Styles, oldStyles != nil)
	bookLinks.save()
	r.save(ooxml.ContentTypes, r.types)
	r.recordSources(book, a.Tables)
	r.ensureView(book)
	r.askForCalculation(book)
	r.save(p.BookPart, book)
	if r.err != nil {
		return nil, r.err
	}
	return archive(r.remaining(), &r.packed, p.Comment)
}

// saveStyles stores the styles part if anything was added to it, and makes one for a workbook that had none.
func (r *revision) saveStyles(bookLinks *links, styles *draw.Styles, existed bool) {
	content, err := styles.Part()
	r.fail(err)
	if content == nil {
		return
	}
	part := r.BookLinks.Part("styles")
	if part == "" {
		_, part = bookLinks.add(stylesPart)
	} else if !existed {
		r.declare(part, stylesPart)
	}
	r.put(part, content)
}

func (r *revision) putTables(book *markup.Editor, bookLinks *links, tables []Table, typist *draw.Typist) {
	ids := map[int]bool{}
	for _, s := range r.Sheets {
		ids[s.Element.Int("sheetId", 0)] = true
	}
	var added []*tab
	for _, t := range tables {
		if i := slices.IndexFunc(r.Sheets, func(s ooxml.Sheet) bool { return s.Name == t.Name }); i >= 0 {
			r.fail(r.replaceCells(r.Sheets[i], t, typist))
			continue
		}
		link, part := bookLinks.add(worksheetPart)
		r.listSheet(book, &sheet.Sheet{Name: t.Name}, link, ids)
		added = append(added, &tab{Owned: Owned{Sheet: ooxml.Sheet{Name: t.Name, Part: part}}})
		editor := markup.Create(blankSheet(r.Dialect))
		t.frame(editor, true)
		r.writeTable(part, editor, t, typist)
	}
	r.listTitles(added)
}
