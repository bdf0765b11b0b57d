package faults

import (
	"slices"
	"testing"

	"kantor/internal/domain"
)

func TestAKindOfWarningIsGivenOnceForEachSheet(t *testing.T) {
	var l List[domain.Cell]
	for row := range int32(40) {
		l.Warn(domain.Cell{Sheet: "Cost", Row: 1 + row/2, Column: 1}, "Odd.", "Странно.")
	}
	l.Warn(domain.Cell{Sheet: "Yield", Row: 1, Column: 1}, "Odd.", "Странно.")
	var got []string
	l.Each(func(at domain.Cell, _ bool, message string) { got = append(got, at.String()+" "+message) })
	want := []string{"Cost!A1 Odd. Likewise in A2, A3, A4, A5, A6, A7, A8, A9, A10, A11 and 9 more.", "Yield!A1 Odd."}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
