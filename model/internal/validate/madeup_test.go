package validate_test

import (
	"testing"

	"kantor/internal/domain"
	"kantor/internal/madeup"
	"kantor/model/internal/validate"
)

// The property tests of the other packages are only as good as the share of made-up offices that reach them.
func TestMostMadeUpOfficesAreValid(t *testing.T) {
	const seeds = 300
	valid := 0
	for seed := range uint64(seeds) {
		if problems := validate.Check(madeup.Doubt(seed)); domain.HasError(problems) {
			t.Logf("seed %d: %s", seed, problems[0].Message)
		} else {
			valid++
		}
	}
	if valid < seeds*3/4 {
		t.Errorf("only %d of %d are valid", valid, seeds)
	}
}
