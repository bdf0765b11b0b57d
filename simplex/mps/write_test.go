package mps

import (
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/simplex"
)

func TestNames(t *testing.T) {
	long := strings.Repeat("x", 200)
	names := namer{last: map[string]int{}}
	for _, c := range [][2]string{
		{"level: Acetic acid (98%)", "level_Acetic_acid_98"},
		{"Щёлочь, объём", "Shcheloch_obem"},
		{"Йод", "Yod"},
		{"Crème m³", "Creme_m3"},
		{"钢", "u94a2"},
		{"a b", "a_b"}, {"a-b", "a_b_2"}, {"A\nB", "A_B_3"}, {"a b 2", "a_b_2_2"},
		{"=1+1", "_1_1"}, {"e5", "_e5"}, {"E", "_E"}, {"ethanol", "ethanol"},
		{"Free", "_Free"}, {"inflow", "_inflow"}, {"End", "_End"},
		{"a" + long + "z", "a" + long[:39] + "_" + long[:38] + "z"},
	} {
		if got := names.name(c[0]); got != c[1] {
			t.Errorf("%q is named %q, want %q", c[0], got, c[1])
		}
	}
}

func TestWrittenMPSReadsBack(t *testing.T) {
	one := []simplex.Entry{{Row: 0, Value: 1.0 / 3}, {Row: 3, Value: -2e-9}}
	want := &Model{
		Name: "all",
		Problem: &simplex.Problem{
			Rows: []simplex.Row{{Lower: 1, Upper: 1}, {Lower: -inf, Upper: 0}, {Lower: 0.1, Upper: inf}, {Lower: -1e9, Upper: 0.5}},
			Columns: []simplex.Column{
				{Cost: 1e17, Upper: inf, Integer: true, Entries: one},
				{Lower: -inf, Upper: inf, Entries: one},
				{Lower: -inf, Upper: -2},
				{Lower: -5, Upper: -2, Integer: true},
				{Lower: 3, Upper: 3, Integer: true},
			},
		},
		RowNames: []string{"a", "b", "c", "d"}, ColumnNames: []string{"v", "w", "x", "y", "z"},
	}
	var text strings.Builder
	if err := want.WriteMPS(&text); err != nil {
		t.Fatal(err)
	}
	if got := mustParse(t, text.String()); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v from\n%s", got.Problem, &text)
	}
}

func TestMalformedProblemsAreNotWritten(t *testing.T) {
	for _, p := range []simplex.Problem{
		{Offset: inf},
		{Rows: []simplex.Row{{Lower: math.NaN()}}},
		{Columns: []simplex.Column{{Lower: inf, Upper: inf}}},
		{Columns: []simplex.Column{{Entries: []simplex.Entry{{Row: 0, Value: 1}}}}},
	} {
		if m := (Model{Problem: &p}); m.WriteMPS(io.Discard) == nil || m.WriteLP(io.Discard) == nil {
			t.Errorf("%+v was written", p)
		}
	}
}

