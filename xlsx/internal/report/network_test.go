package report

import (
	"math"
	"testing"

	"kantor/xlsx/internal/sheet"
)

// feed needs 20% soy for its protein of 16. A point more takes 100/30 more soy at 5 − 2, and so costs 10.
const feed = `
[Demand]
Feed | 100
[Supply]
Corn | 50 | 1 | Farm
Corn |    | 2 | Mill
Soy  |    | 5
[Blends]
Feed | Corn
Feed | Soy | | 0.5
[Quality]
Corn | Protein | 10
Soy  | Protein | 40
[Specs]
Feed | Protein | 16
[Limits]
Soy | bought | | 0.5 | Corn
`

// depots serves Town from North at 10 + 1 as far as its limit of 60 allows, and the rest from South at 12 + 2.
// The way by Hub would save 1 on each of 40 and cost 100 to open.
const depots = `
[Cost]
Make | 10 @ @ North
Make | 12 @ @ South
[Yield]
Make | Oil | 1
[Demand]
Oil | 100 @ @ Town
[Routes]
North | Town | | 1
South | Town | | 2
South | Hub  | | 0 | 500 | 100
Hub   | Town | | 1
[Limits]
Oil | sent | | 60 @ @ North
`

func TestABlendShowsItsRecipeAndWhatAPointCosts(t *testing.T) {
	b := solved(t, typed(feed))
	b.has(sheet.Blends, "Blend | Ingredient | Amount | Share | Max | A point of the limit costs", "Feed | Corn | 80 | 0.8", "Feed | Soy | 20 | 0.2 | 0.5 | 0",
		"Blend | Property | Value | Min | Max | A point of the limit costs", "Feed | Protein | 16 | 16 | 10")
	b.has(sheet.Purchases, "Corn | Farm | 50 | 50 | 1 | 50", "Corn | Mill | 30 | 2 | 60", "Soy | 20 | 5 | 100", "Total | 210")
	b.has(sheet.Balance, "Corn | 0 | 80 | 80 | 0 | 0 | 0 | 110")
	b.has(sheet.Limits, "Soy | bought | Corn | Limits!A2 | 0.25 | 0.5 | 0.25 | 0")
	b.has(sheet.Summary, "Make | 100 | Feed", "Mix in | 80 | Corn, into Feed", "Mix in | 20 | Soy, into Feed")
}

func TestANetworkShowsItsShipmentsAndLimits(t *testing.T) {
	b := solved(t, typed(depots))
	b.has(sheet.Plan, "Make | North | 60…", "Make | South | 40…")
	b.has(sheet.Shipments, "From | Product | Sent in all | To Town | To Hub", "North | Oil | 60 | 60", "South | Oil | 40 | 40 | 0",
		"South | Town | Oil | 40 | 2 | 80", "Routes as a whole", "South | Hub | 0 | 500 | 0 | 0 | 0")
	b.has(sheet.Limits, "Oil | sent | North | Limits!A2 | 60 | 60 | 0 | 3")
	b.has(sheet.Summary, "Freight | 140…", "Total | 1220", "Send | 60 | Oil, North → Town", "Send | 40 | Oil, South → Town")
}

// At a Fixed cost under 40 the way by Hub would open, which prices that take the choices as given cannot show.
func TestACostOfAChoiceHasNoRange(t *testing.T) {
	b := solved(t, typed(depots))
	b.says(sheet.Sensitivity, "A cost that is paid on a choice or a whole number has no range")
	ranged := 0
	for _, c := range b.result.Sensitivity.Coefficients {
		if fixed := c.Value == 100; math.IsNaN(c.Low) != fixed || math.IsNaN(c.High) != fixed {
			t.Errorf("%+v holds from %v to %v", c.Subject, c.Low, c.High)
		}
		ranged++
	}
	if ranged < 4 {
		t.Errorf("only %d costs are listed", ranged)
	}
}

func TestAProductHasItsUnitAtEverySite(t *testing.T) {
	in := typed(depots)
	in.Demands[0].Unit.Text = "t"
	solved(t, in).has(sheet.Summary, "Send | 60 | t | Oil, North → Town")
}
