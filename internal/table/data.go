package table

import (
	"bytes"
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"kantor/internal/domain"
	"kantor/internal/text"
)

// Column is one column of the whole plan as one table. It has either a Text or a Number.
type Column struct {
	Head   string
	Text   func(e *Entry) string
	Number func(e *Entry) float64
}

// Columns are those of the Entries, in the input's language. Their heads and their order never change.
func (t *Tables) Columns() []Column {
	l := text.Language(t.plant.Input.Language)
	return []Column{
		{Head: l.Say("Period", "Период"), Text: func(e *Entry) string { return t.Period(e.Place) }},
		{Head: l.Say("Site", "Пункт"), Text: func(e *Entry) string { return t.Site(e.Place) }},
		{Head: l.Say("Figure", "Показатель"), Text: func(e *Entry) string { return e.Figure.Label(t.plant.Input.Language) }},
		{Head: l.Say("Name", "Имя"), Text: func(e *Entry) string { return e.Name }},
		{Head: l.Say("Description", "Наименование"), Text: func(e *Entry) string { return t.Describe(e.Key).Description }},
		{Head: l.Say("Family", "Семейство"), Text: func(e *Entry) string { return t.Describe(e.Key).Family }},
		{Head: l.Say("Item", "Позиция"), Text: func(e *Entry) string { return e.Item }},
		{Head: l.Say("Amount", "Количество"), Number: func(e *Entry) float64 { return e.Amount }},
		{Head: l.Say("Unit", "Единица"), Text: func(e *Entry) string { return t.Describe(e.Key).Unit }},
		{Head: l.Say("Money", "Сумма"), Number: func(e *Entry) float64 { return e.Money }},
	}
}

// WriteCSV writes the Entries as Excel in the input's language expects them: with commas
// and a decimal point or, in Russian, with semicolons and a decimal comma.
func (t *Tables) WriteCSV(w io.Writer) error {
	// Without this mark Excel does not take the file for UTF-8.
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	out, point := csv.NewWriter(w), "."
	out.UseCRLF = true
	if text.Language(t.plant.Input.Language) == text.Russian {
		out.Comma, point = ';', ","
	}
	columns := t.Columns()
	cells := make([]string, len(columns))
	for k, c := range columns {
		cells[k] = c.Head
	}
	if err := out.Write(cells); err != nil {
		return err
	}
	for _, e := range t.Entries() {
		for k, c := range columns {
			if c.Text != nil {
				cells[k] = inert(c.Text(&e))
			} else {
				cells[k] = strings.Replace(plainNumber(c.Number(&e)), ".", point, 1)
			}
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// IsCSV reports whether a file starts as WriteCSV starts one, in either language.
func IsCSV(start []byte) bool {
	for _, language := range []domain.Language{domain.English, domain.Russian} {
		var header bytes.Buffer
		empty := Of(&domain.Plant{Input: &domain.Input{Language: language}}, &domain.Plan{}, nil)
		if err := empty.WriteCSV(&header); err == nil && bytes.HasPrefix(start, header.Bytes()) {
			return true
		}
	}
	return false
}

// plainNumber has the twelve digits of the result sheets, and no exponent.
func plainNumber(v float64) string {
	if v == 0 {
		return "0"
	}
	// What FormatFloat writes always parses.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// inert puts an apostrophe wherever a spreadsheet could start a formula. That is also after a
// separator within the text, since Excel splits by the reader's settings and not by the file's.
func inert(s string) string {
	const signs, separators = "=+-@", ",;\t\r\n"
	if !strings.ContainsAny(s, signs) {
		return s
	}
	var b strings.Builder
	atStart := true
	for _, r := range s {
		if atStart && strings.ContainsRune(signs, r) {
			b.WriteByte('\'')
		}
		b.WriteRune(r)
		atStart = strings.ContainsRune(separators, r) || atStart && (r == ' ' || r == '"')
	}
	return b.String()
}
