package splice

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strings"

	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
)

// Rename gives a sheet another name, as Excel would: the user's formulas, names, charts and
// pivot tables go on referring to the same cells. The owned sheets are left for the next run to renew.
func Rename(p *ooxml.Package, owned []Owned, from, to string) ([]byte, error) {
	r, err := revise(p)
	if err != nil {
		return nil, err
	}
	defer r.packed.release()
	rename := renamer(from, to)
	book := markup.Edit(p.Book)
	for _, s := range p.Sheets {
		if s.Name == from {
			book.SetAttr(s.Element, "name", to)
		}
	}
	for _, e := range p.Book.Child("definedNames").All("definedName") {
		if formula := e.Text(); rename(formula) != formula {
			book.SetText(e, rename(formula))
		}
	}
	r.save(p.BookPart, book)
	for _, f := range p.Files {
		ours := slices.ContainsFunc(owned, func(o Owned) bool { return ooxml.Key(o.Part) == ooxml.Key(f.Name) })
		theirs := slices.ContainsFunc(p.Sheets, func(s ooxml.Sheet) bool { return ooxml.Key(s.Part) == ooxml.Key(f.Name) })
		folder := path.Base(path.Dir(ooxml.Key(f.Name)))
		switch {
		case ours:
		case theirs, folder == "charts", folder == "tables":
			r.renameInFormulas(f.Name, rename)
		case strings.Contains(ooxml.Key(path.Base(f.Name)), "pivotcachedefinition") && path.Ext(f.Name) == ".xml":
			r.renameInPivot(f.Name, from, to)
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	return archive(r.remaining(), &r.packed, p.Comment)
}

// renamer changes a sheet's name in a formula, but not within a text, another name, or a reference to another file.
func renamer(from, to string) func(formula string) string {
	token := regexp.MustCompile(`"[^"]*"|'(?:[^']|'')*'!?|\]?[\p{L}\p{N}_.]+!?`)
	quoted := draw.Reference(from, "")
	return func(formula string) string {
		if !strings.Contains(formula, "!") {
			return formula
		}
		return token.ReplaceAllStringFunc(formula, func(word string) string {
			if strings.EqualFold(word, from+"!") || strings.EqualFold(word, quoted) {
				return draw.Reference(to, "")
			}
			return word
		})
	}
}

func (r *revision) renameInFormulas(part string, rename func(string) string) {
	content, err := r.raw(part)
	r.fail(err)
	element := regexp.MustCompile(`<(?:\w+:)?(?:f|formula[12]?|calculatedColumnFormula)(?:\s[^>]*[^/>])?>[^<]+`)
	changed := element.ReplaceAllFunc(content, func(found []byte) []byte {
		start := bytes.IndexByte(found, '>') + 1
		formula := markup.Decode(markup.Unescape(found[start:]))
		if renamed := rename(formula); renamed != formula {
			return markup.AppendEscaped(slices.Clone(found[:start]), renamed)
		}
		return found
	})
	if !bytes.Equal(changed, content) {
		r.put(part, changed)
	}
}

func (r *revision) renameInPivot(part, from, to string) {
	// A cache that cannot be read is copied as it is.
	root, _ := r.Tree(part)
	if source := root.Find("worksheetSource"); source != nil && source.Link() == "" && strings.EqualFold(source.Attr("sheet"), from) {
		editor := markup.Edit(root)
		editor.SetAttr(source, "sheet", to)
		r.save(part, editor)
	}
}
