package formula

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func show(n *Node) string {
	var args []string
	for _, arg := range n.Args {
		args = append(args, show(arg))
	}
	list := strings.Join(args, " ")
	switch n.Kind {
	case Missing:
		return "_"
	case Number, Logical:
		return fmt.Sprint(n.Number)
	case Text:
		return fmt.Sprintf("%q", n.Text)
	case Error, Name:
		return n.Sheet + n.Text
	case Reference:
		return fmt.Sprint(n.Sheet, n.LastSheet, n.Area(1, 1))
	case External:
		return "external"
	case Array:
		return fmt.Sprintf("{%v: %s}", n.Number, list)
	case Table, Call, Operator:
	}
	return n.Text + "(" + list + ")"
}

var parsed = map[string]string{
	"1+2*3^-4%":                          "+(1 *(2 ^(3 %(-4))))",
	"-A1^2":                              "^(-({2 2 2 2}) 2)",
	"+1-+2-3":                            "-(-(1 2) 3)",
	"15E-3+0.5e+1\n+1E3":                 "+(+(0.015 5) 1000)",
	`"a""#[b"&x<>TRUE`:                   `<>(&("a\"#[b" x) 1)`,
	"$A$1:B$2":                           "{1 1 2 3}",
	"SUM(A:A,$3:$4)":                     "SUM({1 2 1048576 2} {3 1 4 16384})",
	"'It''s (1), a!'!$A$1:'x y'!$B$2":    ":(It's (1), a!{1 1 1 1} x y{2 2 2 2})",
	"Jan:Mar!$A$1:$A$2+'a b:c d'!$A$1":   "+(JanMar{1 1 2 1} a bc d{1 1 1 1})",
	"$A$1:Лист1!$A$2":                    ":({1 1 1 1} Лист1{2 1 2 1})",
	"S!$A$1,S!$B$2":                      ",(S{1 1 1 1} S{2 2 2 2})",
	"SUM((a,b) c)":                       "SUM( (,(a b) c))",
	"$A$1:INDEX(x,2):last":               ":(:({1 1 1 1} INDEX(x 2)) last)",
	"Sheet1!#REF!+#REF!$A$1+#N/A":        "+(+(#REF! #REF!) #N/A)",
	"[1]Sheet1!A1+'[2]a b'!x+[0]!y":      "+(+(external external) y)",
	"T[[#This Row],[a, b]:[c'#]]*T[x y]": `*(T(#this row "a, b" "c#") T("x y"))`,
	"_xlfn.IFNA(IF(x,,),PI())":           "IFNA(IF(x _ _) PI())",
	`{1,-2;"a",FALSE}`:                   `{2: 1 -2 "a" 0}`,
	"Inf*NaN":                            "*(Inf NaN)",
}

func TestParse(t *testing.T) {
	for formula, want := range parsed {
		if node, err := Parse(formula); err != nil {
			t.Errorf("%s: %v", formula, err)
		} else if got := show(node); got != want {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for formula, want := range map[string]error{
		"": ErrSyntax, "1+": ErrSyntax, "SUM(1": ErrSyntax, "1)": ErrSyntax, `"a`: ErrSyntax, "'a!A1": ErrSyntax, "T[a": ErrSyntax,
		"{1,2;3}": ErrSyntax, "{A1}": ErrSyntax, "1;2": ErrSyntax, "0x1p3": ErrSyntax, "1E+999": ErrSyntax,
		strings.Repeat("(", 500) + "1" + strings.Repeat(")", 500): ErrTooDeep,
		strings.Repeat("1+", MaxLength) + "1":                     ErrTooDeep,
	} {
		if _, err := Parse(formula); !errors.Is(err, want) {
			t.Errorf("%.20s: got %v, want %v", formula, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for formula := range parsed {
		f.Add(formula)
	}
	f.Fuzz(func(t *testing.T, formula string) {
		if node, err := Parse(formula); (node == nil) == (err == nil) || node != nil && show(node) == "" {
			t.Errorf("got %v and %v", node, err)
		}
	})
}
