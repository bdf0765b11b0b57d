package splice

import (
	"io"
	"slices"

	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// stays says, for each kind of link that a result sheet may have, whether it
// outlives the cells. The rest is refused.
var stays = map[string]bool{
	"comments": true, "threadedComment": true, "vmlDrawing": true, "drawing": true,
	"hyperlink": false, "printerSettings": false, "customProperty": false, "namedSheetView": false,
}

// tab is a result sheet on its way into the file.
type tab struct {
	Owned
	content *sheet.Sheet
	links   *links
	// drawing is nil unless there is something in it.
	drawing *drawing
	// lists are the Excel tables that the last run put on it.
	lists []list
}

// drawing is the part that places a sheet's charts and pictures.
type drawing struct {
	*markup.Editor
	links *links
}

// clear lets go of all that an earlier run put on a sheet. The user's comments,
// charts and pictures there stay.
func (r *revision) clear(t *tab) {
	t.links = r.oldLinks(t.Part)
	if part := t.links.target(t.frame.Drawing); r.File(part) != nil {
		t.drawing = r.clearDrawing(part)
	}
	if t.drawing == nil {
		t.frame.Drawing = ""
	}
	if t.links.target(t.frame.Notes) == "" {
		t.frame.Notes = ""
	}
	t.lists = ownLists(r.Package, t.Owned, t.links.list)
	t.links.drop(func(link ooxml.Relation) bool {
		if link.Kind == "drawing" || link.Kind == "vmlDrawing" {
			return link.ID != t.frame.Drawing && link.ID != t.frame.Notes
		}
		return !stays[link.Kind]
	})
}

// clearDrawing takes our charts out of a drawing. It is nil if nothing else is there.
func (r *revision) clearDrawing(part string) *drawing {
	root, err := r.Tree(part)
	if r.fail(err); err != nil {
		return nil
	}
	d := &drawing{markup.Edit(root), r.oldLinks(part)}
	// A chart that the user has grouped with something else is theirs.
	charts := slices.DeleteFunc(slices.Clone(root.Children), func(anchor *markup.Element) bool {
		return anchor.Child("graphicFrame").Find("chart") == nil
	})
	left := len(root.Children)
	for n := range len(charts) {
		if i := r.findChart(d, charts, n); i >= 0 {
			id := charts[i].Find("chart").Link()
			d.Remove(charts[i])
			d.links.drop(func(link ooxml.Relation) bool { return link.ID == id })
			charts, left = slices.Delete(charts, i, i+1), left-1
		}
	}
	if left == 0 {
		return nil
	}
	return d
}

// findChart is the first of the anchors with a mark of our chart n, or -1. A copy comes after its original.
func (r *revision) findChart(d *drawing, anchors []*markup.Element, n int) int {
	name, axis := draw.ChartMarks(n)
	if i := slices.IndexFunc(anchors, func(e *markup.Element) bool { return e.Find("cNvPr").Attr("name") == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(anchors, func(e *markup.Element) bool {
		// A chart that cannot be read is not ours.
		chart, _ := r.Tree(d.links.target(e.Find("chart").Link()))
		return chart.Find("axId").Attr("val") == axis
	})
}

// draw writes a sheet and its charts.
func (r *revision) draw(pen *draw.Pen, t *tab, known *[]list) {
	if t.drawing == nil && len(t.content.Charts) > 0 {
		var part string
		t.frame.Drawing, part = t.links.add(drawingPart)
		t.drawing = &drawing{markup.Create(`<xdr:wsDr xmlns:xdr="` + r.Dialect.Anchors + `"/>`), r.newLinks(part, ooxml.Relations{})}
	}
	if d := t.drawing; d != nil {
		shape := max(1, lastShape(d.Root))
		for n := range t.content.Charts {
			link, part := d.links.add(chartPart)
			r.put(part, pen.Chart(t.content, n))
			d.Append(d.Root, pen.Anchor(t.content, n, shape+1+n, link))
		}
		r.save(d.links.part, d.Editor)
		d.links.save()
	}
	lists := r.drawLists(pen, t, known)
	t.links.save()
	active := r.Book.Child("bookViews").Child("workbookView").Int("activeTab", 0)
	r.write(t.Part, func(w io.Writer) error { return pen.Worksheet(w, t.content, t.frame, t.index == active, lists...) })
}

// lastShape is the highest id of a shape within e.
func lastShape(e *markup.Element) int {
	last := 0
	if e.Name == "cNvPr" {
		last = e.Int("id", 0)
	}
	for _, child := range e.Children {
		last = max(last, lastShape(child))
	}
	return last
}
