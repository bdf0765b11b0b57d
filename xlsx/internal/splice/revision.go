package splice

import (
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
)

// partKind is a kind of part that we add.
type partKind struct {
	// stem is its name within the workbook's folder, without a number.
	stem, relation, contentType string
}

const officeType = "application/vnd.openxmlformats-officedocument."

var (
	worksheetPart = partKind{"worksheets/sheet", "worksheet", officeType + "spreadsheetml.worksheet+xml"}
	stylesPart    = partKind{"styles", "styles", officeType + "spreadsheetml.styles+xml"}
	drawingPart   = partKind{"drawings/drawing", "drawing", officeType + "drawing+xml"}
	chartPart     = partKind{"charts/chart", "chart", officeType + "drawingml.chart+xml"}
)

// revision is the next version of a package. It keeps its first error, and what
// it is asked to do after that does not matter.
type revision struct {
	*ooxml.Package
	err error
	// entries are the parts in their stored order, with nil for a removed one, and places finds them by key.
	entries []*entry
	places  map[string]int
	packed  store
	types   *markup.Editor
	// overrides are the entries of the content types that still stand, by key.
	overrides map[string]*markup.Element
	// lists are the lists of links that are being edited, by the key of their part.
	lists map[string]*links
	// loose are the parts to which a link was dropped.
	loose []string
}

func revise(p *ooxml.Package) (*revision, error) {
	types, err := p.Tree(ooxml.ContentTypes)
	if err != nil {
		return nil, err
	}
	r := &revision{Package: p, places: map[string]int{}, types: markup.Edit(types), overrides: map[string]*markup.Element{}, lists: map[string]*links{}}
	for i, f := range p.Files {
		r.entries, r.places[ooxml.Key(f.Name)] = append(r.entries, copied(f)), i
	}
	for _, e := range types.All("Override") {
		r.overrides[ooxml.Key(e.Attr("PartName"))] = e
	}
	if !slices.ContainsFunc(types.All("Default"), func(e *markup.Element) bool { return strings.EqualFold(e.Attr("Extension"), "rels") }) {
		r.types.Insert(types, `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`)
	}
	return r, nil
}

func (r *revision) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *revision) has(part string) bool {
	i, ok := r.places[ooxml.Key(part)]
	return ok && r.entries[i] != nil
}

// set stores an entry in the place of the part with its name, or else at the end.
func (r *revision) set(e *entry) {
	key := ooxml.Key(e.Name)
	if i, ok := r.places[key]; ok {
		r.entries[i] = e
	} else {
		r.entries, r.places[key] = append(r.entries, e), len(r.entries)
	}
}

func (r *revision) write(part string, write func(io.Writer) error) {
	if f := r.File(part); f != nil {
		part = f.Name
	}
	e, err := r.packed.pack(part, write)
	if r.fail(err); err == nil {
		r.set(e)
	}
}

func (r *revision) put(part string, content []byte) {
	r.write(part, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// save stores a document if it was edited.
func (r *revision) save(part string, editor *markup.Editor) {
	if editor.Changed() {
		r.put(part, editor.Bytes())
	}
}

// create takes the first name of a kind that nothing uses, for a part to be written later.
func (r *revision) create(kind partKind) string {
	for n := 1; ; n++ {
		part := path.Join(path.Dir(r.BookPart), kind.stem+strconv.Itoa(n)+".xml")
		if !r.has(part) && !r.has(ooxml.RelationsPart(part)) && r.overrides[ooxml.Key(part)] == nil {
			r.declare(part, kind)
			return part
		}
	}
}

func (r *revision) declare(part string, kind partKind) {
	e := new(entry)
	e.Name = part
	r.set(e)
	if r.overrides[ooxml.Key(part)] == nil {
		r.types.Append(r.types.Root, `<Override PartName="/`+markup.Escape(part)+`" ContentType="`+kind.contentType+`"/>`)
	}
}

func (r *revision) remove(part string) {
	key := ooxml.Key(part)
	if i, ok := r.places[key]; ok {
		r.entries[i] = nil
	}
	if e := r.overrides[key]; e != nil {
		r.types.Remove(e)
		delete(r.overrides, key)
	}
}

// sweep removes the parts that were reached only through links now dropped.
func (r *revision) sweep() {
	if len(r.loose) == 0 {
		return
	}
	targets := r.targets()
	doomed := map[string]bool{}
	var mark func(parts []string, as bool)
	mark = func(parts []string, as bool) {
		for _, part := range parts {
			if key := ooxml.Key(part); doomed[key] != as {
				doomed[key] = as
				mark(targets[key], as)
			}
		}
	}
	mark(r.loose, true)
	for source, parts := range targets {
		if !doomed[source] {
			mark(parts, false)
		}
	}
	for key, gone := range doomed {
		if gone {
			r.remove(key)
			r.remove(ooxml.RelationsPart(key))
		}
	}
}

// targets lists what each part of the old file still links to, by its key.
func (r *revision) targets() map[string][]string {
	targets := map[string][]string{}
	for _, f := range r.Files {
		folder, name := path.Split(ooxml.Key(f.Name))
		folder, inRels := strings.CutSuffix(folder, "_rels/")
		name, isRels := strings.CutSuffix(name, ".rels")
		if !inRels || !isRels {
			continue
		}
		source := folder + name
		var list []ooxml.Relation
		if edited := r.lists[source]; edited != nil {
			list = edited.list
		} else {
			relations, err := r.Relations(source)
			r.fail(err)
			list = relations.List
		}
		for _, link := range list {
			if link.Part != "" {
				targets[source] = append(targets[source], link.Part)
			}
		}
	}
	return targets
}

func (r *revision) remaining() []*entry {
	return slices.DeleteFunc(slices.Clone(r.entries), func(e *entry) bool { return e == nil })
}
