package draw

import (
	"fmt"
	"strings"
	"testing"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// withEveryStyle is the styles part once every look was asked for.
func withEveryStyle(t *testing.T, pen *Pen) *markup.Element {
	t.Helper()
	for role := range sheet.Swatch + sheet.Swatches {
		for format := range numberFormats {
			pen.Styles.index(sheet.Style{Role: role, Format: sheet.Format(format)}, false)
		}
	}
	part, err := pen.Styles.Part()
	if err != nil {
		t.Fatal(err)
	}
	root, err := markup.Parse(part)
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func TestStylesStayWithinWhatOfficeLoads(t *testing.T) {
	for room := range 4 {
		var formats, fonts strings.Builder
		for i := range mostNumberFormats - room - 1 {
			fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="0.0x%[1]d"/>`, firstCustomFormat+i)
		}
		for i := range mostFonts - room {
			fmt.Fprintf(&fonts, `<font><name val="Face %d"/></font>`, i)
		}
		root := withEveryStyle(t, newPen(t, "<styleSheet><numFmts>"+formats.String()+"</numFmts><fonts>"+fonts.String()+
			`</fonts><dxfs><dxf><numFmt numFmtId="900" formatCode="0.0y"/></dxf></dxfs></styleSheet>`))
		listed := root.Child("numFmts").All("numFmt")
		if got := len(root.Child("fonts").Children); got != mostFonts || len(listed)+1 != mostNumberFormats {
			t.Errorf("with room for %d: %d fonts and %d number formats", room, got, len(listed)+1)
		}
		defined := map[int]bool{}
		for _, e := range listed {
			defined[e.Int("numFmtId", 0)] = true
		}
		for _, xf := range root.Child("cellXfs").Children {
			if id := xf.Int("numFmtId", 0); id >= firstCustomFormat && !defined[id] || xf.Int("fontId", 0) >= mostFonts {
				t.Fatalf("with room for %d: a style has %v", room, xf.Attrs)
			}
		}
	}
}

func TestUnroundedStylesHideNoDigit(t *testing.T) {
	pen := newPen(t, "<styleSheet/>")
	pen.Styles.Unrounded = true
	root := withEveryStyle(t, pen)
	clock := pen.Styles.formatID(numberFormats[sheet.Clock])
	for _, xf := range root.Child("cellXfs").Children {
		if id := xf.Int("numFmtId", 0); id != 0 && id != clock {
			t.Errorf("a style has the number format %d", id)
		}
	}
}

func TestAStrictChartHasNoPercentSign(t *testing.T) {
	pen := &Pen{Dialect: ooxml.Strict}
	if part := string(pen.Chart(&sheet.Sheet{Charts: []sheet.Chart{{Stacked: true}}}, 0)); strings.Contains(part, "%") || !strings.Contains(part, "gapWidth") {
		t.Error(part)
	}
}
