package splice

import (
	"encoding/base64"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/testbook"
)

func TestOwnership(t *testing.T) {
	const plan = "xl/worksheets/sheet3.xml"
	type figures = map[string]float64
	rename := func(p testbook.Parts, to string) { p.Replace(testbook.Book, "Result Plan", to) }
	duplicate := func(p testbook.Parts, name string) string {
		part := p.AddSheet(name, "")
		p[part] = p[plan]
		return part
	}
	discard := func(p testbook.Parts) {
		p.Replace(testbook.Book, match(p, testbook.Book, `<sheet name="Result Plan"[^>]*>`), "")
		p.Replace(testbook.Book, "'Result Plan'!", "#REF!")
	}
	// Sheets of the first run show 1, and those of the second 2.
	for name, c := range map[string]struct {
		change func(p testbook.Parts)
		want   figures
	}{
		"renamed": {func(p testbook.Parts) {
			p.Replace(testbook.Book, "'Result Plan'", "'Ann''s plan!'")
			rename(p, "Ann's plan!")
		}, figures{"Ann's plan!": 2}},
		"renamed by a library that leaves names alone": {func(p testbook.Parts) {
			p.Replace(testbook.Book, `name="Result Plan"`, `name="Output"`)
		}, figures{"Output": 2}},
		"renamed to be an input": {func(p testbook.Parts) { rename(p, "Draft") }, figures{"Draft": 1, "Result Plan": 2}},
		"moved": {func(p testbook.Parts) {
			tab := match(p, testbook.Book, `<sheet name="Result Plan"[^>]*>`)
			p.Replace(testbook.Book, tab, "")
			p.Replace(testbook.Book, "<sheets>", "<sheets>"+tab)
		}, figures{"Result Plan": 2}},
		"with another footer":   {func(p testbook.Parts) { p.Replace(plan, "8Kantor", "8Draft") }, figures{"Result Plan": 2}},
		"without its code name": {func(p testbook.Parts) { p.Replace(plan, match(p, plan, ` codeName="\w+"`), "") }, figures{"Result Plan": 2}},
		"copied by Excel": {func(p testbook.Parts) {
			p.Replace(duplicate(p, "Result Plan (2)"), `R"><tabColor`, `R1"><tabColor`)
			p.Before(testbook.Book, "</definedNames>", `<definedName name="_Kantor_Plan" localSheetId="3" hidden="1">'Result Plan (2)'!$1:$1048576</definedName>`)
		}, figures{"Result Plan": 2, "Result Plan (2)": 1}},
		"copied byte for byte": {func(p testbook.Parts) { duplicate(p, "March") }, figures{"Result Plan": 2, "March": 1}},
		"copied, and the original deleted": {func(p testbook.Parts) {
			discard(p)
			duplicate(p, "Result Plan")
		}, figures{"Result Plan": 1, "Result Plan (2)": 2}},
		"replaced by a sheet of the user's, with the name left over": {func(p testbook.Parts) {
			p[plan] = `<worksheet xmlns="` + testbook.Main + `">` + testbook.Rows("a|b", "c|9") + "</worksheet>"
		}, figures{"Result Plan": 9, "Result Plan (2)": 2}},
		"its cells cut to a sheet of the user's": {func(p testbook.Parts) {
			p.Replace(testbook.Book, "'Result Plan'!$1:$1048576", "Notes!$1:$1048576")
		}, figures{"Result Plan": 2}},
		"copied from another workbook, with the record": {func(p testbook.Parts) {
			p.Replace(testbook.Book, match(p, testbook.Book, `<sheet name="Result Summary"[^>]*>`), "")
			p.Replace(testbook.Book, match(p, testbook.Book, `<definedName name="_Kantor_Summary".*?</definedName>`), "")
		}, figures{"Result Plan": 1, "Result Plan (2)": 2}},
	} {
		t.Run(name, func(t *testing.T) {
			p := solve(t, plain(), 1)
			c.change(p)
			c.want["Notes"], c.want["Result Summary"] = 0, 2
			if got := tabs(t, solve(t, solve(t, p, 3), 2)); !maps.Equal(got, c.want) {
				t.Errorf("got %v, want %v", got, c.want)
			}
		})
	}
}

func TestAUsersSheetWithOurNameIsNeverReplaced(t *testing.T) {
	host := plain()
	host.AddSheet("RESULT plan", testbook.Rows("a|b", "c|9"))
	host.AddSheet("Result Plan (2)", testbook.Rows("a|b", "c|8"))
	solved := solve(t, solve(t, host, 1), 2)
	solved.Kept(t, host)
	want := map[string]float64{"Notes": 0, "RESULT plan": 9, "Result Plan (2)": 8, "Result Plan (3)": 2, "Result Summary": 2}
	if got := tabs(t, solved); !maps.Equal(got, want) {
		t.Error(got)
	}
}

