package main

import (
	"strings"

	"kantor/xlsx"
)

// acidYears has the methods and the yields of acids.
func acidYears() sample {
	methods := acids.tables[strings.Index(acids.tables, "[Cost]"):strings.Index(acids.tables, "[Capacity]")]
	return sample{
		name: "acids-years", kind: xlsx.YearTemplate, title: "Low-molecular acids, 1966 to 1970",
		about: []string{
			"The industry of the sample acids, over five years of rising demand. What should be built, and when? A plant stands from the year in which it is built, and bears its capital charge from then on. The liquids can be kept for a year, at a cost.",
			"The methods, the yields and the demand of 1970 are those of the sample acids, which comes from a 1966 Soviet study; its unit costs were fitted to the study's totals.",
			"Everything else is made up: the demand of 1966 to 1969, the existing capacity, the limits on gasoline oxidation, the stock and the discount rate. The plan says nothing about what was built.",
		},
		tables: `
[Settings]
Setting        | Value
Title          | Low-molecular acids, 1966-1970 (kt; fitted costs, made-up years)
Capital charge | 0.15
Discount rate  | 0.08
Existing use   | 0

[Periods]
Period
1966
1967
1968
1969
1970

` + methods + `
[+Demand]
Product             | Unit | Shortage cost | 1966 | 1967 | 1968 | 1969 | 1970
Acetic acid         | kt   | 165           | 110  | 125  | 150  | 175  | 200
Acetic anhydride    | kt   | 300           | 60   | 70   | 95   | 115  | 133
Formic acid         | kt   | 201           | 12   | 15   | 21   | 27   | 33
Propionic acid      | kt   | 327.9         | 4    | 6    | 9    | 12   | 15
Methyl ethyl ketone | kt   | 209           | 8    | 10   | 12   | 15   | 17
Ethyl acetate       | kt   | 330           | 5    | 6    | 6    | 7    | 8

[Stock]
Product          | Opening | Max | Holding cost | Loss
Acetic acid      | 10      | 30  | 12           | 0.01
Formic acid      |         | 10  | 15           | 0.02
Acetic anhydride |         | 15  | 18           | 0.01

[Capacity]
Method                        | Period | Existing | Max
Direct acetaldehyde oxidation |        | 60
Pyrolysis of direct acid      |        | 30
Gasoline oxidation            | 1966   |          | 0
Gasoline oxidation            | 1967   |          | 50
Gasoline oxidation            | 1968   |          | 100
`,
	}
}

var alloy = sample{
	name: "alloy", kind: xlsx.BlendTemplate, title: "An aluminium alloy from scrap",
	about: []string{
		"2,000 lb of an alloy are melted from five bins of scrap, pure aluminium and pure silicon. Which mix keeps six elements within their limits at least cost? Some scrap of bins 3 and 4 must be used.",
		"The figures are those of the example \"plan\" that comes with GLPK, the GNU Linear Programming Kit. Its published optimum is 296.2166.",
	},
	tables: `
[Settings]
Setting | Value
Title   | Aluminium alloy (GLPK's example "plan")

[Blends]
Blend | Ingredient
Alloy | Bin 1
Alloy | Bin 2
Alloy | Bin 3
Alloy | Bin 4
Alloy | Bin 5
Alloy | Pure aluminium
Alloy | Pure silicon

[Specs]
Blend | Property  | Min   | Max
Alloy | Iron      |       | 0.03
Alloy | Copper    |       | 0.05
Alloy | Manganese |       | 0.02
Alloy | Magnesium |       | 0.015
Alloy | Aluminium | 0.75
Alloy | Silicon   | 0.125 | 0.15

[+Quality]
Product        | Iron | Copper | Manganese | Magnesium | Aluminium | Silicon
Bin 1          | 0.15 | 0.03   | 0.02      | 0.02      | 0.7       | 0.02
Bin 2          | 0.04 | 0.05   | 0.04      | 0.03      | 0.75      | 0.06
Bin 3          | 0.02 | 0.08   | 0.01      | 0         | 0.8       | 0.08
Bin 4          | 0.04 | 0.02   | 0.02      | 0         | 0.75      | 0.12
Bin 5          | 0.02 | 0.06   | 0.02      | 0.01      | 0.8       | 0.02
Pure aluminium | 0.01 | 0.01   | 0         | 0         | 0.97      | 0.01
Pure silicon   | 0.03 | 0      | 0         | 0         | 0         | 0.97

[Supply]
Product        | Min | Available | Price
Bin 1          |     | 200       | 0.03
Bin 2          |     | 2500      | 0.08
Bin 3          | 400 | 800       | 0.17
Bin 4          | 100 | 700       | 0.12
Bin 5          |     | 1500      | 0.15
Pure aluminium |     |           | 0.21
Pure silicon   |     |           | 0.38

[Demand]
Product | Demand | Unit
Alloy   | 2000   | lb
`,
}

var depots = sample{
	name: "depots", kind: xlsx.NetworkTemplate, title: "Two factories, four depots, six customers",
	about: []string{
		"Goods go from two factories to six customers, directly or through four depots, each of which can handle only so much in a month. Which shipments cost least? A blank in the matrix of costs means that there is no such route.",
		"After the problem \"Distribution 1\" in H. P. Williams, Model Building in Mathematical Programming. Its published optimum is 198,500.",
	},
	tables: `
[Settings]
Setting  | Value
Title    | Distribution (after H. P. Williams)
Currency | GBP

[+Routes]
From       | Newcastle | Birmingham | London | Exeter | C1 | C2  | C3  | C4  | C5  | C6
Liverpool  | 0.5       | 0.5        | 1      | 0.2    | 1  |     | 1.5 | 2   |     | 1
Brighton   |           | 0.3        | 0.5    | 0.2    | 2
Newcastle  |           |            |        |        |    | 1.5 | 0.5 |     | 1.5 | 1
Birmingham |           |            |        |        | 1  | 0.5 | 0.5 | 1   | 0.5
London     |           |            |        |        |    | 1.5 | 2   |     | 0.5 | 1.5
Exeter     |           |            |        |        |    |     | 0.2 | 1.5 | 0.5 | 1.5

[Demand]
Product | Site | Demand | Unit
Goods   | C1   | 50000  | t
Goods   | C2   | 10000  | t
Goods   | C3   | 40000  | t
Goods   | C4   | 35000  | t
Goods   | C5   | 60000  | t
Goods   | C6   | 20000  | t

[Supply]
Product | Site      | Available
Goods   | Liverpool | 150000
Goods   | Brighton  | 200000

[Limits]
Name  | Figure   | Site       | Max
Goods | received | Newcastle  | 70000
Goods | received | Birmingham | 50000
Goods | received | London     | 100000
Goods | received | Exeter     | 40000
`,
}
