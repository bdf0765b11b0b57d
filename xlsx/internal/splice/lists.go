package splice

import (
	"slices"
	"strconv"
	"strings"

	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/sheet"
)

var listPart = partKind{"tables/table", "table", officeType + "spreadsheetml.table+xml"}

// list is an Excel table. Pivot tables and formulas know it by its name, and slicers by its id, so ours keep both from run to run.
type list struct {
	part, name string
	id         int
	// row is where it starts.
	row int
}

// listCounts says how many tables of ours a kind of sheet has.
var listCounts = map[sheet.Kind]int{sheet.Data: 1, sheet.Orders: 3}

func readList(p *ooxml.Package, part string) (l list, inFirstColumn bool) {
	// A table that cannot be read has no name, and is not ours.
	root, _ := p.Tree(part)
	corner, _, _ := strings.Cut(root.Attr("ref"), ":")
	row, err := strconv.Atoi(strings.TrimPrefix(corner, "A"))
	return list{part, root.Attr("displayName"), root.Int("id", 0), row}, err == nil
}

// ownLists are our tables on a result sheet, from the top down. The user may have renamed them, so they are known by their places.
func ownLists(p *ooxml.Package, o Owned, links []ooxml.Relation) []list {
	var lists []list
	for _, link := range links {
		if link.Kind != listPart.relation {
			continue
		}
		if l, inFirstColumn := readList(p, link.Part); inFirstColumn {
			lists = append(lists, l)
		}
	}
	slices.SortFunc(lists, func(a, b list) int { return a.row - b.row })
	if count := listCounts[o.ID.Kind]; len(lists) >= count {
		return lists[:count]
	}
	// The user has taken some away, so only its name can tell what each of the rest is.
	return slices.DeleteFunc(lists, func(l list) bool { return !strings.HasPrefix(l.name, brand) })
}

// drawLists writes the parts of a sheet's tables, and returns the relations to them.
// known are the workbook's tables, once a new one has needed them.
func (r *revision) drawLists(pen *draw.Pen, t *tab, known *[]list) (links []string) {
	for n, wanted := range t.content.Lists {
		name := brand + wanted.Name
		if len(t.lists) < len(t.content.Lists) {
			n = slices.IndexFunc(t.lists, func(l list) bool { return l.name == name })
		}
		var l list
		if n >= 0 {
			l = t.lists[n]
		} else {
			l = r.newList(name, known)
		}
		link, part := t.links.add(listPart)
		r.put(part, pen.List(wanted, l.name, l.id))
		links = append(links, link)
	}
	return links
}

// newList finds a name and an id that nothing in the workbook has.
func (r *revision) newList(wanted string, known *[]list) list {
	if *known == nil {
		*known = r.oldLists()
	}
	taken := func(name string) bool {
		for _, e := range r.Book.Child("definedNames").All("definedName") {
			if strings.EqualFold(e.Attr("name"), name) {
				return true
			}
		}
		return slices.ContainsFunc(*known, func(l list) bool { return strings.EqualFold(l.name, name) })
	}
	fresh := list{name: wanted, id: 1}
	for n := 2; taken(fresh.name); n++ {
		fresh.name = wanted + "_" + strconv.Itoa(n)
	}
	for _, l := range *known {
		fresh.id = max(fresh.id, l.id+1)
	}
	*known = append(*known, fresh)
	return fresh
}

// oldLists are all the tables of the old file.
func (r *revision) oldLists() []list {
	var lists []list
	for _, s := range r.Sheets {
		if s.Part == "" {
			continue
		}
		links, err := r.Relations(s.Part)
		r.fail(err)
		for _, link := range links.List {
			if link.Kind == listPart.relation {
				l, _ := readList(r.Package, link.Part)
				lists = append(lists, l)
			}
		}
	}
	return lists
}
