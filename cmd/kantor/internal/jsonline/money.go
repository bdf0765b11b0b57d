package jsonline

import "kantor/model"

type sum struct {
	place
	Account string `json:"account"`
	Amount  Number `json:"amount"`
}

type sale struct {
	Product  string  `json:"product"`
	Customer *string `json:"customer"`
	place
	Delivered Number `json:"delivered"`
	Shortage  Number `json:"shortage"`
	Late      Number `json:"late"`
	Revenue   Number `json:"revenue"`
	Margin    Number `json:"margin"`
}

type advice struct {
	Sheet     string `json:"sheet"`
	Cell      string `json:"cell"`
	Value     Number `json:"value"`
	Objective Number `json:"objective"`
	Kept      bool   `json:"choices_kept,omitzero"`
}

type hedge struct {
	Expected           Number `json:"expected"`
	Worst              Number `json:"worst"`
	ValueOfInformation Number `json:"value_of_information"`
	ValueOfHedging     Number `json:"value_of_hedging"`
}

// addMoney adds the lists of a plan of least cost.
func (l *line) addMoney(s source) {
	l.Money, l.Sales = []sum{}, make([]sale, 0, len(s.Plan.Sales))
	for _, row := range s.tables.Money() {
		l.Money = append(l.Money, sum{s.place(row.Place), row.Account.Name, Number(row.Amount)})
	}
	for i := range s.Plan.Sales {
		row := s.tables.Sale(i)
		l.Sales = append(l.Sales, sale{
			Product: row.Product, Customer: nullable(row.Customer), place: s.place(row.Place),
			Delivered: Number(row.Delivered), Shortage: Number(row.Shortage), Late: Number(row.Late),
			Revenue: Number(row.Revenue), Margin: Number(row.Margin()),
		})
	}
}

func adviceOf(list []model.Advice) []advice {
	rows := make([]advice, len(list))
	for i, a := range list {
		rows[i] = advice{a.Cell.Sheet, a.Cell.Address(), Number(a.To), Number(a.Objective), a.Kept}
	}
	return rows
}
