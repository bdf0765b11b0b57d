package recheck_test

import (
	"fmt"
	"testing"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/recheck"
	"kantor/model"
)

// growing is a plant that builds a little in every period, and keeps stock.
func growing(t testing.TB, periods int) *model.Result {
	name := func(text string) model.Name { return model.Name{Text: text} }
	given := func(v float64) model.Number { return model.Number{Value: v, Given: true} }
	in := &model.Input{
		Settings: model.Settings{CapitalCharge: given(0.01), DiscountRate: given(0.001)},
		Costs:    []model.CostRow{{Method: name("Saw"), Operating: given(2), Capital: given(30)}},
		Yields:   []model.YieldRow{{Method: name("Saw"), Product: name("Plank"), Yield: given(1)}},
		Stocks:   []model.StockRow{{Product: name("Plank"), HoldingCost: given(1)}},
	}
	for k := range periods {
		period := name(fmt.Sprint("Week ", k))
		in.Periods = append(in.Periods, model.PeriodRow{Period: period})
		in.Demands = append(in.Demands, model.DemandRow{Product: name("Plank"), Demand: given(float64(10 + k + k%3)), Scope: model.Scope{Period: period}})
	}
	result := model.Solve(t.Context(), in, model.Options{})
	if result.Status != model.Optimal {
		t.Fatal(result.Status, result.Problems)
	}
	return result
}

// lengthOf is that of all the formulas of a result.
func lengthOf(result *model.Result) (length int) {
	claim := recheck.Claim{Plant: (*domain.Plant)(result.Plant), Plan: result.Plan, Proofs: []domain.Proof{{Prices: result.Prices}}}
	written := recheck.Write(claim, recheck.Sheets{
		Live:  true,
		Input: func(n *domain.Number) formula.Expr { return formula.Text("In!A1", n.Value) },
		Shown: func(f *recheck.Figure, i int) (formula.Expr, bool) {
			value, held := f.Of(result.Plan, result.Prices, i)
			return formula.Text("Out!A1", value), held
		},
	})
	var columns []*formula.Column
	for _, s := range written.Sections {
		columns = append(columns, &s.Errors)
		for _, c := range s.Columns {
			c.AppendAddress, columns = func(text []byte, _ int) []byte { return append(text, "B2"...) }, append(columns, &c.Column)
		}
	}
	printer := formula.Printer{Spill: func(parts []formula.Part) string {
		for _, part := range parts {
			length += len(part.Text)
		}
		return "C1:C2"
	}}
	for _, c := range columns {
		for _, e := range c.Cells {
			text := printer.Print(e)
			length += len(text)
		}
	}
	return length
}

func TestTheFormulasGrowInStepWithThePeriods(t *testing.T) {
	if short, long := lengthOf(growing(t, 20)), lengthOf(growing(t, 200)); long > 11*short {
		t.Errorf("20 periods take %d characters, and 200 take %d", short, long)
	}
}

func BenchmarkPeriods(b *testing.B) {
	for _, periods := range []int{52, 520} {
		result := growing(b, periods)
		b.Run(fmt.Sprint(periods), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				flawsOf(result.Plant, result.Plan, proofsOf(result))
			}
		})
	}
}
