package jsonline

import "kantor/model"

// place is left out of a row as far as the workbook has no sites or no periods.
type place struct {
	Site   string `json:"site,omitzero"`
	Period string `json:"period,omitzero"`
}

func placeOf(plant *model.Plant, at model.Place) place {
	var p place
	if plant.HasSites() && at.Site != model.None {
		p.Site = plant.Sites[at.Site].Text
	}
	if plant.HasPeriods() {
		p.Period = model.AllPeriods
		if at.Period != model.None {
			p.Period = plant.Periods[at.Period].Name.Text
		}
	}
	return p
}
