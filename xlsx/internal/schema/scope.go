package schema

import (
	"slices"

	"kantor/model"
)

// Figure is the column that says, where periods run across, which of the sheet's figures each line gives.
var Figure = &Field{
	Term: Term{words("Figure", "Показатель"), []string{"Figures", "Показатели"},
		words("Where periods run across the columns: which of this sheet's figures the line gives.", "Если периоды идут по столбцам: какой из показателей этого листа дан в строке.")},
	Kind: Label, Since: 2,
}

var (
	// located is the Site of a sheet that says where things are.
	located = &Field{
		Term:  Term{Hint: words("Where this is. Once the workbook has sites, every row needs one.", "Где это находится. Если в книге есть пункты, он нужен в каждой строке.")},
		Blank: words("no sites", "пунктов нет"),
	}
	// narrowed is the Site of a sheet whose rows hold wherever their names stand.
	narrowed = &Field{
		Term:  Term{Hint: words("The one site at which the row holds. Its filled cells replace those of the row with no site.", "Пункт, в котором действует строка. Её заполненные ячейки заменяют ячейки строки без пункта.")},
		Blank: words("every site", "все пункты"),
	}
	overlaidPeriod = words("The one period in which the row holds. Its filled cells replace those of the row with no period.", "Период, в котором действует строка. Её заполненные ячейки заменяют ячейки строки без периода.")
	periodSynonyms = []string{"Periods", "Month", "Week", "Quarter", "Year", "Периоды", "Месяц", "Неделя", "Квартал", "Год"}
)

func siteColumn(like *Field, place namePlace) *Field {
	return &Field{Term: Term{words("Site", "Пункт"), []string{"Sites", "Пункты", "Площадка"}, like.Hint}, Names: SiteNames, Blank: like.Blank, Since: 2, Text: place}
}

func periodColumn(hint, blank Words, place namePlace) *Field {
	return &Field{Term: Term{words("Period", "Период"), periodSynonyms, hint}, Names: PeriodNames, Blank: blank, Since: 2, Text: place}
}

// scoped gives a sheet the columns Period and Figure, and a Site like the given one unless that is nil.
func scoped(site *Field, scope func(*model.Input, int) *model.Scope, s *Sheet) *Sheet {
	s.Locates = site == located
	if site != nil {
		s.Site = siteColumn(site, func(in *model.Input, i int) *model.Name { return &scope(in, i).Site })
		s.Columns = append(s.Columns, s.Site)
	}
	s.Period = periodColumn(overlaidPeriod, words("every period", "все периоды"), func(in *model.Input, i int) *model.Name { return &scope(in, i).Period })
	s.Columns = append(s.Columns, s.Period, Figure)
	return s
}

// Main is the index of the column that periods across give if nothing names another, or -1.
func (s *Sheet) Main() int {
	return slices.IndexFunc(s.Columns, func(f *Field) bool { return f.Main })
}

// HasInputs reports whether the sheet's figures are outputs, and inputs if they are negative.
func (s *Sheet) HasInputs() bool { return len(s.Columns) > s.Keys && s.Columns[s.Keys].Negated != nil }

// JoinsSites reports whether both keys are sites, from the first to the second.
func (s *Sheet) JoinsSites() bool { return s.Columns[0].Names == SiteNames }

// PeriodColumn is the column that says which period a row is for, or nil. On the sheet of periods that is its key.
func (s *Sheet) PeriodColumn() *Field {
	if s.Columns[0].Names == PeriodNames {
		return s.Columns[0]
	}
	return s.Period
}
