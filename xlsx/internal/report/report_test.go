package report

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"kantor/model"
	"kantor/xlsx/internal/sheet"
)

// works has both halves, a draft, draft hours and a warning, so that it fills nearly every sheet.
const works = kilns + `
[Rates]
Mill | Old kiln | 2
Mill | New kiln | 4
[Machines]
Mill | 2 | 3
[Shifts]
Day   | 8 | 2
Night | 8
[Settings]
Horizon | 40
[Draft hours]
Mill | Old kiln | 10
[Cost]
Idle | 1
`

func inputs() map[string]*model.Input {
	return map[string]*model.Input{
		"works":      withScenarios(typed(works)),
		"units":      typed(kilns + "[Settings]\nWhole units"),
		"profit":     typed(chairs + "[Draft]\nMake | 40"),
		"least time": typed(nightTrap),
		"no plan":    typed(nightTrap + foremansLoading + "[Settings]\nHorizon | 120"),
		"endless":    typed(strings.Replace(chairs, "| 100 |", "| |", 1)),
		"invalid":    typed(chairs + "[Yield]\nMaek | Wood | 1"),
		"crews":      typed(strings.NewReplacer("| 3\n", "\n", "8 | 1\n", "8\n").Replace(nightTrap) + "[Settings]\nHorizon | 160\nGoal | fewest workers"),
		"year":       typed(year + "[Draft]\nMake | 90"),
		"late":       typed(late),
		"stages":     typed(stages),
		"feed":       typed(feed),
		"depots":     typed(depots),
		"mills":      withScenarios(typed(mills)),
		"tight year": typed(year + "[Demand]\nOil | 500 @ Mar"),
	}
}

