package symbolic

import (
	"cmp"
	"math"
	"strconv"

	"kantor/internal/text"
)

// scalar is what one cell can hold. A linear one is number + coefficient × node.
type scalar struct {
	kind        kind
	node        int32
	number      float64
	coefficient float64
	text        string
	// fault is set for errorKind and faultKind.
	fault *fault
}

// kind is a scalar's type. Numbers, texts and logical values sort in this order.
type kind uint8

const (
	blankKind kind = iota
	// omittedKind is an argument that was left out.
	omittedKind
	linearKind
	numberKind
	textKind
	logicalKind
	errorKind
	faultKind
)

// value is what a part of a formula gives: a reference if it has areas, else an array if it has one, else a scalar.
type value struct {
	scalar
	array *array
	areas []area
}

func number(v float64) scalar { return scalar{kind: numberKind, number: v} }
func textOf(s string) scalar  { return scalar{kind: textKind, text: s} }

func logical(yes bool) scalar {
	if yes {
		return scalar{kind: logicalKind, number: 1}
	}
	return scalar{kind: logicalKind}
}

func one(s scalar) value     { return value{scalar: s} }
func refer(a area) value     { return value{areas: []area{a}} }
func (v value) single() bool { return v.array == nil && v.areas == nil }

func (s scalar) failed() bool  { return s.kind >= errorKind }
func (s scalar) numeric() bool { return s.kind == numberKind || s.kind == linearKind }
func (s scalar) empty() bool   { return s.kind <= omittedKind }

// worse is the failure of two that must be passed on. An error value must not hide a fault, since it can be caught.
func worse(a, b scalar) scalar {
	if b.kind > a.kind {
		return b
	}
	return a
}

// finite is a result of arithmetic, which Excel does not let overflow.
func (r *Reader) finite(v float64) scalar {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return r.excelError("#NUM!")
	}
	return number(v)
}

// toNumber converts as arithmetic does. The result is numeric or has failed.
func (r *Reader) toNumber(s scalar) scalar {
	switch {
	case s.numeric() || s.failed():
		return s
	case s.kind != textKind:
		return number(s.number)
	}
	if v, ok := r.parseNumber(s.text); ok {
		return number(v)
	}
	if looksNumeric(s.text) {
		return r.fail(localText, s.text)
	}
	return r.excelError("#VALUE!")
}

// toText converts as "&" does. The result is a text or has failed.
func (r *Reader) toText(s scalar) scalar {
	switch s.kind {
	case linearKind:
		return r.fail(textual, "")
	case numberKind:
		return textOf(strconv.FormatFloat(fifteenDigits(s.number), 'f', -1, 64))
	case logicalKind:
		return textOf(s.show(text.English))
	case blankKind, omittedKind:
		return textOf("")
	case textKind, errorKind, faultKind:
	}
	return s
}

// fifteenDigits is a number as Excel shows it at most.
func fifteenDigits(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 14, 64), 64)
	return rounded
}

// show is a constant for a message.
func (s scalar) show(l text.Language) string {
	switch s.kind {
	case textKind:
		return l.Quote(s.text)
	case errorKind:
		return s.text
	case logicalKind:
		if s.number == 0 {
			return l.Say("FALSE", "ЛОЖЬ")
		}
		return l.Say("TRUE", "ИСТИНА")
	case blankKind, omittedKind, linearKind, numberKind, faultKind:
	}
	return l.InFull(fifteenDigits(s.number))
}

// order compares two constants as Excel does: by kind, texts without regard to case, and numbers to fifteen digits.
// Whether they are equal is always certain; which is the greater, only if they are ordered.
func order(a, b scalar) int {
	const lastDigit = 2e-15
	if a.empty() {
		a.kind = max(b.kind, numberKind)
	}
	if b.empty() {
		b.kind = a.kind
	}
	switch {
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.kind == textKind:
		side, _ := collate(a.text, b.text)
		return side
	case math.Abs(a.number-b.number) <= lastDigit*math.Abs(a.number):
		return 0
	}
	return cmp.Compare(a.number, b.number)
}
