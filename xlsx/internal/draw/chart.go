package draw

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

const (
	// mostSeries and longestTitle are Excel's limits.
	mostSeries   = 255
	longestTitle = 255
	// mostLabelled is the most bars that have room for their figures.
	mostLabelled = 30
	// firstAxis starts the ids of our charts' axes.
	firstAxis = 719390000
)

// ChartMarks are the name of a sheet's chart n, from 0, and the id of its first
// axis. Programs that save the workbook again keep at least one of them.
func ChartMarks(n int) (name, axis string) {
	return "Kantor chart " + strconv.Itoa(n+1), strconv.Itoa(firstAxis + 2*n)
}

// Anchor places a sheet's chart n in a drawing part. It declares its own
// namespaces, so that it fits any. The id must be unique in that part, and link
// is the relation to the chart.
func (p *Pen) Anchor(s *sheet.Sheet, n, id int, link string) string {
	// A chart starts two points below its first row's edge, or its frame would also print on a page that ends there.
	const corner = `<xdr:col>%d</xdr:col><xdr:colOff>%d</xdr:colOff><xdr:row>%d</xdr:row>`
	const from, to = corner + `<xdr:rowOff>25400</xdr:rowOff>`, corner + `<xdr:rowOff>0</xdr:rowOff>`
	name, _ := ChartMarks(n)
	// A character is seven pixels wide, and a pixel 9,525 of a drawing's units.
	const character = 7 * 9525
	place, inset, outset := s.Charts[n].Place, int(character*s.Charts[n].Inset), int(character*s.Charts[n].Outset)
	return fmt.Sprintf(`<xdr:twoCellAnchor xmlns:xdr="%s" xmlns:a="%s"><xdr:from>`+from+`</xdr:from><xdr:to>`+to+`</xdr:to>`+
		`<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="%d" name="%s" descr="%s"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>`+
		`<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm><a:graphic><a:graphicData uri="%s">`+
		`<c:chart xmlns:c="%[12]s" xmlns:r="%s" r:id="%s"/></a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>`,
		p.Dialect.Anchors, p.Dialect.Drawing, place.Left-1, inset, place.Top-1, place.Right, outset, place.Bottom,
		id, name, markup.Escape(clip(s.Charts[n].Title, longestTitle)), p.Dialect.Chart, p.Dialect.Relations, link)
}

// Chart is the part of a sheet's chart n. It holds the values too, for viewers that do not calculate.
func (p *Pen) Chart(s *sheet.Sheet, n int) []byte {
	c := &s.Charts[n]
	b := fmt.Appendf(nil, `%s<c:chartSpace xmlns:c="%s" xmlns:a="%s"><c:roundedCorners val="0"/><c:chart>`,
		markup.Declaration, p.Dialect.Chart, p.Dialect.Drawing)
	if c.Title != "" {
		b = fmt.Appendf(b, `<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr sz="1200" b="1">%s</a:rPr><a:t>%s</a:t></a:r></a:p></c:rich></c:tx>`+
			`<c:overlay val="0"/></c:title>`, solid(navy), markup.Escape(clip(c.Title, longestTitle)))
	}
	b = fmt.Appendf(b, `<c:autoTitleDeleted val="%t"/><c:plotArea><c:layout/>`, c.Title == "")
	axisFormat, labelFormat := chartFormats(c)
	axis, source := firstAxis+2*n, cmp.Or(c.Source, s.Name)
	switch {
	case c.Lines:
		b = appendLines(b, source, c, axis)
	case c.Waterfall:
		b = appendWaterfall(b, source, c, axis)
	default:
		b = appendBars(b, source, c, axis, labelFormat)
	}
	b = appendAxes(b, c, axis, axisFormat)
	return fmt.Appendf(b, `</c:plotArea>%s<c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart><c:spPr>%s%s</c:spPr>`+
		`<c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr sz="900"><a:latin typeface="Calibri"/></a:defRPr></a:pPr></a:p></c:txPr></c:chartSpace>`,
		when(len(c.Series) > 1 && !c.Waterfall || c.Lines, `<c:legend><c:legendPos val="b"/><c:overlay val="0"/></c:legend>`), solid(white), line(hairline))
}

func appendBars(b []byte, sheetName string, c *sheet.Chart, axis int, format string) []byte {
	direction, grouping := "col", "clustered"
	if c.Horizontal {
		direction = "bar"
	}
	if c.Stacked {
		grouping = "stacked"
	}
	b = fmt.Appendf(b, `<c:barChart><c:barDir val="%s"/><c:grouping val="%s"/><c:varyColors val="0"/>`, direction, grouping)
	for i := range min(len(c.Series), mostSeries) {
		b = appendSeries(b, sheetName, c, i, format)
	}
	// The Strict schema allows a percent sign here, but Office writes none and its validator takes none.
	return fmt.Appendf(b, `<c:gapWidth val="60"/>%s<c:axId val="%d"/><c:axId val="%d"/></c:barChart>`,
		when(c.Stacked, `<c:overlap val="100"/>`), axis, axis+1)
}

func solid(colour string) string {
	return `<a:solidFill><a:srgbClr val="` + colour + `"/></a:solidFill>`
}

func line(colour string) string { return `<a:ln w="9525">` + solid(colour) + `</a:ln>` }

