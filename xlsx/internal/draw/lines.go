package draw

import (
	"fmt"
	"math"
	"slices"

	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// mostMarked is the most points of a line that have room for a dot each.
const mostMarked = 24

// limitColours tell a chart's upper and lower bounds apart.
var limitColours = [...]string{red, grey}

func appendLines(b []byte, sheetName string, c *sheet.Chart, axis int) []byte {
	b = append(b, `<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/>`...)
	limits := 0
	for i, series := range c.Series[:min(len(c.Series), mostSeries)] {
		colour, width, symbol := bars[(i-limits)%len(bars)], 22225, "circle"
		if series.Limit {
			colour, width, symbol = limitColours[limits%len(limitColours)], 15875, "dash"
			limits++
		}
		marker := `<c:symbol val="none"/>`
		// A point between two gaps would be invisible without its dot.
		if slices.ContainsFunc(series.Numbers, math.IsNaN) || !series.Limit && len(series.Numbers) <= mostMarked {
			marker = `<c:symbol val="` + symbol + `"/><c:size val="5"/><c:spPr>` + solid(colour) + line(colour) + `</c:spPr>`
		}
		b = fmt.Appendf(b, `<c:ser><c:idx val="%d"/><c:order val="%[1]d"/><c:tx><c:v>%s</c:v></c:tx><c:spPr><a:ln w="%d">%s%s</a:ln></c:spPr><c:marker>%s</c:marker>`,
			i, markup.Escape(clip(series.Name, longestTitle)), width, solid(colour), when(series.Limit, `<a:prstDash val="dash"/>`), marker)
		b = append(appendValues(b, sheetName, c, series), `<c:smooth val="0"/></c:ser>`...)
	}
	return fmt.Appendf(b, `<c:marker val="1"/><c:axId val="%d"/><c:axId val="%d"/></c:lineChart>`, axis, axis+1)
}
