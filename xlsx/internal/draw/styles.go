package draw

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// What Office loads of a workbook. The cell formats include those of named styles.
const (
	mostCellStyles    = 65430
	mostNumberFormats = 206
	mostFonts         = 512
)

const (
	// firstCustomFormat is the lowest id that no built-in number format has.
	firstCustomFormat = 164

	noFill = `<fill><patternFill patternType="none"/></fill>`
)

// tableOrder is the schema's order of the tables in a styles part.
var tableOrder = []string{"numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs"}

// Styles is a workbook's styles part with our looks added as cells ask for them.
// Entries are only ever added at the end, so the user's cells keep their indexes,
// and only if no equal one is there, so the part does not grow from run to run.
type Styles struct {
	// Unrounded shows every number with all its digits, for a workbook that calculates with what is shown.
	Unrounded bool

	dialect                        ooxml.Dialect
	root                           *markup.Element
	formats, fonts, fills, borders *table
	bases, cells, highlights       *table
	formatIDs                      map[string]int
	nextFormat                     int
	// conditionalFormats counts the number formats that only conditional styles spell out.
	conditionalFormats int
	// known is the index of each style that was asked for, as text, plain and quoted.
	known [sheet.Swatch + sheet.Swatches][len(numberFormats)][2]string
}

// NewStyles starts from a workbook's styles part, which is nil if it has none.
func NewStyles(root *markup.Element, dialect ooxml.Dialect) *Styles {
	if root == nil {
		root = markup.Create(`<styleSheet xmlns="` + dialect.Main + `"/>`).Root
	}
	const plain = `<xf numFmtId="0" fontId="0" fillId="0" borderId="0"`
	s := &Styles{
		dialect:    dialect,
		root:       root,
		formats:    newTable(root, "numFmts"),
		fonts:      newTable(root, "fonts", look{}.font()),
		fills:      newTable(root, "fills", noFill, `<fill><patternFill patternType="gray125"/></fill>`),
		borders:    newTable(root, "borders", "<border/>"),
		bases:      newTable(root, "cellStyleXfs", plain+"/>"),
		cells:      newTable(root, "cellXfs", plain+` xfId="0"/>`),
		highlights: newTable(root, "dxfs"),
		formatIDs:  map[string]int{},
		nextFormat: firstCustomFormat,
	}
	for _, e := range root.Child("numFmts").All("numFmt") {
		s.formatIDs[e.Attr("formatCode")] = e.Int("numFmtId", 0)
		s.nextFormat = max(s.nextFormat, e.Int("numFmtId", 0)+1)
	}
	conditional := map[int]bool{}
	for _, e := range root.Child("dxfs").All("dxf") {
		id := e.Child("numFmt").Int("numFmtId", 0)
		if _, listed := s.formatIDs[e.Child("numFmt").Attr("formatCode")]; !listed && id >= firstCustomFormat {
			conditional[id] = true
		}
		s.nextFormat = max(s.nextFormat, id+1)
	}
	s.conditionalFormats = len(conditional)
	return s
}

// index is a style's index, as text. A quoted cell stays text when it is edited.
func (s *Styles) index(style sheet.Style, quoted bool) string {
	known := &s.known[style.Role][style.Format][0]
	if quoted {
		known = &s.known[style.Role][style.Format][1]
	}
	if *known == "" {
		l, format := lookOf(style), numberFormats[style.Format]
		// Programs round no time of day to its format.
		if s.Unrounded && style.Format != sheet.Clock {
			format = numberFormats[sheet.General]
		}
		*known = strconv.Itoa(s.cells.find(fmt.Sprintf(
			`<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="%d" xfId="0"%s applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">%s</xf>`,
			s.formatID(format), s.fontID(l.font()), s.fills.find(l.pattern()), s.borders.find(l.border(s.dialect)),
			when(quoted, ` quotePrefix="1"`), l.alignment())))
	}
	return *known
}

func (s *Styles) formatID(f numberFormat) int {
	if f.code == "" {
		return f.id
	}
	if _, ok := s.formatIDs[f.code]; !ok {
		if s.formats.count+s.conditionalFormats >= mostNumberFormats {
			return f.id
		}
		s.formatIDs[f.code] = s.nextFormat
		s.formats.add(fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, s.nextFormat, f.code))
		s.nextFormat++
	}
	return s.formatIDs[f.code]
}

// fontID falls back on the workbook's default font, which is legible on all our fills.
func (s *Styles) fontID(xml string) int {
	if s.fonts.count >= mostFonts && !s.fonts.has(xml) {
		return 0
	}
	return s.fonts.find(xml)
}

