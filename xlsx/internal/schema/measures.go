package schema

import "kantor/model"

// countedMeasures are the figures that Limits and Ramps can name. The first is what a blank means.
var countedMeasures = []model.Measure{
	model.MeasureLevel, model.MeasureInUse, model.MeasureInvestment, model.MeasureMade, model.MeasureUsed, model.MeasureBought,
	model.MeasureDelivered, model.MeasureStock, model.MeasureSent, model.MeasureReceived, model.MeasureWorkers,
}

// measureSynonyms are mostly the nouns for the figures.
var measureSynonyms = map[model.Measure][]string{
	model.MeasureMade:      {"produced", "production", "выпуск", "производство", "выпущено"},
	model.MeasureUsed:      {"consumed", "consumption", "расход", "потребление"},
	model.MeasureBought:    {"purchased", "purchase", "закупка", "закупки", "куплено"},
	model.MeasureDelivered: {"sold", "sales", "продажи", "продано", "реализация"},
	model.MeasureStock:     {"inventory", "остаток", "запасы"},
}

func measureTerms(measures []model.Measure) []*Term {
	terms := make([]*Term, len(measures))
	for i, m := range measures {
		terms[i] = &Term{Name: words(m.Label(model.English), m.Label(model.Russian)), Also: measureSynonyms[m]}
	}
	return terms
}

// countedColumn names what a row counts.
func countedColumn(hint Words, place namePlace) *Field {
	term := Term{words("Name", "Имя"), []string{"Names", "Название", "Наименование"}, hint}
	return &Field{Term: term, Names: CountedNames, Sorts: countedSorts, Required: true, Text: place}
}

// countedSorts are the sorts of name that have a figure.
func countedSorts(figure model.Measure) []Names {
	switch figure {
	case "", model.MeasureLevel, model.MeasureInUse, model.MeasureInvestment, model.MeasureBuilt, model.MeasureMixed:
		return []Names{MethodNames}
	case model.MeasureWorkers:
		return []Names{ShiftNames}
	default:
		return []Names{ProductNames}
	}
}

// itemSorts are the sorts of name that narrow a figure.
func itemSorts(figure model.Measure) []Names {
	switch figure {
	case model.MeasureBought:
		return []Names{SupplierNames}
	case model.MeasureSent:
		return []Names{RouteNames, SiteNames}
	case model.MeasureMixed:
		return []Names{ProductNames}
	default:
		return []Names{CustomerNames}
	}
}
