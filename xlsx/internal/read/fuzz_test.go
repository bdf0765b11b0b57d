package read

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
)

func FuzzNumeral(f *testing.F) {
	for _, seed := range []string{"1 234,5", "(1,330)", "−15%", "$1e3", "5 руб.", "7:30 h"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if hours, ok := cell.ParseClock(cell.WithoutHours(typed)); ok && hours < 0 {
			t.Errorf("%q is %v hours", typed, hours)
		}
		n, ok := cell.ParseNumeral(typed)
		if !ok {
			return
		}
		if math.IsNaN(n.Value) || math.IsInf(n.Value, 0) || n.Ambiguous != 0 && math.Abs(n.Grouped-1000*n.Value) > 1e-9*math.Abs(n.Grouped) {
			t.Errorf("%q is %+v", typed, n)
		}
	})
}

var seeds = []string{
	pumps + "[Demand]\nOrder|SKU|Name|Due date|Qty|Price\na|123{00000}|Pump|2026-12-03|5|9\nb|'00123|Pump|2026-12-04|'1,330|8\n" +
		"[Ramps]\nName|Hiring cost|Before\nDay|4|2\n[Actuals]\nPeriod|Figure|Name|Amount\n2026-12-01|stock|'00450|3\n[Receipts]\nProduct|Year|Month|Amount\n'00450|2027|1|4\n" +
		"[Scenarios]\nScenario|Sheet|Name|Column|Value|Period|Up to|Steps|Probability\nA|Supply|Parts|Lead time|3 days|Jan|9|2\nB|Ramps||Before|3|Jan|||20%",
	salt + "[Demand]\n0 = none\nProduct|Figure|Hull, t|Derby|Total\nSalt|Demand|70|90|160\n[Routes]\nFrom \\ To|Hull|Derby\nLeeds|4|x\nYork|0|7",
	salt + "[Demand]\nTown|Salt\nHull|70\nDerby|90\n[Periods]\nYear|Month\n2026|Dec\n2027|1\n[Supply]\n||2026|2027\nProduct|Site|Dec|Jan\nSalt|Leeds|4|-",
	dairy + changes + "A|Yield|Drying|Milk|||1.5\nB|Settings|Goal|||least time",
	shop + "[Rates]\n№|Job|Lathe|Mill|Total\n1|Shaft|5|-|5\n2|Gear|2|'4,0|6\nmerge C2:D3\n" + changes + "A|Rates|Mill|Shaft||3",
	dairy + "[Capacity]\nMethod|Capacity, kt\n|Existing|Min|Max\n1|2|3|4\nChurning|10|5|40\nTotal|10\nmerge A1:A2\nmerge B1:D1\ntotals A1:D5",
	"[Settings]\nHorizon, h|8:00\nЯзык|ru\n" + shop + "[Draft hours]\n|Shaft\nLathe|7:30\n[Machines]\nName|Qty\nLathe|2",
}

// readsSoundly wants no panic, and a plant from whatever is read without an error.
func readsSoundly(t *testing.T, sheets string) {
	reading := readAlone(book(sheets))
	if again := readAlone(book(sheets)); again.Fingerprint != reading.Fingerprint {
		t.Error("two readings differ")
	}
	for _, table := range reading.Tables {
		if !slices.IsSorted(table.Rows) || !slices.IsSorted(table.Columns) {
			t.Errorf("a table is out of order: %+v", table)
		}
	}
	if model.HasError(reading.Problems) {
		return
	}
	inputs := []*model.Input{reading.Input}
	for _, s := range reading.Input.Scenarios {
		inputs = append(inputs, s.Apply(reading.Input))
	}
	for _, in := range inputs {
		if plant, problems := model.NewPlant(in); (plant == nil) != model.HasError(problems) {
			t.Errorf("the plant is %v with %v", plant, problems)
		}
	}
}

func FuzzInput(f *testing.F) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(readsSoundly)
}

// Whole cells and rows are changed here, which reaches further than changing bytes does.
func TestJumbledSheetsReadSoundly(t *testing.T) {
	cells := strings.Split("||-|0|1|2|-3|'1,330|'0,5|=|=2|#N/A|TRUE|1-May|8:00|20%|Total|All|Total, t|Method|Product|Job|Name|Unit|Demand|Source|From|Value|Horizon|Milk|Drying|Gear|Lathe|А|'·|Yield|Rates|"+
		"Year|Month|Site|Figure|SKU|Order|Due date|Hull|Jan|Q1|2027|2027-01-05|x|7{000}|3 days|Units|Actuals|Products", "|")
	random := rand.New(rand.NewPCG(7, 1))
	for range 800 {
		lines := strings.Split(seeds[random.IntN(len(seeds))], "\n")
		for range 1 + random.IntN(8) {
			i := random.IntN(len(lines))
			row := strings.Split(lines[i], "|")
			k := random.IntN(len(row))
			switch random.IntN(6) {
			case 0:
				lines = slices.Delete(lines, i, i+1)
			case 1:
				lines = slices.Insert(lines, i, lines[random.IntN(len(lines))])
			case 2:
				top, left := 1+random.IntN(4), 'A'+random.IntN(4)
				lines = slices.Insert(lines, i, fmt.Sprintf("merge %c%d:%c%d", left, top, left+random.IntN(3), top+random.IntN(3)))
			case 3:
				lines[i] = strings.Join(slices.Insert(row, k, cells[random.IntN(len(cells))]), "|")
			default:
				row[k] = cells[random.IntN(len(cells))]
				lines[i] = strings.Join(row, "|")
			}
		}
		sheets := strings.Join(lines, "\n")
		if readsSoundly(t, sheets); t.Failed() {
			t.Fatal(sheets)
		}
	}
}

// industry is a workbook of so many methods, with five yields each.
func industry(methods int) string {
	var cost, yield, demand strings.Builder
	products := methods / 4
	for j := range methods {
		fmt.Fprintf(&cost, "Method %d|%d.5\n", j, j%90)
		for k := range 5 {
			fmt.Fprintf(&yield, "Method %d|Product %d|%g\n", j, (j+7*k)%products, 1-0.31*float64(k))
		}
	}
	for k := range products {
		fmt.Fprintf(&demand, "Product %d|%d\n", k, k%200)
	}
	return "[Cost]\nMethod|Operating cost\n" + cost.String() + "[Yield]\nMethod|Product|Yield\n" + yield.String() + "[Demand]\nProduct|Demand\n" + demand.String()
}

func BenchmarkInput(b *testing.B) {
	for _, methods := range []int{100, 2000, 20_000} {
		grids := book(industry(methods))
		b.Run(fmt.Sprint("read/", methods), func(b *testing.B) {
			for b.Loop() {
				readAlone(grids)
			}
		})
		in := readAlone(grids).Input
		b.Run(fmt.Sprint("check/", methods), func(b *testing.B) {
			for b.Loop() {
				model.Check(in)
			}
		})
	}
}
