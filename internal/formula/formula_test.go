package formula

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// columnOf is column A, with a blank cell for each zero.
func columnOf(values ...float64) *Column {
	c := &Column{AppendAddress: func(text []byte, i int) []byte { return fmt.Append(text, "A", i+1) }}
	for i, v := range values {
		c.Set(i, Number(v))
	}
	return c
}

func TestFormulasAreAsShortAsPeopleWriteThem(t *testing.T) {
	column := columnOf(1, 2, 0, 4, 5, 6)
	a, b, d, e, f := column.Cell(0), column.Cell(1), column.Cell(3), column.Cell(4), column.Cell(5)
	for want, e := range map[string]Expr{
		"A1":                      Expr{}.Plus(a.Times(Number(1))).Minus(b.Times(Expr{})),
		"A1-A2*A4":                a.Plus(b.Negated().Times(d)),
		"A1/(A2*A4)":              a.Over(b.Times(d)),
		"(A1-A2)*A4":              a.Minus(b).Times(d),
		"SUM(A1:A4)-A5":           a.Plus(b).Plus(d).Minus(e),
		"A1+A2+A5+A6":             a.Plus(b).Plus(e).Plus(f),
		"MAX(0,A1,A2)":            Max(Max(Max(Expr{}, a), a.Minus(Unlimited())), b),
		"ABS(A2)":                 Max(Expr{}, Abs(b)),
		"IF(A1<-2E-05,A2,0)":      IfBelow(a, Number(-2e-5), b, Expr{}),
		"A1*MIN(A2,3)":            CappedSum([]Expr{a}, []Expr{b}, Number(3)),
		"SUMPRODUCT(A1:A2,A4:A5+": CappedSum([]Expr{a, b}, []Expr{d, e}, f),
	} {
		if got := new(Printer).Print(e); got != want && (!strings.HasSuffix(want, "+") || !strings.HasPrefix(got, want)) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAFormulaHasTheValueThatIsSavedWithIt(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	values := []float64{3, -2, 0, 0.5, 7, -1.25}
	column := columnOf(values...)
	var random func(depth int) Expr
	random = func(depth int) Expr {
		if depth == 0 {
			if r.IntN(3) == 0 {
				return Number(float64(r.IntN(5) - 2))
			}
			return column.Cell(r.IntN(len(values)))
		}
		a, b := random(r.IntN(depth)), random(depth-1)
		return []Expr{a.Plus(b), a.Minus(b), a.Times(b), b.Negated(), a.Over(Abs(b).Plus(Number(1))), Max(a, b), Min(a, b)}[r.IntN(7)]
	}
	for range 3000 {
		e := random(4)
		text := new(Printer).Print(e)
		// But for its ranges, such a formula is an expression of Go.
		parsed, err := parser.ParseExpr(strings.ReplaceAll(text, ":", ","))
		if err != nil {
			t.Fatal(text, err)
		}
		if got := workOut(parsed, values); !(math.Abs(got-e.Value) <= 1e-9*max(1, e.Size)) {
			t.Errorf("%s gives %v, and was saved as %v", text, got, e.Value)
		}
	}
}

func workOut(e ast.Expr, cells []float64) float64 {
	row := func(e ast.Expr) int { return int(e.(*ast.Ident).Name[1] - '1') }
	switch e := e.(type) {
	case *ast.BasicLit:
		v, _ := strconv.ParseFloat(e.Value, 64)
		return v
	case *ast.Ident:
		return cells[row(e)]
	case *ast.ParenExpr:
		return workOut(e.X, cells)
	case *ast.UnaryExpr:
		return -workOut(e.X, cells)
	case *ast.BinaryExpr:
		a, b := workOut(e.X, cells), workOut(e.Y, cells)
		return map[token.Token]float64{token.ADD: a + b, token.SUB: a - b, token.MUL: a * b, token.QUO: a / b}[e.Op]
	case *ast.CallExpr:
		var args []float64
		for _, arg := range e.Args {
			args = append(args, workOut(arg, cells))
		}
		name, sum := e.Fun.(*ast.Ident).Name, 0.0
		if name == "SUM" {
			for _, v := range cells[row(e.Args[0]) : row(e.Args[1])+1] {
				sum += v
			}
		}
		return map[string]float64{"ABS": math.Abs(args[0]), "MAX": slices.Max(args), "MIN": slices.Min(args), "SUM": sum}[name]
	}
	return math.NaN()
}

func TestALongSumIsSplit(t *testing.T) {
	var sum Expr
	for i := range 5000 {
		sum = sum.Minus(Text(fmt.Sprint("Yield!C", i+1), 2))
	}
	var parts []Part
	p := Printer{Spill: func(all []Part) string { parts = all; return "Z1:Z9" }}
	if got := p.Print(sum.Times(Number(3))); got != "(SUM(Z1:Z9))*3" {
		t.Errorf("got %s", got)
	}
	value, terms := 0.0, 0
	for _, part := range parts {
		if value, terms = value+part.Value, terms+strings.Count(part.Text, "-Yield"); len(part.Text) > 4000 {
			t.Errorf("a part has %d characters", len(part.Text))
		}
	}
	if value != sum.Value || terms != 5000 {
		t.Errorf("the parts have %d terms that come to %v", terms, value)
	}
}

func TestConstantsAllocateNothing(t *testing.T) {
	a := Number(2)
	if n := testing.AllocsPerRun(10, func() { a = IfBelow(a, a, a, Max(Abs(a.Plus(a).Times(a)), Round(a.Over(a), 1))) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
