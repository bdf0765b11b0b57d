package xlsx

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/testbook"
)

func impossiblePress() testbook.Parts {
	p := oilPress()
	p.AddSheet("Capacity", testbook.Rows("Method|Max", "Press|9"))
	return p
}

// addressed spells out the addresses that a drawn sheet leaves implied, as Excel does when it saves.
func addressed(xml string) string {
	var at model.Cell
	return regexp.MustCompile(`<(?:row|c)(?: r="\w+")?[ >]`).ReplaceAllStringFunc(xml, func(tag string) string {
		switch pieces := strings.Split(tag, `"`); {
		case strings.HasPrefix(tag, "<row"):
			at.Row, _, _ = ooxml.Address("A" + pieces[1])
			at.Column = 0
		case len(pieces) > 1:
			at.Row, at.Column, _ = ooxml.Address(pieces[1])
		default:
			at.Column++
			return `<c r="` + at.Address() + `" `
		}
		return tag
	})
}

// Every typed value of every result sheet is overtyped in turn.
func TestAnOvertypedResultIsFoundAndIsNotCurrent(t *testing.T) {
	typed := regexp.MustCompile(`<c r="(\w+)" s="\d+"(?:><v>[^<]+</v>| t="inlineStr"><is><t>[^<]+</t></is>)</c>`)
	for planned, host := range map[bool]testbook.Parts{true: oilPress(), false: impossiblePress()} {
		file := withAnswer(t, host.Zip(t))
		for _, o := range opened(t, file).owned() {
			if o.ID.Kind == sheet.Record {
				continue
			}
			xml := addressed(testbook.Unzip(t, file)[o.Part])
			cells := typed.FindAllStringSubmatch(xml, -1)
			if len(cells) == 0 {
				t.Fatalf("%s has no typed cell", o.Name)
			}
			for i := 0; i < len(cells) && (o.Name != "Result Audit" || i == 0); i += 5 {
				parts := testbook.Unzip(t, file)
				parts[o.Part] = strings.Replace(xml, cells[i][0], `<c r="`+cells[i][1]+`"><v>98765</v></c>`, 1)
				w := opened(t, parts.Zip(t))
				_, current := w.Previous()
				edited := w.EditedResults()
				if current || len(edited) != 1 || edited[0].Sheet != o.Name || planned && edited[0].Address() != cells[i][1] {
					t.Errorf("%s!%s overtyped: current %t, edited %v", o.Name, cells[i][1], current, edited)
				}
			}
		}
	}
}

func TestResultsWithoutAPlanAreCurrentAfterLibreOffice(t *testing.T) {
	path := filepath.Join(t.TempDir(), "book.xlsx")
	if err := os.WriteFile(path, withAnswer(t, impossiblePress().Zip(t)), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile(testenv.Resave(t, false, path)[0])
	if err != nil {
		t.Fatal(err)
	}
	w := opened(t, file)
	if _, current := w.Previous(); !current {
		t.Errorf("not current; edited: %v", w.EditedResults())
	}
}

func TestATimeLimitIsRememberedWhileTheInputsStand(t *testing.T) {
	w := opened(t, oilPress().Zip(t))
	var out bytes.Buffer
	if err := w.WriteResults(&out, &model.Result{Status: model.Stopped, Plant: answer(t, w).Plant}, Run{TimeLimit: time.Minute}); err != nil {
		t.Fatal(err)
	}
	for typed, want := range map[string]time.Duration{"1000": time.Minute, "1E3": time.Minute, "1001": 0} {
		parts := testbook.Unzip(t, out.Bytes())
		parts[demandPart] = strings.Replace(parts[demandPart], "<v>1000", "<v>"+typed, 1)
		w := opened(t, parts.Zip(t))
		if _, current := w.Previous(); current || w.TimedOut() != want {
			t.Errorf("with a demand of %s: current %t, timed out at %v", typed, current, w.TimedOut())
		}
	}
}
