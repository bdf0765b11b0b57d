package splice

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

const printTitles, printArea = "_xlnm.Print_Titles", "_xlnm.Print_Area"

// beforeCalculation is the last children of a workbook part that precede its
// calcPr, in the schema's order. There is always a list of sheets.
var beforeCalculation = []string{"sheets", "functionGroups", "externalReferences", "definedNames"}

// ensureView adds the window that the panes of our sheets belong to, if there is none.
func (r *revision) ensureView(book *markup.Editor) {
	if r.Book.Child("bookViews") == nil {
		book.Before(r.Book.Child("sheets"), "<bookViews><workbookView/></bookViews>")
	}
}

// listSheet adds a tab to the workbook part.
func (r *revision) listSheet(book *markup.Editor, s *sheet.Sheet, link string, ids map[int]bool) {
	// Ids rise, as Excel's do, unless they are near its limit of 65,534.
	const high = 60000
	id := 1
	for used := range ids {
		if used < high {
			id = max(id, used)
		}
	}
	for ids[id] {
		id++
	}
	ids[id] = true
	declaration, state := "", ""
	if s.ID.Kind == sheet.Record {
		state = ` state="hidden"`
	}
	if r.Book.Attr("xmlns:r") != r.Dialect.Relations {
		declaration = ` xmlns:r="` + r.Dialect.Relations + `"`
	}
	book.Append(r.Book.Child("sheets"), fmt.Sprintf(`<sheet%s name="%s" sheetId="%d"%s r:id="%s"/>`, declaration, markup.Escape(s.Name), id, state, link))
}

// defineNames replaces our marks, our record and the print titles and areas of our
// sheets. An area that was drawn round earlier results would cut off these.
func (r *revision) defineNames(book *markup.Editor, tabs []*tab, record Record) {
	var xml strings.Builder
	define := func(name, attribute, formula string) {
		fmt.Fprintf(&xml, `<definedName name="%s" %s>%s</definedName>`, name, attribute, strings.ReplaceAll(markup.Escape(formula), "&quot;", `"`))
	}
	const hidden = `hidden="1"`
	formula, err := record.formula()
	r.fail(err)
	for i, part := range partsOf(formula) {
		define(recordPart(i), hidden, part)
	}
	for _, t := range tabs {
		define(markup.Escape(markName(t.ID)), hidden, draw.Reference(t.Name, wholeSheet))
		if titles := draw.PrintTitles(t.content); titles != "" {
			define(printTitles, fmt.Sprintf(`localSheetId="%d"`, t.index), titles)
		}
		if area := draw.PrintArea(t.content); area != "" {
			define(printArea, fmt.Sprintf(`localSheetId="%d"`, t.index), area)
		}
	}
	names := r.Book.Child("definedNames")
	if names == nil {
		book.Insert(r.Book, "<definedNames>"+xml.String()+"</definedNames>", beforeCalculation...)
		return
	}
	for _, e := range names.All("definedName") {
		onOurs := slices.ContainsFunc(tabs, func(t *tab) bool { return t.index == e.Int("localSheetId", -1) })
		if isMark(e) || onOurs && (strings.EqualFold(e.Attr("name"), printTitles) || strings.EqualFold(e.Attr("name"), printArea)) {
			book.Remove(e)
		}
	}
	book.Append(names, xml.String())
}

// askForCalculation has the user's formulas over result sheets refreshed when the file is opened.
func (r *revision) askForCalculation(book *markup.Editor) {
	if settings := r.Book.Child("calcPr"); settings != nil {
		book.SetAttr(settings, "fullCalcOnLoad", "1")
	} else {
		book.Insert(r.Book, `<calcPr fullCalcOnLoad="1"/>`, beforeCalculation...)
	}
}

// listTitles adds new sheets to the contents in the file's properties, if those
// start with the worksheets as they are. Nothing depends on them.
func (r *revision) listTitles(added []*tab) {
	part := r.Links.Part("extended-properties") + r.Links.Part("extendedProperties")
	if len(added) == 0 || r.File(part) == nil {
		return
	}
	root, err := r.Tree(part)
	count, list := root.Child("HeadingPairs").Find("i4"), root.Child("TitlesOfParts").Child("vector")
	titles, names := list.All("lpstr"), r.Names()
	if err != nil || len(names) == 0 || count.Text() != strconv.Itoa(len(names)) || len(titles) < len(names) {
		return
	}
	editor := markup.Edit(root)
	for _, t := range added {
		editor.After(titles[len(names)-1], "<lpstr>"+markup.Escape(t.Name)+"</lpstr>")
	}
	editor.SetText(count, strconv.Itoa(len(names)+len(added)))
	editor.SetAttr(list, "size", strconv.Itoa(len(titles)+len(added)))
	r.save(part, editor)
}
