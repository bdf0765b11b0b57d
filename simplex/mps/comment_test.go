package mps

import (
	"reflect"
	"strings"
	"testing"
)

func TestADollarStartsACommentOrADeclaredName(t *testing.T) {
	lines := []string{"NAME T", "ROWS", " N obj", " L $cap", " G floor", "COLUMNS", " $x obj -1 $cap 1", " $x floor 2", "RHS", " rhs $cap 10",
		" floor 1 $cap 10", "RANGES", " rng floor 7", "BOUNDS", " UP bnd $x 8", " MI bnd $x", "ENDATA"}
	want, err := Parse([]byte(strings.Join(lines, "\n")))
	if err != nil || want.Problem.Rows[0].Upper != 10 || want.Problem.Columns[0].Upper != 8 || len(want.Problem.Columns[0].Entries) != 2 {
		t.Fatalf("%+v, %v", want, err)
	}
	for _, comment := range []string{" $", " $ 5", " $limit", " $limit 5", " $cap", " $x is one of many more words"} {
		for i, line := range lines {
			if line[0] != ' ' {
				continue
			}
			text := strings.Join(lines[:i+1], "\n") + comment + "\n" + strings.Join(lines[i+1:], "\n")
			if got, err := Parse([]byte(text)); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%q gives %+v, %v", line+comment, got, err)
			}
		}
	}
}
