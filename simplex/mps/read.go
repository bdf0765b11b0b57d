package mps

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unsafe"

	"github.com/klauspost/compress/gzip"

	"kantor/simplex"
)

// maxUnpacked caps a gzipped file's text, so that a small file cannot take all memory.
const maxUnpacked = 1 << 30

// Parse reads the contents of an MPS file. A fault in the text is a *SyntaxError.
//
// The format has dialects, which are settled so:
//   - The first N row is the objective, unless OBJNAME names another; the rest are free rows.
//   - A right-hand side on the objective is minus its constant.
//   - Of several sets of RHS, RANGES or BOUNDS, the first counts.
//   - A column lies in [0, ∞) by default, but an integer one with no bound at all is binary.
//     A negative upper bound on a column with no lower bound of its own makes that −∞.
//   - A $ after a line's data starts a comment, unless it starts a declared name.
//   - A limit of 1e20 or more is infinite.
func Parse(data []byte) (*Model, error) {
	text, err := unpack(data)
	if err != nil {
		return nil, err
	}
	// Splitting at blanks reads free files, and all fixed ones but those with
	// blanks in a name or a name left out, which it cannot make sense of.
	model, free := parse(text, false)
	if free == nil {
		return model, nil
	}
	model, fixed := parse(text, true)
	switch {
	case fixed == nil:
		return model, nil
	case fixed.Line > free.Line:
		return nil, fixed
	}
	return nil, free
}

// unpack returns the file's text, inflated if need be, without a byte order mark.
// The text may share the memory of data, so no part of it may outlast Parse.
func unpack(data []byte) (string, error) {
	const gzipMagic, byteOrderMark = "\x1f\x8b", "\ufeff"
	view := func(b []byte) string {
		return strings.TrimPrefix(unsafe.String(unsafe.SliceData(b), len(b)), byteOrderMark)
	}
	if !bytes.HasPrefix(data, []byte(gzipMagic)) {
		return view(data), nil
	}
	const usualRatio = 8
	text := bytes.NewBuffer(make([]byte, 0, min(usualRatio*len(data), maxUnpacked)))
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		_, err = text.ReadFrom(io.LimitReader(packed, maxUnpacked+1))
	}
	switch {
	case err != nil:
		return "", fmt.Errorf("damaged gzip data: %w", err)
	case text.Len() > maxUnpacked:
		return "", errors.New("the text is over 1 GiB when unpacked")
	}
	return view(text.Bytes()), nil
}

// objectiveRow stands for the objective where a row's index is expected.
const objectiveRow = -1

// parser is one pass over a file in one layout. Names are slices of the text,
// and the columns share one array of entries, so a line allocates nothing.
type parser struct {
	fixed   bool
	section section
	model   Model
	problem simplex.Problem

	objectiveName string
	hasObjective  bool
	rowIndex      map[string]int
	rows          []rowSides

	columnIndex map[string]int
	current     int  // the column being read, or -1
	marked      bool // between INTORG and INTEND
	entries     []simplex.Entry

	sets   setChoice
	given  []givenBounds
	fields [maxFields]string
}

// givenBounds says which lines of BOUNDS a column has had.
type givenBounds struct{ some, lower bool }

func parse(text string, fixed bool) (*Model, *SyntaxError) {
	rows, columns, entries := measure(text)
	p := parser{
		fixed:       fixed,
		current:     -1,
		rowIndex:    make(map[string]int, rows),
		rows:        make([]rowSides, 0, rows),
		columnIndex: make(map[string]int, columns),
		entries:     make([]simplex.Entry, 0, entries),
		given:       make([]givenBounds, 0, columns),
		model:       Model{RowNames: make([]string, 0, rows), ColumnNames: make([]string, 0, columns)},
		problem:     simplex.Problem{Columns: make([]simplex.Column, 0, columns)},
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := p.line(line); err != nil {
			return nil, &SyntaxError{number, err.Error()}
		}
		if p.section == endSection {
			return p.finish(), nil
		}
	}
	return nil, &SyntaxError{max(number, 1), "the file ends before ENDATA"}
}