func TestNamesFitATab(t *testing.T) {
	p, _, _ := open(t, plain().Zip(t))
	namer, long := NewNamer(p, nil), strings.Repeat("я", 40)
	first, second := namer(sheet.ID{Kind: sheet.Plan}, long), namer(sheet.ID{Kind: sheet.Plan, Page: 1}, long)
	if first != strings.Repeat("я", 31) || second != strings.Repeat("я", 27)+" (2)" || namer(sheet.ID{Kind: sheet.Plan}, "other") != first {
		t.Errorf("%s and %s", first, second)
	}
}

func TestTheRecordNoticesAnyChange(t *testing.T) {
	for name, change := range map[string]func(testbook.Parts){
		"nothing":     func(testbook.Parts) {},
		"a cell":      func(p testbook.Parts) { p.Replace(usersSheet, "<v>7", "<v>8") },
		"a format":    func(p testbook.Parts) { p.Replace(testbook.Styles, `numFmtId="0"`, `numFmtId="9"`) },
		"a tab":       func(p testbook.Parts) { p.Replace(testbook.Book, "Notes", "Demand") },
		"a new sheet": func(p testbook.Parts) { p.AddSheet("Supply", "") },
	} {
		// The stamp follows the order of the parts, which Zip sets.
		parts := solve(t, solve(t, plain(), 1), 2)
		change(parts)
		if p, record, _ := open(t, parts.Zip(t)); record.Untouched(p) != (name == "nothing") {
			t.Errorf("after changing %s, untouched is %t", name, record.Untouched(p))
		}
	}
}

func TestTheRecordFitsAFormula(t *testing.T) {
	record := Record{Format: format, Outcome: Outcome{Problem: Problem{Message: strings.Repeat(`<"`, 5000)}}}
	for range 24 {
		record.Sheets = append(record.Sheets, listed{sheet.Sensitivity, 10, "Kantor01234567R"})
	}
	formula, err := record.formula()
	if err != nil || len(formula) > 8192 {
		t.Errorf("%d characters, error %v", len(formula), err)
	}
	for piece := range strings.SplitSeq(formula, "&") {
		if len(piece) > 255+len(`""`) {
			t.Errorf("a text of %d characters", len(piece))
		}
	}
}

func TestFormats(t *testing.T) {
	read := func(stored string) (*Record, error) {
		parts := plain()
		parts.Before(testbook.Book, "</workbook>", `<definedNames><definedName name="_Kantor_Run">"`+
			base64.RawStdEncoding.EncodeToString([]byte(stored))+`"</definedName></definedNames>`)
		p, err := ooxml.Open(parts.Zip(t))
		if err != nil {
			t.Fatal(err)
		}
		return ReadRecord(p)
	}
	r, err := read(`{"format":1,"status":"invalid","problem":{"severity":"error","sheet":"Cost","row":3,"column":2,"message":"m"},` +
		`"fingerprint":"f","sheets":[{"kind":"Plan","page":1,"code":"c"}],"stamp":"s","later":true}`)
	if err != nil || !reflect.DeepEqual(r.Outcome, Outcome{Status: model.Invalid, Problem: Problem{model.Error, "Cost", 3, 2, "m"}, Fingerprint: "f"}) || r.Sheets[0] != (listed{sheet.Plan, 1, "c"}) {
		t.Errorf("format 1 reads as %+v, %v", r, err)
	}
	if _, err := read(`{"sheets":"of another type","format":` + strconv.Itoa(format+1) + `}`); err == nil || !strings.Contains(err.Error(), "Update Kantor") {
		t.Errorf("a later format gives %v", err)
	}
	if r, err := read(`{"format":1,"sta`); r != nil || err != nil {
		t.Errorf("a torn record gives %v, %v", r, err)
	}
}

func TestSheetsAreKnownAfterLibreOffice(t *testing.T) {
	host := plain()
	host.AddSheet("Mine", `<sheetData><row r="1"><c r="A1"><v>0</v></c></row><row r="2"><c r="A2"><v>0</v></c><c r="B2"><f>'Result Plan'!B2*10</f><v>0</v></c></row></sheetData>`)
	file, sizes := host.Zip(t), []int(nil)
	for run := 1.0; run <= 3; run++ {
		path := filepath.Join(t.TempDir(), "book.xlsx")
		if err := os.WriteFile(path, solveFile(t, file, run), 0o600); err != nil {
			t.Fatal(err)
		}
		var err error
		if file, err = os.ReadFile(testenv.Resave(t, true, path)[0]); err != nil {
			t.Fatal(err)
		}
		parts := testbook.Unzip(t, file)
		if got := tabs(t, parts); !maps.Equal(got, map[string]float64{"Notes": 0, "Mine": 10 * run, "Result Summary": run, "Result Plan": run}) {
			t.Fatalf("after run %v: %v", run, got)
		}
		sizes = append(sizes, parts.Size())
	}
	if sizes[2] > sizes[1]+32 {
		t.Errorf("the file grows: %v", sizes)
	}
}
