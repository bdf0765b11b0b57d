package model

import (
	"kantor/internal/domain"
	"kantor/internal/mirror"
	"kantor/model/internal/validate"
)

// Check lists the faults of an input, errors first, and warns of likely slips.
// What merely leaves no plan, such as a demand that nothing can meet, is no
// fault: Solve explains it. Scenarios are not applied.
func Check(in *Input) []Problem {
	return *mirror.As[[]Problem](new(validate.Check(mirror.As[domain.Input](in))))
}

// NewPlant checks an input and ties its tables together. The Plant is nil if a problem is an error.
func NewPlant(in *Input) (*Plant, []Problem) {
	problems := Check(in)
	if HasError(problems) {
		return nil, problems
	}
	return resolve(in).Plant, problems
}