// widthScale makes up for a small default font, whose digits are the unit of every width.
func (s *Styles) widthScale() float64 {
	// Digits of Arial 10 are as wide as those of Calibri 11.
	const fits, smallest = 10, 4
	size, err := strconv.ParseFloat(s.root.Child("fonts").Child("font").Child("sz").Attr("val"), 64)
	if err != nil || !(size >= smallest && size < fits) {
		return 1
	}
	return bodySize / size
}

// Part is the styles part, or nil if the workbook's own already had everything.
func (s *Styles) Part() ([]byte, error) {
	if s.cells.count+s.bases.count > mostCellStyles && len(s.cells.added) > 0 {
		return nil, ooxml.Fault("The workbook has as many cell formats as Excel allows, so result sheets cannot be added. Delete unused cell styles, or copy the planning sheets to a new workbook.",
			"В книге предельное для Excel число форматов ячеек, поэтому листы результатов добавить нельзя. Удалите лишние стили или скопируйте листы с данными в новую книгу.")
	}
	editor := markup.Edit(s.root)
	for _, t := range []*table{s.formats, s.fonts, s.fills, s.borders, s.bases, s.cells, s.highlights} {
		t.save(editor)
	}
	if !editor.Changed() {
		return nil, nil
	}
	return editor.Bytes(), nil
}

// table is one list of a styles part.
type table struct {
	name    string
	element *markup.Element
	count   int
	// indexes finds an entry by its signature, and by the XML that it was asked for with.
	indexes map[string]int
	added   []string
}

// newTable reads a list, and completes the first entries that programs take for granted.
func newTable(root *markup.Element, name string, first ...string) *table {
	t := &table{name: name, element: root.Child(name), indexes: map[string]int{}}
	for _, e := range ooxml.StyleList(t.element) {
		t.indexes[signature(e)] = t.count
		t.count++
	}
	for _, xml := range first[min(t.count, len(first)):] {
		t.indexes[signatureOf(xml)] = t.count
		t.add(xml)
	}
	return t
}

func (t *table) add(xml string) {
	t.added = append(t.added, xml)
	t.count++
}

func (t *table) has(xml string) bool {
	_, there := t.indexes[signatureOf(xml)]
	return there
}

// find is the index of an entry that means the same as xml, added if need be.
func (t *table) find(xml string) int {
	if i, ok := t.indexes[xml]; ok {
		return i
	}
	key := signatureOf(xml)
	if _, ok := t.indexes[key]; !ok {
		t.indexes[key] = t.count
		t.add(xml)
	}
	t.indexes[xml] = t.indexes[key]
	return t.indexes[key]
}

func (t *table) save(editor *markup.Editor) {
	xml, count := strings.Join(t.added, ""), strconv.Itoa(t.count)
	switch {
	case xml == "":
	case t.element == nil:
		editor.Insert(editor.Root, "<"+t.name+` count="`+count+`">`+xml+"</"+t.name+">", tableOrder[:slices.Index(tableOrder, t.name)]...)
	default:
		editor.SetAttr(t.element, "count", count)
		editor.Append(t.element, xml)
	}
}

// signatures spares a batch from parsing our entries again for each workbook.
var signatures = struct {
	sync.Mutex
	of map[string]string
}{of: map[string]string{}}

func signatureOf(xml string) string {
	// Entries name indexes that differ from workbook to workbook, so there is no end to them.
	const mostKept = 4096
	signatures.Lock()
	defer signatures.Unlock()
	if signatures.of[xml] == "" {
		if len(signatures.of) == mostKept {
			clear(signatures.of)
		}
		signatures.of[xml] = signature(markup.Create(xml).Root)
	}
	return signatures.of[xml]
}

// signature is the same for the ways in which programs spell one entry: in any
// order, and with or without what goes without saying.
func signature(e *markup.Element) string {
	var parts []string
	for _, a := range e.Attrs {
		on, off := a.Value == "1" || a.Value == "true", a.Value == "0" || a.Value == "false"
		switch {
		case a.Name == "val" && off:
			return ""
		case a.Name == "val" && (on || a.Value == "single"), strings.HasPrefix(a.Name, "apply"):
		case off && e.Name != "protection", a.Value == "none" && a.Name != "val":
		case on:
			parts = append(parts, a.Name+"=1")
		default:
			parts = append(parts, a.Name+"="+a.Value)
		}
	}
	for _, child := range e.Children {
		// A side of a border with nothing in it is no rule at all.
		if part := signature(child); part != "" && (e.Name != "border" || part != child.Name+"()") {
			parts = append(parts, part)
		}
	}
	slices.Sort(parts)
	return e.Name + "(" + strings.Join(parts, " ") + ")"
}
