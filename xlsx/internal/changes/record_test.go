package changes

import (
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/domain"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/memory"
)

func TestValuesAreReadBackExactly(t *testing.T) {
	values := []Value{{}, {Text: "Дуб"}, number(0), number(-0.1), number(1e300), number(1.0 / 3), number(-999999999999999), number(5e-324), {Text: "Дуб"}, number(12.3456)}
	w := newWriter()
	for _, v := range values {
		w.put(v)
	}
	r := newReader(w.data)
	for _, want := range values {
		if got := r.get(); got != want || r.failed {
			t.Errorf("wrote %v, read %v", want, got)
		}
	}
}

func TestARecordThatEndsEarlyIsRefused(t *testing.T) {
	for seed := uint64(0); ; seed++ {
		now, sections := solved(t, madeUp(seed), "old"), memory.Sections{}
		if now.Result.Plan == nil {
			continue
		}
		now.Remember(sections, nil)
		for n := range len(sections[memory.Inputs]) {
			if decodeInput(sections[memory.Inputs][:n]) != nil {
				t.Fatalf("the first %d bytes were taken for the inputs", n)
			}
		}
		for n := range len(sections[memory.Plan]) {
			if Recall(memory.Sections{memory.Plan: sections[memory.Plan][:n]}) != nil {
				t.Fatalf("the first %d bytes were taken for the plan", n)
			}
		}
		return
	}
}

// fill gives every figure, name and choice below v a value of its own, and each table one row.
func fill(v reflect.Value, next func() int) {
	switch p := v.Addr().Interface().(type) {
	case *model.Duration:
		p.Value, p.Given, p.Unit = float64(next())/4, true, model.TimeUnit(next()%len(timeUnits))
	case *model.Number:
		p.Value, p.Given = float64(40000+next()), true
	case *model.Name:
		p.Text = "name " + strconv.Itoa(next())
	case *[]model.Scenario, *model.Language: // the record has the sheet Scenarios and the setting as they are typed
	default:
		if v.Kind() == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
			v = v.Index(0)
		}
		if v.FieldByName("Given").IsValid() {
			return // a choice takes only its own values
		}
		for i := range v.NumField() {
			fill(v.Field(i), next)
		}
	}
}

func TestTheRecordHoldsEveryPartOfAnInput(t *testing.T) {
	in, count := &inputs{Input: &model.Input{}}, 0
	fill(reflect.ValueOf(in.Input).Elem(), func() int { count++; return count })
	in.Routes[0].Site = model.Name{} // a route stands at no one site
	in.Demands[0].NoMax.Given = true // it only silences a warning, so the record does without it
	for _, table := range tables {
		for _, f := range table.columns {
			if f.Choose != nil {
				f.Choose(in.Input, 0, f.Choices[len(f.Choices)-1], model.Cell{})
			}
		}
	}
	back := decodeInput(encodeInput(in))
	back.Language, back.Demands[0].NoMax = in.Language, in.Demands[0].NoMax
	cells := regexp.MustCompile(`Cell{[^}]*}`)
	for field, want := range reflect.ValueOf(in.Input).Elem().Fields() {
		got := reflect.ValueOf(back.Input).Elem().FieldByIndex(field.Index)
		a, b := cells.ReplaceAllString(fmt.Sprintf("%#v", got), ""), cells.ReplaceAllString(fmt.Sprintf("%#v", want), "")
		if a != b || strings.Contains(b, "Given:false") {
			t.Errorf("%s is read back as\n%s\nand not as\n%s", field.Name, a, b)
		}
	}
}

func TestEveryAccountIsRemembered(t *testing.T) {
	var written, read Plan
	for i, a := range domain.Accounts {
		*a.In(&written.Money) = float64(i + 1)
	}
	c := newWriter()
	written.code(c)
	read.code(newReader(c.data))
	if read.Money != written.Money {
		t.Errorf("got %+v", read.Money)
	}
}

// lastRelease is the hidden sheet as the release of format 2 left it, after the demand for oil went from 100 to 110.
const lastRelease = "KCmNvbXBhcmlzb257sPy1nGsAVmxlYXN0IGNvc3QQEIAeoCQAAAAAAKAGAAAAAAAwAAUFLlByZXNzBQUF4AMABQUmTWlsbAUFBcACQE5NYXggbGV2ZWyGAdC" +
	"c0LDQutGB0LjQvNGD0LwPBQUFEAUFENAjEDZEZW1hbmQvMB5PaWwFBQDADOANBmlucHV0c3pQRlNldHRpbmdzEAUmQ29zdCA2TWV0aG9kLlByZXNzJk1pbGx" +
	"2T3BlcmF0aW5nIGNvc3QwoAEFLllpZWxkIBcfJz5Qcm9kdWN0Hk9pbEc3ICAFRkNhcGFjaXR5EBcfHk1heOADBTZEZW1hbmQQP0df4A0uUHJpY2VRBQRwbGF" +
	"ue8YBMzZmNzU1NTRmNmIxODA2NjkzYjQwNDZlsPy1nGsAVmxlYXN0IGNvc3QQENAjwCoAAAAAAPAGAAAAAAAwAAUFLlByZXNzBQUF4AMABQUmTWlsbAUFBZA" +
	"DQE5NYXggbGV2ZWyGAdCc0LDQutGB0LjQvNGD0LwXBQUFEPz/6rk"

func TestTheRecordOfTheLastReleaseIsRead(t *testing.T) {
	sections := memory.Read(&grid.Grid{Rows: []grid.Row{{Number: 4, Cells: []grid.Cell{{Column: 1, Text: lastRelease}}}}})
	past := Recall(sections)
	if past == nil || past.Plan.Money != (model.Money{Operating: 340, Revenue: 55}) {
		t.Fatalf("got %+v", past)
	}
	now := solved(t, past.input(), "read by another release")
	for _, form := range []string{"old", "new"} {
		c, same := Recall(sections).Compare(t.Context(), now)
		if !same || c == nil || len(c.Steps) != 1 || c.Steps[0].Effect != 45 || c.Steps[0].Cause(text.English) != `Demand of "Oil"` {
			t.Fatalf("from the %s form: %+v", form, c)
		}
		now.Remember(sections, c)
	}
	if sections[memory.OldPlan] != nil || sections[memory.OldComparison] != nil {
		t.Error("the old sections were kept beside the new")
	}
}
