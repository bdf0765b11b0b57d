package read

import "testing"

const feed = `
[Demand]
Product | Site | Demand
Feed | Farm | 100
Feed | Fair | 20
[Cost]
Method | Site | Operating cost
Feed | Mill | 0
[Supply]
Product | Site | Price
Oats | Mill | 3
Beans | Port | 5
[Blends]
Blend | Ingredient | Max
Feed | Oats
Feed | Beans | 40%
[Quality]
Product | Property | Value
Oats | Protein | 11
Oats | Salt | 0
Beans | Protein | 30
Beans | Salt | 0.1
[Specs]
Blend | Property | Min | Max
Feed | Protein | 15
Feed | Salt | | 0.05
[Routes]
From | To | Cost
Port | Mill | 0
Mill | Farm | 2
Mill | Fair | 4
[Groups]
Group | Member
Total inputs | Oats
Total inputs | Beans
Source crops | Oats
[Limits]
Name | Figure | Period | Max
Total inputs | bought | all | 500
`

func TestBlendsAndRoutesReadAlikeInEveryLayout(t *testing.T) {
	if in := readAlone(book(feed)).Input; len(in.Groups) != 3 || len(in.Limits) != 1 {
		t.Errorf("a name was taken for a total or a signature: %v", meaning(in))
	}
	wantSame(t, feed, []variant{
		{"as it is", "", nil},
		{"qualities across", "[Quality]\n|Protein|Salt\nOats|11|0\nBeans|30|0.1", nil},
		{"qualities down", "[Quality]\n|Oats|Beans\nProtein|11|30\nSalt|-|0.1", nil},
		{"qualities with units", "[Quality]\nProduct|Protein, %|Salt, %\nOats|11|0\nBeans|30|0.1", nil},
		{"routes from down", "[Routes]\nFrom \\ To|Mill|Farm|Fair\nPort|0|-\nMill|0|2|4", one("warning Routes!B2 costs nothing")},
		{"routes from across", "[Routes]\nКуда|Port|Mill\nMill|0\nFarm||2\nFair||4", one("warning Routes!B2 costs nothing")},
		{"routes with no corner", "[Routes]\n|Port|Mill\nMill|0\nFarm||2\nFair||4", one("warning Routes!B2 costs nothing")},
		{"a blend named once", "[Blends]\nBlend|Ingredient|Max, %\nFEED|oats\n|Beans|40", nil},
		{"a method in another case", "[Cost]\nMethod|Site|Operating cost\nfeed|Mill|0", nil},
		{"a Russian limit", "[Limits]\nИмя|Показатель|Период|Максимум\ntotal inputs|Закуплено|Все|500", nil},
	})
}

func TestFaultyBlendsAndRoutes(t *testing.T) {
	wantFaults(t, feed, []variant{
		{"a gap in the qualities", "[Quality]\n|Protein|Salt\nOats|11\nBeans|30|0.1", one("error Quality!C2 not given")},
		{"per cent and plain", "[Specs]\nBlend|Property|Min\nFeed|Protein|15%", one("warning Quality!C2 in one way")},
		{"a route to itself", "[Routes]\nFrom|Mill|Farm|Fair\nPort|1\nMill|3|2|4", one("error Routes!B3 to itself")},
		{"a matrix either way", "[Routes]\n|Mill|Farm\nMill||2\nFarm|2", one("error Routes!A1 which way round")},
		{"a matrix with a product", "[Routes]\nFrom|Mill|Farm|Fair|Product\nPort|0|||Beans\nMill||2|4|Feed", one("error Routes!E1 as a list")},
		{"an unknown figure", "[Limits]\nName|Figure|Max\nOats|bougth|5", one(`error Limits!B2 Did you mean "bought"?`)},
		{"a limit with only a name", "[Limits]\nName|Max\nFeed", one("error Limits!B2 neither Min nor Max")},
		{"a limit under per cent", "[Limits]\nName|Figure|Max, %|Relative to\nOats|used|40|Beans", one("error Limits!C2 40 or 40%")},
		{"such a limit on its side", "[Limits]\nName|Oats|Beans\nFigure|used|used\nMax, %|40|90%\nRelative to|Beans|Oats\nMin|0.1|0.2", one("error Limits!B3 40 or 40%")},
		{"such a limit with periods across", "[Periods]\nPeriod\nMay\nJune\n[Limits]\n|||Max, %\nName|Figure|Relative to|May|June\nOats|used|Beans|30%|40", one("error Limits!E3 40 or 40%")},
	})
}

func TestARateMayBeHoursPerUnit(t *testing.T) {
	const rates = "[Rates]\nMachine|Job|Rate|Hours per unit\nLathe|Shaft||0.5\nLathe|Gear||0.25"
	wantSame(t, shop+rates, []variant{
		{"alone", "[Rates]\nMachine|Job|Hours per unit\nLathe|Shaft|0:30\nLathe|Gear|0.25", nil},
		{"beside a dash", "[Rates]\nMachine|Job|Rate|Hours per unit\nLathe|Shaft|-|0.5\nLathe|Gear|-|0.25", nil},
		{"in minutes", "[Rates]\nMachine|Job|Норма времени, мин\nLathe|Shaft|30\nLathe|Gear|15", one("warning Rates!C1 converted")},
	})
}
