package draw

import (
	"fmt"
	"math"

	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// appendWaterfall draws a bar from each value of the first series to that of the second. Only Excel 2016 and
// later have such a chart, so it is made of plain bars from zero that lie on each other: the longer one is
// coloured and the shorter one blanks it out. Either may be the shorter, so the first series is drawn again on top.
func appendWaterfall(b []byte, sheetName string, c *sheet.Chart, axis int) []byte {
	const unseen = `<a:noFill/><a:ln><a:noFill/></a:ln>`
	from, to := c.Series[0], c.Series[1]
	b = append(b, `<c:barChart><c:barDir val="bar"/><c:grouping val="clustered"/><c:varyColors val="0"/>`...)
	for layer, series := range []sheet.Series{from, to, from} {
		b = fmt.Appendf(b, `<c:ser><c:idx val="%d"/><c:order val="%[1]d"/><c:tx><c:v>%s</c:v></c:tx><c:spPr>%s</c:spPr><c:invertIfNegative val="0"/>`,
			layer, markup.Escape(series.Name), unseen)
		for k, own := range series.Numbers {
			start, end := from.Numbers[k], to.Numbers[k]
			look := solid(waterfallColour(end-start, k == len(series.Numbers)-1))
			covers := start*end > 0 && math.Abs(own) == min(math.Abs(start), math.Abs(end))
			switch {
			case covers:
				look = solid(white) + line(white)
			case layer == 2:
				look = unseen
			}
			b = fmt.Appendf(b, `<c:dPt><c:idx val="%d"/><c:invertIfNegative val="0"/><c:bubble3D val="0"/><c:spPr>%s</c:spPr></c:dPt>`, k, look)
		}
		b = append(appendValues(b, sheetName, c, series), `</c:ser>`...)
	}
	return fmt.Appendf(b, `<c:gapWidth val="40"/><c:overlap val="100"/><c:axId val="%d"/><c:axId val="%d"/></c:barChart>`, axis, axis+1)
}

// waterfallColour tells a rise from a fall, and both from the total, which is the last bar.
func waterfallColour(effect float64, total bool) string {
	switch {
	case total:
		return grey
	case effect > 0:
		return bars[1]
	}
	return bars[0]
}