// measure estimates a file's size, so that the parser's tables need not grow.
func measure(text string) (rows, columns, entries int) {
	const entriesPerLine, shortestLine = 2, len(" x y 1\n")
	head, body, _ := strings.Cut(text, "\nCOLUMNS")
	last := "\n" // the last column's name, with the blanks before it and one after
	for line := range strings.Lines(body) {
		if len(line) < shortestLine {
			continue
		}
		if !strings.HasPrefix(line, last) {
			if line[0] != '*' && !blank(line[0]) {
				break
			}
			name := len(line) - len(strings.TrimLeft(line, " \t"))
			last = line[:name+1+strings.IndexAny(line[name:], " \t\n")]
			columns++
		}
		entries += entriesPerLine
	}
	return min(strings.Count(head, "\n"), len(head)/shortestLine), columns, entries
}

func (p *parser) line(line string) error {
	if line[0] == '*' {
		return nil
	}
	fields := splitFree(line, &p.fields)
	if strings.IndexByte(line, '$') >= 0 {
		fields = p.cutComment(fields)
	}
	if len(fields) == 0 {
		return nil
	}
	if !blank(line[0]) && !p.isUnindentedData(fields) {
		return p.header(line, fields)
	}
	if p.fixed && p.section >= rowSection {
		var err error
		if fields, err = splitFixed(line, p.section, &p.fields); err != nil {
			return err
		}
	}
	return p.data(fields)
}

// cutComment drops the fields from one that starts with $. The first two may be
// new names, and a later one may be a declared name, so those start no comment.
func (p *parser) cutComment(fields []string) []string {
	names := p.rowIndex
	if p.section == boundSection {
		names = p.columnIndex
	}
	for k := 2; k < len(fields); k++ {
		// A row is named before its value, a column after the bound's type and set.
		nameFits := p.section == boundSection && k == 2 || p.section > rowSection && p.section < boundSection && k+1 < len(fields) && isNumber(fields[k+1])
		if _, declared := names[fields[k]]; fields[k][0] == '$' && (!declared || !nameFits) {
			return fields[:k]
		}
	}
	return fields
}

func isNumber(field string) bool {
	_, err := parseNumber(field)
	return err == nil
}

func (p *parser) data(fields []string) error {
	switch p.section {
	case columnSection:
		return p.column(fields)
	case rowSection:
		return p.row(fields)
	case rhsSection, rangeSection:
		return p.sides(fields)
	case boundSection:
		return p.bound(fields)
	case senseSection:
		return p.sense(fields[0])
	case objectiveNameSection:
		p.objectiveName = fields[0]
		return nil
	default:
		return errors.New("data before the ROWS section")
	}
}

func (p *parser) finish() *Model {
	p.problem.Rows = make([]simplex.Row, len(p.rows))
	for i, row := range p.rows {
		p.problem.Rows[i] = row.bounds()
	}
	model, problem := p.model, p.problem
	model.Problem, model.Name = &problem, strings.Clone(model.Name)
	detach(model.RowNames)
	detach(model.ColumnNames)
	return &model
}

// detach moves names out of the file's text, into one new string.
func detach(names []string) {
	all := strings.Join(names, "")
	if len(names) == 1 { // Join has made no copy
		all = strings.Clone(all)
	}
	for k, name := range names {
		names[k], all = all[:len(name)], all[len(name):]
	}
}

// rowSides is a row as MPS states it.
type rowSides struct {
	kind   byte // N, L, G or E
	ranged bool
	rhs    float64
	span   float64
}

func (r rowSides) bounds() simplex.Row {
	span := math.Inf(1)
	if r.ranged {
		span = math.Abs(r.span)
	}
	below, above := math.Inf(-1), math.Inf(1)
	if !math.IsInf(span, 0) {
		below, above = r.rhs-span, r.rhs+span
	}
	switch {
	case r.kind == 'N':
		return simplex.Row{Lower: math.Inf(-1), Upper: math.Inf(1)}
	case r.kind == 'L', r.kind == 'E' && r.span < 0:
		return simplex.Row{Lower: below, Upper: r.rhs}
	case r.kind == 'G', r.span > 0:
		return simplex.Row{Lower: r.rhs, Upper: above}
	}
	return simplex.Row{Lower: r.rhs, Upper: r.rhs}
}
