// Package quota states the largest input that Kantor accepts. The model enforces
// the limits, and the reader stops early at a workbook that is far past them.
package quota

import "kantor/internal/text"

// Limit is the most there may be of something.
type Limit struct {
	Most int
	what text.Phrase
}

// The limits.
var (
	Methods   = Limit{250_000, text.Phrase{English: "methods", Russian: "способов"}}
	Products  = Limit{250_000, text.Phrase{English: "products", Russian: "продуктов"}}
	Machines  = Limit{50_000, text.Phrase{English: "machines", Russian: "станков"}}
	Shifts    = Limit{64, text.Phrase{English: "shifts", Russian: "смен"}}
	Workers   = Limit{1_000_000, text.Phrase{English: "workers in a shift", Russian: "рабочих в смене"}}
	Scenarios = Limit{1000, text.Phrase{English: "scenarios", Russian: "сценариев"}}

	Periods    = Limit{2000, text.Phrase{English: "periods", Russian: "периодов"}}
	Sites      = Limit{10_000, text.Phrase{English: "sites", Russian: "пунктов"}}
	Routes     = Limit{500_000, text.Phrase{English: "routes, each counted for its own products and periods", Russian: "маршрутов, считая отдельные строки для продуктов и периодов"}}
	Blends     = Limit{50_000, text.Phrase{English: "blends", Russian: "смесей"}}
	Groups     = Limit{50_000, text.Phrase{English: "groups", Russian: "групп"}}
	GroupDepth = Limit{32, text.Phrase{English: "groups inside each other", Russian: "групп, вложенных одна в другую"}}
	Members    = Limit{1_000_000, text.Phrase{English: "members of all groups, with inner groups written out", Russian: "элементов во всех группах, если раскрыть вложенные"}}
	Limits     = Limit{100_000, text.Phrase{English: "limits", Russian: "ограничений"}}
	Components = Limit{1_000_000, text.Phrase{English: "rows of BOM", Russian: "строк состава изделий"}}
	Ramps      = Limit{100_000, text.Phrase{English: "rows of Ramps", Russian: "строк на листе «Колебания»"}}
	// Figures bounds the whole program, with all the cases of a hedge.
	Figures = Limit{5_000_000, text.Phrase{English: "rows in all, each counted at every site and in every period where it holds, a route once for each product, " +
		"goods with a shelf life once for each age, and everything once more for each scenario with a probability",
		Russian: "строк всего, если считать каждую во всех её пунктах и периодах, маршрут — для каждого продукта, " +
			"продукт со сроком годности — для каждого возраста, и всё это ещё раз для каждого сценария с вероятностью"}}

	// Rows bounds a table. Only a matrix can pass it, since a sheet has no more rows.
	Rows = Limit{1 << 20, text.Phrase{English: "figures or merged cells in a table", Russian: "чисел или объединённых ячеек в таблице"}}
)

// Passed is the message for the cell at which the limit is passed.
func (m Limit) Passed(l text.Language) string {
	return l.Say("This passes the limit of {0} {1}. Group some of them, or split the work among several workbooks.",
		"Здесь превышен предел: не более {0} {1}. Объедините часть из них или разделите задачу на несколько книг.",
		l.Number(float64(m.Most)), m.what.In(l))
}
