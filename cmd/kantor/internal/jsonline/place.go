package jsonline

import (
	"kantor/internal/table"
	"kantor/model"
)

// source is a result with its tables.
type source struct {
	*model.Result
	tables *table.Tables
}

// place is left out of a row as far as the workbook has no sites or no periods.
type place struct {
	Site   string `json:"site,omitzero"`
	Period string `json:"period,omitzero"`
}

func (s source) place(at model.Place) place {
	p := place{s.tables.Site(at), s.tables.Period(at)}
	if at.Period == model.None && s.Plant.HasPeriods() {
		p.Period = model.AllPeriods
	}
	return p
}
