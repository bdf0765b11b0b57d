package validate_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/internal/domain"
	"kantor/model"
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

// namesOf lists every name of an input.
func namesOf(v reflect.Value) (names []*domain.Name) {
	if name, is := v.Addr().Interface().(*domain.Name); is {
		return []*domain.Name{name}
	}
	for i := 0; v.Kind() == reflect.Slice && i < v.Len(); i++ {
		names = append(names, namesOf(v.Index(i))...)
	}
	for i := 0; v.Kind() == reflect.Struct && i < v.NumField(); i++ {
		names = append(names, namesOf(v.Field(i))...)
	}
	return names
}

// spoil changes one name or figure of some table, so that the small tables get as many changes as the large.
func spoil(in *domain.Input, random *rand.Rand) {
	whole := reflect.ValueOf(in).Elem()
	all, names := namesOf(whole), namesOf(whole.Field(random.IntN(whole.NumField())))
	if len(names) > 0 && random.IntN(3) > 0 {
		names[random.IntN(len(names))].Text = []string{all[random.IntN(len(all))].Text, "Stranger", ""}[random.IntN(5)/2]
		return
	}
	figures := madeup.Figures(in)
	n := figures[random.IntN(len(figures))]
	n.Value = []float64{-1, 0, 0.5, 1, 3, 400, math.NaN()}[random.IntN(7)]
	n.Given = n.Value != 0 || random.IntN(2) == 0
}

// The planner trusts whatever is valid, so a spoilt input is either refused or planned.
func TestASpoiltOfficeIsRefusedOrPlanned(t *testing.T) {
	for seed := range uint64(250) {
		in, random := madeup.Office(seed), rand.New(rand.NewPCG(seed, 7))
		for range 2 {
			spoil(in, random)
		}
		result := model.Solve(t.Context(), in, model.Options{})
		// What fails unspoilt is for the planner's own tests.
		if result.Status == model.Failed && model.Solve(t.Context(), madeup.Office(seed), model.Options{}).Status != model.Failed {
			t.Errorf("seed %d: %v", seed, result.Problems)
		}
	}
}
