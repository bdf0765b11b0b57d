package symbolic

import (
	"math"

	"kantor/xlsx/internal/formula"
)

func (r *Reader) evaluate(n *formula.Node) value {
	if !r.spend(8) {
		return one(r.stop(nil))
	}
	switch n.Kind {
	case formula.Missing:
		return one(scalar{kind: omittedKind})
	case formula.Number:
		return one(number(n.Number))
	case formula.Text:
		return one(textOf(n.Text))
	case formula.Logical:
		return one(logical(n.Number != 0))
	case formula.Error:
		return one(r.excelError(n.Text))
	case formula.Reference:
		return r.reference(n)
	case formula.Name:
		return r.name(n)
	case formula.Table:
		return r.tablePart(n)
	case formula.External:
		return one(r.fail(external, ""))
	case formula.Call:
		return r.call(n)
	case formula.Array:
		columns := int(n.Number)
		return r.build(len(n.Args)/columns, columns, func(row, column int) scalar { return r.evaluate(n.Args[row*columns+column]).scalar })
	case formula.Operator:
	}
	a, b, sign := r.evaluate(n.Args[0]), one(number(-1)), n.Text
	switch {
	case sign == ":" || sign == " " || sign == ",":
		return r.combine(sign, a, r.evaluate(n.Args[1]))
	case len(n.Args) == 2:
		b = r.evaluate(n.Args[1])
	case sign == "%":
		b, sign = one(number(100)), "/"
	default:
		sign = "*"
	}
	a, b = r.operand(a), r.operand(b)
	if a.single() && b.single() {
		return one(r.operate(sign, a.scalar, b.scalar))
	}
	return r.each([]*array{r.toArray(a), r.toArray(b)}, func(s []scalar) scalar { return r.operate(sign, s[0], s[1]) })
}

func (r *Reader) inArrayMode(n *formula.Node) value {
	was := r.arrayMode
	r.arrayMode = true
	v := r.evaluate(n)
	r.arrayMode = was
	return v
}

// operand reads a value where a single one is expected. The result is a scalar, or an array of several items.
func (r *Reader) operand(v value) value {
	switch rows, columns := v.shape(); {
	case v.single():
		return v
	case rows == 1 && columns == 1 || len(v.areas) > 1:
		return one(r.first(v))
	case v.array != nil || r.arrayMode:
		return value{array: r.toArray(v)}
	}
	return one(r.first(r.inLine(v)))
}

// inLine is the cell of a range that is in the formula's own row or column: Excel's implicit intersection.
func (r *Reader) inLine(v value) value {
	if len(v.areas) != 1 {
		return one(r.first(v))
	}
	a := v.areas[0]
	var down, across int
	if a.rows() > 1 {
		down = int(r.at.row - a.Top)
	}
	if a.columns() > 1 {
		across = int(r.at.column - a.Left)
	}
	if down < 0 || down >= a.rows() || across < 0 || across >= a.columns() {
		return one(r.excelError("#VALUE!"))
	}
	return r.part(v, down, across, 1, 1)
}

// longestText is Excel's limit for a cell, in bytes of the widest characters.
const longestText = 4 * 32767

func (r *Reader) operate(sign string, a, b scalar) scalar {
	switch sign {
	case "&":
		a, b = r.toText(a), r.toText(b)
		if a.failed() || b.failed() {
			return worse(a, b)
		}
		if len(a.text)+len(b.text) > longestText || !r.spend(len(a.text)+len(b.text)) {
			return r.excelError("#VALUE!")
		}
		return textOf(a.text + b.text)
	case "+", "-", "*", "/", "^":
		a, b = r.toNumber(a), r.toNumber(b)
		if a.failed() || b.failed() {
			return worse(a, b)
		}
		return r.calculate(sign[0], a, b)
	}
	return r.compare(sign, a, b)
}

func (r *Reader) calculate(sign byte, a, b scalar) scalar {
	switch sign {
	case '+', '-':
		var terms [2]term
		t := total{terms: terms[:0]}
		t.add(a, 1)
		if sign == '+' {
			t.add(b, 1)
		} else {
			t.add(b, -1)
		}
		return r.sumOf(t)
	case '*':
		return r.multiply(a, b)
	case '/':
		return r.divide(a, b)
	}
	switch {
	case b.kind == numberKind && b.number == 1:
		return a
	case a.kind == linearKind || b.kind == linearKind:
		return r.fail(power, "")
	case a.number == 0 && b.number == 0:
		return r.excelError("#NUM!")
	}
	return r.finite(math.Pow(a.number, b.number))
}

// multiply takes scalars that are numeric or have failed, and so does divide.
func (r *Reader) multiply(a, b scalar) scalar {
	switch {
	case a.failed() || b.failed():
		return worse(a, b)
	case a.kind == linearKind && b.kind == linearKind:
		return r.fail(product, "")
	case b.kind == linearKind:
		a, b = b, a
	}
	return r.linear(a.number*b.number, a.node, a.coefficient*b.number)
}

func (r *Reader) divide(a, b scalar) scalar {
	switch {
	case a.failed() || b.failed():
		return worse(a, b)
	case b.kind == linearKind:
		return r.fail(quotient, "")
	case b.number == 0:
		return r.excelError("#DIV/0!")
	}
	return r.linear(a.number/b.number, a.node, a.coefficient/b.number)
}

func (r *Reader) linear(constant float64, node int32, coefficient float64) scalar {
	s := r.finite(constant)
	if coefficient != 0 && !s.failed() {
		s.kind, s.node, s.coefficient = linearKind, node, coefficient
	}
	return s
}

// compare lets a variable be compared with a text, since every number is less than any text.
func (r *Reader) compare(sign string, a, b scalar) scalar {
	switch {
	case a.failed() || b.failed():
		return worse(a, b)
	case (a.kind == linearKind || b.kind == linearKind) && max(a.kind, b.kind) <= numberKind:
		return r.fail(comparison, "")
	}
	r.testsType(a)
	r.testsType(b)
	if sign != "=" && sign != "<>" && !ordered(a, b) {
		return r.unordered(a, b)
	}
	return logical(holds(sign, order(a, b)))
}

func holds(sign string, order int) bool {
	switch sign {
	case "=":
		return order == 0
	case "<>":
		return order != 0
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	}
	return order >= 0
}
