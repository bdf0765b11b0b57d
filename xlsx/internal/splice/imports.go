package splice

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
)

// importPrefix starts the hidden names that each hold one Import. They are not among the names that a run renews.
const importPrefix = "_KantorImport"

// Import is the record of a sheet that Kantor has filled for the user. Later releases must go on reading it.
type Import struct {
	Sheet string `json:"sheet"`
	// File is the extract's name without its folder. It is blank for the Draft that a roll has made.
	File string `json:"file,omitempty"`
	// Files counts the extracts. File lists several with commas between them.
	Files int `json:"files,omitempty"`
	// Time is when the sheet was filled, and Saved is the extract's own date.
	Time  time.Time `json:"time"`
	Saved time.Time `json:"saved,omitzero"`
	Sum   string    `json:"sum"`
}

// Matches reports whether a sheet still holds the cells that it was given.
func (i Import) Matches(g *grid.Grid) bool { return g != nil && i.Sum == sumOf(g) }

// Same reports whether two sheets hold the same cells.
func Same(a, b *grid.Grid) bool { return sumOf(a) == sumOf(b) }

// sumOf condenses what the cells mean, in a way that outlives saving by another program, which may drop a number's last digits.
func sumOf(g *grid.Grid) string {
	const digits = 13
	sum, b := sha256.New(), []byte(nil)
	for _, row := range g.Rows {
		b = strconv.AppendInt(append(b[:0], '\n'), int64(row.Number), 10)
		for _, c := range row.Cells {
			b = strconv.AppendInt(append(b, 0), int64(c.Column), 10)
			b = append(b, 0, byte(c.Kind), byte(c.Marks&(grid.Struck|grid.Captioned)))
			b = strconv.AppendBool(strconv.AppendBool(b, c.Formula), c.Percent)
			b = append(append(strconv.AppendFloat(b, c.Number+0, 'e', digits, 64), 0), c.Text...)
		}
		sum.Write(b)
	}
	return hex.EncodeToString(sum.Sum(nil)[:12])
}

func isImportName(name *markup.Element) bool {
	return name.Attr("localSheetId") == "" && strings.HasPrefix(strings.ToLower(name.Attr("name")), strings.ToLower(importPrefix))
}

// Filled lists the sheets that an import or a roll has filled. A record that cannot be read counts as none.
func Filled(p *ooxml.Package) []Import {
	var records []Import
	for _, e := range p.Book.Child("definedNames").All("definedName") {
		if !isImportName(e) {
			continue
		}
		var record Import
		plain, err := fromFormula(markup.Decode(e.Text()))
		if err == nil && json.Unmarshal(plain, &record) == nil && slices.Contains(p.Names(), record.Sheet) {
			records = append(records, record)
		}
	}
	return records
}

// Imports lists the sheets that came from extracts.
func Imports(p *ooxml.Package) []Import {
	return slices.DeleteFunc(Filled(p), func(i Import) bool { return i.File == "" })
}

// recordSources renews the records of the sheets that the tables fill.
func (r *revision) recordSources(book *markup.Editor, tables []Table) {
	if len(tables) == 0 {
		return
	}
	records := Filled(r.Package)
	for _, t := range tables {
		records = slices.DeleteFunc(records, func(i Import) bool { return i.Sheet == t.Name })
		if t.Source != nil {
			record := *t.Source
			record.Sheet, record.Sum = t.Name, sumOf(t.Grid)
			records = append(records, record)
		}
	}
	var xml strings.Builder
	for n, record := range records {
		plain, err := json.Marshal(record)
		r.fail(err)
		fmt.Fprintf(&xml, `<definedName name="%s_%d" hidden="1">%s</definedName>`, importPrefix, n+1, strings.ReplaceAll(toFormula(plain), "&", "&amp;"))
	}
	names := r.Book.Child("definedNames")
	switch {
	case xml.Len() == 0:
	case names == nil:
		book.Insert(r.Book, "<definedNames>"+xml.String()+"</definedNames>", beforeCalculation...)
	default:
		for _, e := range names.All("definedName") {
			if isImportName(e) {
				book.Remove(e)
			}
		}
		book.Append(names, xml.String())
	}
}
