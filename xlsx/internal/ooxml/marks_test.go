package ooxml

import (
	"testing"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/testbook"
)

func TestFormulasThatSumUp(t *testing.T) {
	const down, across = grid.Refers | grid.SumsColumn, grid.Refers | grid.SumsRow
	for formula, want := range map[string]grid.Marks{
		"60/15": 0, "Sales!A1*4": grid.Refers, "D2": grid.Refers, "D2*D3": grid.Refers, "SUM(Sales!D2:D4)": grid.Refers, "SUM(A1:B2)": grid.Refers,
		"SUM(D2:D4)/2": grid.Refers, "24-D2": grid.Refers, "SUM(D2:D4)": down, "+D2+$D$3": down, "SUBTOTAL(109,D2:D4)": down, "AVERAGE(B5:C5)": across, "B5+C5": across,
	} {
		if got := formulaMarks([]byte(formula), 5, 4); got != want {
			t.Errorf("%s in D5 has the marks %b, want %b", formula, got, want)
		}
	}
}

func TestCaptionsOfFormats(t *testing.T) {
	for code, want := range map[string]grid.Caption{
		"#,##0.00_);[Red](#,##0.00)": {}, `0"%"`: {Text: "%"}, `0.0\%`: {Text: "%"}, `#,##0\ [$₽-419]`: {Text: "₽"}, `"$"#,##0,"k"`: {Text: "$ k", Thousands: 1},
		`0\ \т`: {Text: "т"}, `0.0,,`: {Thousands: 2}, `-0`: {Text: "-"}, `+0;-0`: {Text: "+"}, "0.0E+00": {}, `_-* #,##0_-;\-* #,##0_-`: {}, `[>999]0,"k";0`: {}, "[Blue]General": {}, "0.00E-00": {},
	} {
		if marks, got := captionOf(code); got != want || marks.Has(grid.Captioned) != (want != grid.Caption{}) {
			t.Errorf("%s shows %+v, want %+v", code, got, want)
		}
	}
}

func TestWhatACellShows(t *testing.T) {
	const raised, struck = `<rPr><vertAlign val="superscript"/></rPr>`, `<rPr><strike/></rPr>`
	for _, c := range []struct {
		xml, caption string
		marks        grid.Marks
	}{
		{`<c t="inlineStr"><is><r><t>60</t></r><r>` + raised + `<t>1</t></r></is></c>`, "60", grid.Raised},
		{`<c t="inlineStr"><is><r>` + struck + `<t>100</t></r><r><t> 120</t></r></is></c>`, " 120", grid.Amended},
		{`<c t="inlineStr"><is><r>` + struck + `<t>Cheese</t></r></is></c>`, "", grid.Struck},
		{`<c t="inlineStr"><is><r><rPr><strike val="0"/></rPr><t>Cheese</t></r></is></c>`, "", 0},
		{`<c s="4"><v>3</v></c>`, "days", grid.Captioned},
		{`<c s="5"><v>3</v></c>`, "", grid.Struck},
		{`<c s="5" t="s"><v>0</v></c>`, "", grid.Struck},
	} {
		parts := book(`<sheetData><row>` + c.xml + `</row></sheetData>`)
		parts.Before(testbook.Styles, "</fonts>", `<font><strike/></font>`)
		parts.Before(testbook.Styles, "</cellXfs>", `<xf fontId="1"/>`)
		g, err := gridOf(t, parts)
		if err != nil || g.Rows[0].Cells[0].Marks != c.marks || g.Caption(1, 1).Text != c.caption {
			t.Errorf("%s gives %+v, %v", c.xml, g, err)
		}
	}
}
