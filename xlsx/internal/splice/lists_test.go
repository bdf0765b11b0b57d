package splice

import (
	"slices"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/testbook"
)

// withData writes a sheet whose Excel table has so many rows.
func withData(t *testing.T, parts testbook.Parts, rows int) (testbook.Parts, error) {
	t.Helper()
	p, _, owned := open(t, parts.Zip(t))
	if err := Writable(p, owned); err != nil {
		return nil, err
	}
	id := sheet.ID{Kind: sheet.Data}
	data := &sheet.Sheet{
		ID: id, Name: NewNamer(p, owned)(id, "Result Data"),
		Rows:  slices.Values([]sheet.Row{{Cells: []sheet.Cell{{Type: sheet.Text, Text: "Amount"}}}}),
		Lists: []sheet.List{{Name: "Data", Area: sheet.Area{Top: 1, Left: 1, Bottom: 1 + rows, Right: 1}, Heads: []string{"Amount"}}},
	}
	file, err := Write(p, owned, []*sheet.Sheet{data}, Outcome{Status: model.Optimal})
	if err != nil {
		t.Fatal(err)
	}
	return testbook.Unzip(t, file), nil
}

func listsOf(t *testing.T, parts testbook.Parts) []list {
	t.Helper()
	p, err := ooxml.Open(parts.Zip(t))
	if err != nil {
		t.Fatal(err)
	}
	return (&revision{Package: p}).oldLists()
}

func TestOurTableKeepsItsNameAndFollowsItsRows(t *testing.T) {
	first, _ := withData(t, plain(), 2)
	ours := listsOf(t, first)
	if len(ours) != 1 || ours[0].name != "KantorData" {
		t.Fatalf("the tables are %+v", ours)
	}
	first[ours[0].part] = strings.ReplaceAll(first[ours[0].part], "KantorData", "Plan2027")
	second, err := withData(t, first, 5)
	if err != nil {
		t.Fatal(err)
	}
	if now := listsOf(t, second); len(now) != 1 || now[0].name != "Plan2027" || now[0].id != ours[0].id || !strings.Contains(second[now[0].part], `ref="A1:A6"`) {
		t.Errorf("the tables are %+v", now)
	}
}

func TestATableOfTheUsersBesideOursIsNeverDestroyed(t *testing.T) {
	parts, _ := withData(t, plain(), 2)
	part := listsOf(t, parts)[0].part
	parts[part] = strings.NewReplacer("KantorData", "Mine", "A1:A3", "M1:M3").Replace(parts[part])
	if _, err := withData(t, parts, 2); err == nil {
		t.Error("the sheet is replaced")
	}
}

func TestANewTableTakesNoNameThatIsInUse(t *testing.T) {
	parts := plain()
	parts.Replace(testbook.Book, "</sheets>", `</sheets><definedNames><definedName name="kantordata">1</definedName></definedNames>`)
	solved, _ := withData(t, parts, 1)
	if now := listsOf(t, solved); len(now) != 1 || now[0].name != "KantorData_2" {
		t.Errorf("the tables are %+v", now)
	}
}