// awkward has all that solvers read differently. Each column is alone in its
// row, so the minimum is a plain sum.
func awkward() (m *Model, minimum float64) {
	m = &Model{Name: "План\n2027", Problem: &simplex.Problem{Offset: 100}}
	minimum = m.Problem.Offset
	for i, c := range []struct {
		name   string
		column simplex.Column
		row    simplex.Row
		best   float64
	}{
		{"free", simplex.Column{Cost: 1, Lower: -inf, Upper: inf}, simplex.Row{Lower: -3, Upper: 8}, -3},
		{"e1", simplex.Column{Cost: -1, Lower: -inf, Upper: inf}, simplex.Row{Lower: -3, Upper: 8}, 8},
		{"Уксус", simplex.Column{Cost: -2, Upper: inf, Integer: true}, simplex.Row{Lower: -inf, Upper: 7.5}, 7},
		{"уксус", simplex.Column{Cost: -1, Lower: 2, Upper: inf, Integer: true}, simplex.Row{Lower: -inf, Upper: 5.5}, 5},
		{"1st", simplex.Column{Cost: 1, Lower: -inf, Upper: inf, Integer: true}, simplex.Row{Lower: -4.5, Upper: inf}, -4},
		{"", simplex.Column{Cost: -1, Lower: -inf, Upper: inf, Integer: true}, simplex.Row{Lower: -inf, Upper: 6.5}, 6},
		{"<x>", simplex.Column{Cost: 3, Lower: 0.5, Upper: 9.5, Integer: true}, simplex.Row{Lower: -inf, Upper: inf}, 1},
		{"objective", simplex.Column{Cost: -1, Lower: -inf, Upper: -2}, simplex.Row{Lower: -inf, Upper: inf}, -2},
		{"constant", simplex.Column{Cost: 1, Lower: -6, Upper: -2}, simplex.Row{Lower: -inf, Upper: 0}, -6},
		{strings.Repeat("щ", 99), simplex.Column{Cost: 1, Upper: inf}, simplex.Row{Lower: 4, Upper: 4}, 4},
		{"'MARKER'", simplex.Column{Upper: inf}, simplex.Row{Lower: -inf, Upper: inf}, 0},
	} {
		c.column.Entries = []simplex.Entry{{Row: i, Value: 0.25}, {Row: i, Value: 0.75}}
		m.Problem.Columns, m.Problem.Rows = append(m.Problem.Columns, c.column), append(m.Problem.Rows, c.row)
		m.ColumnNames, m.RowNames = append(m.ColumnNames, c.name), append(m.RowNames, c.name)
		minimum += c.column.Cost * c.best
	}
	m.Problem.Rows = append(m.Problem.Rows, simplex.Row{Lower: -1, Upper: 1}) // with no entries
	return m, minimum
}

func TestOtherSolversFindTheOptimum(t *testing.T) {
	least, minimum := awkward()
	most, _ := awkward()
	most.Problem.Maximize, most.Problem.Offset = true, -most.Problem.Offset
	for j := range most.Problem.Columns {
		most.Problem.Columns[j].Cost *= -1
	}
	empty := &Model{Problem: &simplex.Problem{Offset: minimum}}
	for _, peer := range []struct {
		command, file string
		write         func(*Model, io.Writer) error
	}{
		{"glpsol --freemps %s -o /dev/stdout", "model.mps", (*Model).WriteMPS},
		{"glpsol --lp %s -o /dev/stdout", "model.lp", (*Model).WriteLP},
		{"cbc %s -solve", "model.mps", (*Model).WriteMPS},
		{"cbc %s -solve", "model.lp", (*Model).WriteLP},
	} {
		args := strings.Fields(fmt.Sprintf(peer.command, peer.file))
		t.Run(args[0]+" "+peer.file, func(t *testing.T) {
			for _, m := range []*Model{least, most, empty} {
				var text strings.Builder
				command := exec.Command(testenv.Tool(t, args[0]), args[1:]...)
				command.Dir = t.TempDir()
				if peer.write(m, &text) != nil || os.WriteFile(filepath.Join(command.Dir, peer.file), []byte(text.String()), 0o600) != nil {
					t.Fatal("cannot write the model")
				}
				out, _ := command.CombinedOutput()
				if got := peerOptimum(out); got != minimum {
					t.Errorf("got %v, want %v, from\n%s\n%s", got, minimum, &text, out)
				}
			}
		})
	}
}

func peerOptimum(out []byte) float64 {
	found := regexp.MustCompile(`(?:OPTIMAL\s+Objective: +objective =|Objective value:|Optimal objective) +(\S+)`).FindSubmatch(out)
	if found == nil || regexp.MustCompile(`(?i)warning|###|[1-9] errors`).Match(out) {
		return math.NaN()
	}
	v, _ := strconv.ParseFloat(string(found[1]), 64)
	return v
}

func TestCrossedLimitsBecomeRows(t *testing.T) {
	m := Model{Problem: &simplex.Problem{
		Rows:    []simplex.Row{{Lower: 5, Upper: 3}},
		Columns: []simplex.Column{{Cost: -2, Lower: 0.2, Upper: 0.8, Integer: true, Entries: []simplex.Entry{{Row: 0, Value: -4}}}},
	}}
	const want = `\ Problem: model
Minimize
 objective: - 2 column1
Subject To
 row1_min: - 4 column1 >= 5
 row1_max: - 4 column1 <= 3
 column1_max: + column1 <= 0
Bounds
 column1 >= 1
Generals
 column1
End
`
	var got strings.Builder
	if err := m.WriteLP(&got); err != nil || got.String() != want {
		t.Errorf("got %v and\n%s", err, &got)
	}
}
