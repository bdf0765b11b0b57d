package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// narrowestRest is the least room for a column of sentences that takes the Rest.
	narrowestRest    = 36
	narrowestPage    = 88
	narrowestOnePage = 132
	// widestLine is the most characters that a screen shows across.
	widestLine = 170
	// widestUnsplit is the widest page that counts as one, on a screen and on paper.
	widestUnsplit = 1.25 * widestLine
	// narrowestStep is the least width of one step of a Scale.
	narrowestStep     = 2.5
	widestBeforeScale = 22
)

// widths are those of a sheet's columns.
type widths []float64

// widen makes n columns from left on at least need wide together.
func (w *widths) widen(left, n int, need float64) {
	const grain = 0.25
	for len(*w) < left+n-1 {
		*w = append(*w, 0)
	}
	span := (*w)[left-1 : left+n-1]
	lack := max(0, need-floats.Sum(span)) / float64(n)
	for k := range span {
		span[k] = grain * math.Ceil((span[k]+lack)/grain)
	}
}

// widenRest makes the columns from left on at least need wide together, by widening the last.
func (w *widths) widenRest(left int, need float64) {
	w.widen(left, 1, 0)
	last := len(*w)
	w.widen(last, 1, need-floats.Sum((*w)[left-1:last-1]))
}

// widths gives each of the sheet's columns what the most demanding table asks for.
// Single columns go first, so that spans add only what is still lacking.
func (p *Page) widths() []float64 {
	var w widths
	scaleLeft, steps := 1, 0
	for _, t := range p.Tables {
		for _, c := range t.Columns {
			switch {
			case c.Scale != nil:
				scaleLeft, steps = t.left(c), c.Span
				w.widen(scaleLeft, steps, narrowestStep*float64(steps))
			case c.Span == 0:
				w.widen(t.left(c), 1, c.fitted.width)
			default:
				w.widen(t.left(c), max(1, c.Span), 0)
			}
		}
	}
	for _, t := range p.Tables {
		for _, c := range t.Columns {
			switch left := t.left(c); {
			case c.Span == Rest:
				w.widenRest(left, min(c.fitted.width, narrowestRest))
			case c.Span > 0 && steps > 0:
				w.widen(left, c.Span, c.fitted.least)
			case c.Span > 0:
				w.widen(left, c.Span, c.fitted.width)
			}
		}
	}
	// The steps of a scale are equally wide, and names leave them most of the page.
	if steps > 0 {
		for k := range scaleLeft - 1 {
			w[k] = min(w[k], widestBeforeScale)
		}
		scale := w[scaleLeft-1 : scaleLeft-1+steps]
		widest := slices.Max(scale)
		for k := range scale {
			scale[k] = widest
		}
	}
	if 0 < p.Names && p.Names+1 < len(w) {
		// The first of the shared columns may hold totals, which are wider than the rest.
		shared := w[p.Names+1:]
		widest := slices.Max(shared)
		for k := range shared {
			shared[k] = widest
		}
	}
	for _, t := range p.Tables {
		if len(t.Drawings) > 1 && !p.OnePage {
			w.widen(1, max(len(w), len(t.Drawings)), narrowestOnePage)
		}
	}
	if p.OnePage {
		// Longer lines are fewer, and so shrink less.
		w.widenRest(1, narrowestOnePage)
	}
	if 0 < p.Names && p.Names < len(w) && p.split(w) {
		w.widen(1, p.Names, min(longestName, p.titleWidth()))
	}
	w.widen(1, max(1, len(w)), narrowestPage)
	return w
}

// split reports whether a page with Names is printed on several pages across. A year's months and their totals never are.
func (p *Page) split(widths []float64) bool {
	const mostUnsplit = 12 + 2
	return floats.Sum(widths) > widestUnsplit && len(widths)-p.Names > mostUnsplit
}

// titleWidth is the room that the widest title takes. Printed pages that repeat narrower columns would cut it.
func (p *Page) titleWidth() float64 {
	const section = 1.15
	width := headline * textWidth(p.Title)
	for _, t := range p.Tables {
		width = max(width, section*textWidth(t.Title))
	}
	return width
}

// frame is the part of a sheet's width that its notes, sentences and charts take.
type frame struct {
	// start and edge are the first and the last column.
	start, edge int
	// across is the number of printed pages that the width takes, or zero if that is left open.
	across int
}

// frame keeps the notes of a page with Names on its first printed page, and clear
// of the names, which every later page repeats and which would show a strip of them.
func (p *Page) frame(widths []float64) frame {
	if p.Names == 0 || p.Names >= len(widths) {
		return frame{start: 1, edge: edge(widths)}
	}
	if !p.split(widths) {
		return frame{1, len(widths), 1}
	}
	shared := floats.Sum(widths[p.Names:])
	across := math.Ceil(shared / max(narrowestPage, widestLine-floats.Sum(widths[:p.Names])))
	f := frame{p.Names + 1, p.Names + 1, int(across)}
	for width := widths[p.Names]; f.edge < len(widths) && width+widths[f.edge] <= shared/across; f.edge++ {
		width += widths[f.edge]
	}
	return f
}

// edge is the number of columns that a screen shows. A page that is only a
// little wider counts whole.
func edge(widths []float64) int {
	n := len(widths)
	if floats.Sum(widths) <= widestUnsplit {
		return n
	}
	for width := floats.Sum(widths); n > 1 && width > widestLine; n-- {
		width -= widths[n-1]
	}
	return n
}
