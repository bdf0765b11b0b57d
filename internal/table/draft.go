package table

import (
	"slices"

	"kantor/internal/domain"
)

// Unstaffed are the verdicts on the draft hours that cannot be carried out.
func Unstaffed(verdicts []*domain.DraftHours) []*domain.DraftHours {
	return slices.DeleteFunc(slices.Clone(verdicts), func(d *domain.DraftHours) bool { return d.Staffing.Staffable })
}

// UnpricedGaps counts the shortages of a draft that its total leaves out.
func UnpricedGaps(d *domain.Draft) (n int) {
	for _, gap := range d.Gaps {
		if gap.Source == domain.Unpriced {
			n++
		}
	}
	return n
}