func TestSheetNames(t *testing.T) {
	in := inputs()["works"]
	for language, want := range map[model.Language]string{
		model.English: "Result Summary, Result Scenarios, Result Plan, Result Balance, Result Draft, Result Loading, " +
			"Result Shifts, Result Timetable, Result Costs, Result Sensitivity, Result Problems, Result Audit",
		model.Russian: "Результат Сводка, Результат Сценарии, Результат План, Результат Баланс, Результат Проект, Результат Загрузка, " +
			"Результат Смены, Результат Расписание, Результат Себестоимость, Результат Чувствительность, Результат Замечания, Результат Проверка",
	} {
		in.Language = language
		if got := strings.Join(append(solved(t, in).names(), TabName(language, sheet.Audit)), ", "); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

// The English headers are pinned with the figures under them.
func TestRussianHeaders(t *testing.T) {
	var got []string
	for _, name := range []string{"works", "no plan", "endless"} {
		in := inputs()[name]
		in.Language = model.Russian
		b := solved(t, in)
		for _, s := range b.Sheets {
			lines := b.lines(s.ID.Kind)
			for i, row := range b.rows[s.Name] {
				line, isAxis := s.Name+": "+lines[i], strings.Contains(lines[i], "| 0 ч |")
				if len(row) > 0 && row[0].Style.Role == sheet.Header && !isAxis && !slices.Contains(got, line) {
					got = append(got, line)
				}
			}
		}
	}
	pinned, err := os.ReadFile("testdata/headers_ru.txt")
	if all := strings.Join(got, "\n") + "\n"; err != nil || all != strings.ReplaceAll(string(pinned), "\r", "") {
		t.Errorf("the headers differ from testdata/headers_ru.txt (%v):\n%s", err, all)
	}
}

func TestLinksFollowTheNamer(t *testing.T) {
	in, o := typed(chairs), options()
	o.Namer = func(_ sheet.ID, wanted string) string { return wanted + " (2)" }
	o.Audit = Verdict{Sheet: "Bob's audit", Cell: "B5", Failed: true}
	b := worded(t, in, model.Solve(t.Context(), in, model.Options{}), o)
	b.links(sheet.Summary, "Result Plan (2)", "A1")
	b.links(sheet.Summary, "Bob's audit", "A1")
	if c := b.at(model.Cell{Sheet: "Result Summary (2)", Row: 7, Column: 2}); c.Formula != "'Bob''s audit'!B5" || c.Text != "FAIL" {
		t.Errorf("the audit's verdict is %+v", c)
	}
}

func TestTablesKeepTheirPlaceWhenTheAnswerChanges(t *testing.T) {
	before := solved(t, typed(works))
	after := solved(t, typed(strings.NewReplacer("Import   | 25", "Import | 1", "Cement | 100 | | |", "Cement | 70 | 90 | 99 |").Replace(works)))
	if before.result.Plan.Objective <= 0 || after.result.Plan.Objective >= 0 {
		t.Fatal("the change was meant to turn a cost into a profit")
	}
	cells := func(p Places) (cells []model.Cell) {
		for _, f := range p.Figures() {
			cell, _ := p.Cell(f, 0)
			cells = append(cells, cell)
		}
		return cells
	}
	if a, b := cells(before.Places), cells(after.Places); !slices.Equal(a, b) {
		t.Errorf("the places moved from %v to %v", a, b)
	}
}

func TestWithoutAPlanSheetsStayButHoldNoNumbers(t *testing.T) {
	existing := []sheet.ID{{Kind: sheet.Plan, Page: 1}}
	for _, s := range solved(t, inputs()["works"]).Sheets {
		existing = append(existing, s.ID)
	}
	for _, name := range []string{"endless", "invalid"} {
		b := solved(t, inputs()[name], existing...)
		for _, id := range existing {
			at := slices.IndexFunc(b.Sheets, func(s *sheet.Sheet) bool { return s.ID == id })
			if at < 0 {
				t.Fatalf("%s: %v is gone", name, id)
			}
			for _, c := range slices.Concat(b.rows[b.Sheets[at].Name]...) {
				if c.Type == sheet.Number && id.Kind != sheet.Problems {
					t.Errorf("%s: %v holds %v", name, id, c.Number)
				}
			}
		}
		b.says(sheet.Balance, "There is no plan for the present inputs")
	}
	solved(t, typed(chairs), sheet.ID{Kind: sheet.Problems}).says(sheet.Problems, "No problems were found.")
}

func TestNamesStayText(t *testing.T) {
	const name = `=1+1 "{0}" <x>`
	b := solved(t, withScenarios(typed(strings.NewReplacer("Old kiln", name, "Cement works", name, "EUR", name).Replace(works))))
	b.has(sheet.Plan, name+" | 60…")
	sum := regexp.MustCompile(`^SUM\([$A-Z0-9:]+\)$`)
	for tab, rows := range b.rows {
		for _, c := range slices.Concat(rows...) {
			if c.Formula != "" && !sum.MatchString(c.Formula) {
				t.Errorf("%s has the formula %s", tab, c.Formula)
			}
		}
	}
}

// unfilled finds a sentence that was put together badly.
var unfilled = regexp.MustCompile(`\{\d\}|NaN|Inf\b|\.\.|  `)

// TestEverySheetIsWellFormed also wants Russian sheets free of English, but for the input's own names.
func TestEverySheetIsWellFormed(t *testing.T) {
	typedWords := works + chairs + nightTrap + year + stages + feed + depots + mills + "Kantor Maek Dear coal Slump"
	english := regexp.MustCompile(`[a-z]{3,}`)
	for name, in := range inputs() {
		for _, in.Language = range []model.Language{model.English, model.Russian} {
			b := solved(t, in)
			for _, s := range b.Sheets {
				where := fmt.Sprintf("%s, %s", name, s.Name)
				if utf8.RuneCountInString(s.Name) > 31 {
					t.Errorf("%s: the name is too long for a tab", where)
				}
				checkMerges(t, where, s)
				for _, c := range slices.Concat(b.rows[s.Name]...) {
					if math.IsNaN(c.Number) || math.IsInf(c.Number, 0) || c.Number == 0 && math.Signbit(c.Number) ||
						c.Style.Format == sheet.Scientific || unfilled.MatchString(c.Text) {
						t.Errorf("%s holds %+v", where, c)
					}
					for _, word := range english.FindAllString(c.Text, -1) {
						if in.Language == model.Russian && !strings.Contains(typedWords, word) {
							t.Errorf("%s is partly English: %s", where, c.Text)
						}
					}
				}
			}
		}
	}
}

// checkMerges wants them apart and within the sheet's columns. Excel calls a file with overlapping ones damaged.
func checkMerges(t *testing.T, where string, s *sheet.Sheet) {
	t.Helper()
	taken := map[[2]int]bool{}
	for _, m := range s.Merges {
		for row := m.Top; row <= m.Bottom; row++ {
			for column := m.Left; column <= m.Right; column++ {
				if taken[[2]int{row, column}] || column > len(s.Widths) {
					t.Fatalf("%s: the merge %+v overlaps another or the edge", where, m)
				}
				taken[[2]int{row, column}] = true
			}
		}
	}
}

// industry has n methods that compete to make n/4 products from one feedstock.
func industry(n int) *model.Input {
	var s strings.Builder
	s.WriteString("[Settings]\nCapital charge | 0.15\n[Supply]\nFeed | | 3\n[Demand]\n")
	for k := range n / 4 {
		fmt.Fprintf(&s, "Product %d | %d | | | 900\n", k, 50+k%70)
	}
	for _, table := range []struct{ sheet, row string }{
		{"Cost", "Method %[1]d | %[3]d.37 | %[3]d\n"},
		{"Yield", "Method %[1]d | Product %[2]d | 1.3\nMethod %[1]d | Feed | -0.%[3]d\n"},
		{"Capacity", "Method %[1]d | | | %[3]d | 7\n"},
		{"Draft", "Method %[1]d | 9.%[3]d\n"},
	} {
		s.WriteString("[" + table.sheet + "]\n")
		for j := range n {
			fmt.Fprintf(&s, table.row, j, j/4, 20+j*37%41)
		}
	}
	return typed(s.String())
}

func BenchmarkBuild(b *testing.B) {
	for _, n := range []int{100, 2000, 200000} {
		b.Run(fmt.Sprint(n, " methods"), func(b *testing.B) { benchmarkBuild(b, industry(n)) })
	}
}

func benchmarkBuild(b *testing.B, in *model.Input) {
	result := model.Solve(b.Context(), in, model.Options{})
	b.ReportAllocs()
	for b.Loop() {
		for _, s := range Build(in, result, options()).Sheets {
			for row := range s.Rows {
				_ = row
			}
		}
	}
}
