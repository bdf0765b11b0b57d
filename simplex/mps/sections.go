package mps

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"kantor/simplex"
)

// section is a part of an MPS file. Those from rowSection on hold tables.
type section uint8

const (
	nameSection section = iota
	senseSection
	objectiveNameSection
	rowSection
	columnSection
	rhsSection
	rangeSection
	boundSection
	endSection
)

// sectionTitles is indexed by section.
var sectionTitles = [...]string{"NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}

func findSection(title string) (section, bool) {
	k := slices.Index(sectionTitles[:], strings.ToUpper(title))
	return section(k), k >= 0
}

// isUnindentedData tells data from a title in free files that indent nothing.
func (p *parser) isUnindentedData(fields []string) bool {
	next, isTitle := findSection(fields[0])
	switch {
	case p.section == senseSection, p.section == objectiveNameSection:
		return !isTitle
	case p.section == rowSection:
		return !isTitle && len(fields) > 1
	case isTitle && next == senseSection:
		return false
	}
	return p.section > rowSection && len(fields) > 2
}

func (p *parser) header(line string, fields []string) error {
	next, known := findSection(fields[0])
	switch {
	case !known:
		return fmt.Errorf("%s is not a section of a linear or integer program", quote(fields[0]))
	case next == columnSection && p.objectiveName != "" && !p.hasObjective:
		return fmt.Errorf("the objective %s is not among the N rows", quote(p.objectiveName))
	case next == objectiveNameSection && p.hasObjective:
		return errors.New("OBJNAME must come before ROWS")
	}
	p.section, p.sets = next, setChoice{}
	switch {
	case next == nameSection:
		p.model.Name = strings.TrimSuffix(strings.TrimSpace(line[len(fields[0]):]), " FREE")
	case next < rowSection && len(fields) > 1:
		return p.data(fields[1:])
	}
	return nil
}

func (p *parser) sense(word string) error {
	switch strings.ToUpper(word) {
	case "MAX", "MAXIMIZE", "MAXIMISE":
		p.problem.Maximize = true
	case "MIN", "MINIMIZE", "MINIMISE":
		p.problem.Maximize = false
	default:
		return fmt.Errorf("the sense is %s, not MIN or MAX", quote(word))
	}
	return nil
}

func (p *parser) row(fields []string) error {
	if len(fields) != 2 {
		return errors.New("a row needs a type and a name")
	}
	kind, name := strings.ToUpper(fields[0]), fields[1]
	if len(kind) != 1 || !strings.ContainsAny(kind, "NLGE") {
		return fmt.Errorf("the row type is %s, not N, L, G or E", quote(fields[0]))
	}
	if _, repeated := p.rowIndex[name]; repeated {
		return fmt.Errorf("row %s is declared twice", quote(name))
	}
	if kind == "N" && !p.hasObjective && (p.objectiveName == "" || p.objectiveName == name) {
		p.hasObjective, p.rowIndex[name] = true, objectiveRow
		return nil
	}
	p.rowIndex[name] = len(p.rows)
	p.rows = append(p.rows, rowSides{kind: kind[0]})
	p.model.RowNames = append(p.model.RowNames, name)
	return nil
}

func (p *parser) findRow(name string) (int, error) {
	i, known := p.rowIndex[name]
	if !known {
		return 0, fmt.Errorf("row %s is not declared in ROWS", quote(name))
	}
	return i, nil
}

func (p *parser) column(fields []string) error {
	if len(fields) > 2 && fields[1] == "'MARKER'" {
		return p.marker(fields[len(fields)-1])
	}
	if len(fields) != 3 && len(fields) != 5 {
		return errors.New("a column needs a name, then one or two rows, each with a value")
	}
	if err := p.selectColumn(fields[0]); err != nil {
		return err
	}
	column := &p.problem.Columns[p.current]
	for k := 1; k < len(fields); k += 2 {
		i, err := p.findRow(fields[k])
		if err != nil {
			return err
		}
		value, err := parseCoefficient(fields[k+1])
		switch {
		case err != nil:
			return err
		case i == objectiveRow:
			column.Cost += value
		case value != 0:
			p.addEntry(column, simplex.Entry{Row: i, Value: value})
		}
	}
	return nil
}

// addEntry extends the column's slice of the shared array, if it is the last
// one there. A column that is taken up again later gets an array of its own.
func (p *parser) addEntry(column *simplex.Column, entry simplex.Entry) {
	own, end := len(column.Entries), len(p.entries)
	if own > 0 && &column.Entries[own-1] != &p.entries[end-1] {
		column.Entries = append(column.Entries, entry)
		return
	}
	p.entries = append(p.entries, entry)
	column.Entries = p.entries[end-own : end+1 : end+1]
}

// selectColumn makes the named column the current one; no name means the same again.
func (p *parser) selectColumn(name string) error {
	switch {
	case p.current >= 0 && (name == "" || name == p.model.ColumnNames[p.current]):
		return nil
	case name == "":
		return errors.New("the first column has no name")
	}
	j, known := p.columnIndex[name]
	if !known {
		j = len(p.problem.Columns)
		p.columnIndex[name] = j
		p.model.ColumnNames = append(p.model.ColumnNames, name)
		column := simplex.Column{Upper: math.Inf(1), Integer: p.marked}
		if p.marked {
			column.Upper = 1
		}
		p.problem.Columns = append(p.problem.Columns, column)
		p.given = append(p.given, givenBounds{})
	}
	p.current = j
	return nil
}

func (p *parser) marker(word string) error {
	if word != "'INTORG'" && word != "'INTEND'" {
		return fmt.Errorf("the marker is %s, not 'INTORG' or 'INTEND'", quote(word))
	}
	p.marked = word == "'INTORG'"
	return nil
}

// setChoice picks a section's first set. A line with no set name continues the set above it.
type setChoice struct {
	started     bool
	first, last string
}

func (s *setChoice) counts(name string) bool {
	if !s.started {
		s.started, s.first = true, name
	}
	if name != "" {
		s.last = name
	}
	return s.last == s.first
}

// sides reads a line of RHS or RANGES.
func (p *parser) sides(fields []string) error {
	set := ""
	if len(fields)%2 == 1 {
		set, fields = fields[0], fields[1:]
	}
	if len(fields) != 2 && len(fields) != 4 {
		return errors.New("expected a set name, then one or two rows, each with a value")
	}
	counts := p.sets.counts(set)
	for k := 0; k < len(fields); k += 2 {
		i, err := p.findRow(fields[k])
		if err != nil {
			return err
		}
		parseValue := parseLimit
		if i == objectiveRow {
			parseValue = parseCoefficient
		}
		value, err := parseValue(fields[k+1])
		if err != nil {
			return err
		}
		if counts {
			p.setSide(i, value)
		}
	}
	return nil
}

func (p *parser) setSide(i int, value float64) {
	switch {
	case p.section == rangeSection && i != objectiveRow:
		p.rows[i].ranged, p.rows[i].span = true, value
	case p.section == rhsSection && i != objectiveRow:
		p.rows[i].rhs = value
	case p.section == rhsSection:
		p.problem.Offset = -value
	}
}

func (p *parser) bound(fields []string) error {
	kind := strings.ToUpper(fields[0])
	set, name, number, err := p.boundFields(kind, fields[1:])
	if err != nil {
		return err
	}
	j, known := p.columnIndex[name]
	if !known {
		return fmt.Errorf("column %s is not declared in COLUMNS", quote(name))
	}
	value, err := parseLimit(number)
	if err == nil && p.sets.counts(set) {
		p.setBound(j, kind, value)
	}
	return err
}

// boundFields sorts out what follows a bound's type: the set name may be left
// out, and a type that needs no value may have one all the same.
func (p *parser) boundFields(kind string, fields []string) (set, column, value string, err error) {
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
	case "FR", "MI", "PL", "BV":
		if len(fields) == 1 {
			return "", fields[0], "0", nil
		}
		if len(fields) == 2 && (p.isColumn(fields[1]) || !p.isColumn(fields[0])) {
			return fields[0], fields[1], "0", nil
		}
	case "SC":
		return "", "", "", errors.New("semi-continuous columns (SC) are not supported")
	default:
		return "", "", "", fmt.Errorf("%s is not a type of bound", quote(kind))
	}
	switch len(fields) {
	case 2:
		return "", fields[0], fields[1], nil
	case 3:
		return fields[0], fields[1], fields[2], nil
	}
	return "", "", "", errors.New("a bound needs a type, a set name, a column and a value")
}

func (p *parser) isColumn(name string) bool {
	_, known := p.columnIndex[name]
	return known
}

func (p *parser) setBound(j int, kind string, value float64) {
	column := &p.problem.Columns[j]
	if !p.given[j].some { // an integer column is binary only until its first bound
		column.Upper, p.given[j].some = math.Inf(1), true
	}
	column.Integer = column.Integer || kind == "LI" || kind == "UI" || kind == "BV"
	switch kind {
	case "UP", "UI":
		column.Upper = value
		if value < 0 && !p.given[j].lower {
			column.Lower = math.Inf(-1)
		}
		return
	case "PL":
		column.Upper = math.Inf(1)
		return
	case "LO", "LI":
		column.Lower = value
	case "MI":
		column.Lower = math.Inf(-1)
	case "FX":
		column.Lower, column.Upper = value, value
	case "FR":
		column.Lower, column.Upper = math.Inf(-1), math.Inf(1)
	case "BV":
		column.Lower, column.Upper = 0, 1
	}
	p.given[j].lower = true
}
