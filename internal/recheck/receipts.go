package recheck

//	receipts = Σ Amount        over the rows of Receipts for that product, site and period

import "kantor/internal/domain"

func (s *statement) receipts() {
	for i := range s.in.Receipts {
		row := &s.in.Receipts[i]
		site, known := s.indexOf(s.siteIndex, &row.Site)
		if !known || row.Amount.Value == 0 {
			continue
		}
		first, end := s.periodsNamed(&row.Period)
		for period := max(0, first); period < end; period++ {
			for other := range s.sites {
				if site == anywhere || site == other {
					s.post(domain.MeasureReceipts, &row.Product, domain.Place{Site: other, Period: period}, given(s.input(&row.Amount)))
				}
			}
		}
	}
}