// chartFormats picks the number formats of the axis and of the bars' figures.
func chartFormats(c *sheet.Chart) (axis, label string) {
	largest := 0.0
	for _, series := range c.Series {
		for _, v := range series.Numbers {
			if math.Abs(v) > largest {
				largest = math.Abs(v)
			}
		}
	}
	switch {
	case c.Shares:
		return "0%", "0%"
	case largest >= 1000:
		return "#,##0", "#,##0"
	case largest >= 10:
		return "General", "#,##0.0"
	case largest >= 0.1:
		return "General", "0.00"
	}
	return "General", "General"
}

// labelled reports whether the bars carry their figures, and so need no scale.
func labelled(c *sheet.Chart) bool {
	return c.Horizontal && !c.Stacked && !c.Waterfall && len(c.Series)*len(c.LabelTexts) <= mostLabelled
}

func appendSeries(b []byte, sheetName string, c *sheet.Chart, i int, format string) []byte {
	series, colour := c.Series[i], bars[i%len(bars)]
	if c.Stacked && i > 0 && i == len(c.Series)-1 {
		// The last part of a stack is what is left over, such as idle time.
		colour = hairline
	}
	b = fmt.Appendf(b, `<c:ser><c:idx val="%d"/><c:order val="%[1]d"/><c:tx><c:v>%s</c:v></c:tx><c:spPr>%s</c:spPr><c:invertIfNegative val="0"/>`,
		i, markup.Escape(clip(series.Name, longestTitle)), solid(colour))
	if labelled(c) {
		b = fmt.Appendf(b, `<c:dLbls><c:numFmt formatCode="%s" sourceLinked="0"/>`+
			`<c:txPr><a:bodyPr wrap="none"/><a:p><a:pPr><a:defRPr/></a:pPr></a:p></c:txPr><c:dLblPos val="outEnd"/><c:showLegendKey val="0"/><c:showVal val="1"/>`+
			`<c:showCatName val="0"/><c:showSerName val="0"/><c:showPercent val="0"/><c:showBubbleSize val="0"/></c:dLbls>`, format)
	}
	return append(appendValues(b, sheetName, c, series), `</c:ser>`...)
}

// appendValues gives a series its labels and its numbers.
func appendValues(b []byte, sheetName string, c *sheet.Chart, series sheet.Series) []byte {
	b = fmt.Appendf(b, `<c:cat><c:strRef><c:f>%s</c:f><c:strCache><c:ptCount val="%d"/>`,
		markup.Escape(Reference(sheetName, absolute(c.Labels))), len(c.LabelTexts))
	for k, label := range c.LabelTexts {
		b = fmt.Appendf(b, `<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, k, markup.Escape(clip(label, longestTitle)))
	}
	b = fmt.Appendf(b, `</c:strCache></c:strRef></c:cat><c:val><c:numRef><c:f>%s</c:f><c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="%d"/>`,
		markup.Escape(Reference(sheetName, absolute(series.Values))), len(series.Numbers))
	for k, v := range series.Numbers {
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			b = fmt.Appendf(b, `<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, k, appendNumber(nil, v))
		}
	}
	return append(b, `</c:numCache></c:numRef></c:val>`...)
}

// appendAxes lists horizontal bars from the top down, as in their table, with the scale below them.
func appendAxes(b []byte, c *sheet.Chart, id int, format string) []byte {
	order, names, scale, crosses := "minMax", "b", "l", "autoZero"
	if c.Horizontal {
		order, names, scale, crosses = "maxMin", "l", "b", "max"
	}
	const ticks = `<c:majorTickMark val="none"/><c:minorTickMark val="none"/>`
	b = fmt.Appendf(b, `<c:catAx><c:axId val="%d"/><c:scaling><c:orientation val="%s"/></c:scaling><c:delete val="0"/><c:axPos val="%s"/>`+ticks+
		`<c:tickLblPos val="low"/><c:spPr>%s</c:spPr><c:crossAx val="%d"/><c:crosses val="autoZero"/><c:auto val="0"/><c:noMultiLvlLbl val="1"/></c:catAx>`,
		id, order, names, line(grey), id+1)
	return fmt.Appendf(b, `<c:valAx><c:axId val="%d"/><c:scaling><c:orientation val="minMax"/>%s</c:scaling><c:delete val="%t"/><c:axPos val="%s"/>`+
		`%s<c:numFmt formatCode="%s" sourceLinked="0"/>`+ticks+
		`<c:tickLblPos val="nextTo"/><c:spPr><a:ln><a:noFill/></a:ln></c:spPr><c:crossAx val="%d"/><c:crosses val="%s"/><c:crossBetween val="between"/></c:valAx>`,
		id+1, fromZero(c), labelled(c), scale, when(!labelled(c) && !c.Waterfall, `<c:majorGridlines><c:spPr>`+line(hairline)+`</c:spPr></c:majorGridlines>`), format, id, crosses)
}

// fromZero keeps zero on the scale. Left alone, a program cuts off bars of like
// length and so magnifies their difference.
func fromZero(c *sheet.Chart) string {
	if c.FreeScale {
		return ""
	}
	var positive, negative bool
	for _, series := range c.Series {
		for _, v := range series.Numbers {
			positive, negative = positive || v > 0, negative || v < 0
		}
	}
	return when(negative && !positive, `<c:max val="0"/>`) + when(!negative, `<c:min val="0"/>`)
}
