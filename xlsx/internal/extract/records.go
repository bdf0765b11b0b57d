package extract

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"kantor/xlsx/internal/grid"
)

// separators are in the order of trust: a comma is also a decimal mark, and common in names.
const separators = "\t;|,"

// sampleRows is how many rows the separator is judged by.
const sampleRows = 200

// split gives each file its records and its header.
func (c *call) split(files []*delimited) {
	for _, f := range files {
		if strings.HasPrefix(strings.TrimSpace(f.text), "<") && strings.HasSuffix(strings.TrimSpace(f.text), ">") {
			c.fail(f.at(0, 0), "This is a web page or XML, and not delimited text. Export it as CSV, or save it as .xlsx.",
				"Это веб-страница или XML, а не текст с разделителями. Выгрузите данные в CSV или сохраните как .xlsx.")
			continue
		}
		f.chooseSeparator(c.Separator)
		var whole bool
		f.records, whole = parse(f.text, f.separator, grid.MaxRows+1)
		if !whole {
			c.fail(f.at(len(f.records)+1, 1), "A quotation mark in this row is never closed, so its fields cannot be told apart. Correct the row, or export the file again.",
				"В этой строке не закрыта кавычка, поэтому её нельзя разделить на поля. Исправьте строку или выгрузите файл заново.")
			continue
		}
		f.header, _ = findHeader(f.records, vocabularyOf(f.Sheet))
		c.checkShape(f)
	}
}

func (f *delimited) chooseSeparator(given rune) {
	// Excel takes a first line such as "sep=;" for an instruction.
	first, rest, _ := strings.Cut(f.text, "\n")
	if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `"`)), "sep="); ok && len(named) == 1 && strings.Contains(separators, named) {
		f.text, f.separator = rest, rune(named[0])
	}
	if given != 0 {
		f.separator = given
	}
	if f.separator != 0 {
		return
	}
	// A file of one column is parted by a separator that it lacks.
	f.separator = '\t'
	best, words := -1, vocabularyOf(f.Sheet)
	for _, separator := range separators {
		sample, _ := parse(f.text, separator, sampleRows)
		header, known := findHeader(sample, words)
		parts := isTable(sample, header)
		if separator == ',' && isOneColumnOfNumbers(sample) {
			parts = false
		}
		if parts && known > best {
			f.separator, best = separator, known
		}
	}
}

// isTable reports whether the header has several fields, and so have most rows from there on.
func isTable(records [][]string, header int) bool {
	if header >= 0 && len(records[header]) < 2 {
		return false
	}
	parted, rows := 0, 0
	for _, record := range records[max(header, 0):] {
		rows += min(1, len(record))
		if len(record) > 1 {
			parted++
		}
	}
	return 2*parted > rows
}

// isOneColumnOfNumbers recognises a lone header over numbers that commas have cut in two.
func isOneColumnOfNumbers(records [][]string) bool {
	return len(records) > 1 && len(records[0]) == 1 && !slices.ContainsFunc(records[1:], func(record []string) bool {
		_, isNumber := parseNumber(strings.Join(record, ","))
		return len(record) > 0 && !isNumber
	})
}

// parse reads up to so many rows, blank ones too. It is not whole if it stopped at a row whose quotes do not pair up.
func parse(text string, separator rune, most int) (records [][]string, whole bool) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	for cells := 0; len(records) < most && cells <= mostCells; {
		start := reader.InputOffset()
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		raw := text[start:reader.InputOffset()]
		line := strings.TrimLeft(raw, "\n")
		for range min(len(raw)-len(line), most) {
			records = append(records, nil)
		}
		if err != nil {
			record = splitLoosely(strings.TrimSuffix(line, "\n"), separator)
		}
		if record == nil {
			return records, false
		}
		for i := range record {
			record[i] = strings.TrimSpace(record[i])
		}
		records = append(records, record)
		cells += len(record)
	}
	return records, true
}

// splitLoosely reads a line whose writer did not double the quotes within its names. It is nil if that leaves any doubt.
func splitLoosely(line string, separator rune) []string {
	if strings.Contains(line, "\n") {
		return nil
	}
	var fields []string
	for pieces := strings.Split(line, string(separator)); len(pieces) > 0; {
		field := pieces[0]
		pieces = pieces[1:]
		// A quoted field may hold the separator. It ends where its quotes have paired up.
		for strings.HasPrefix(strings.TrimSpace(field), `"`) && strings.Count(field, `"`)%2 == 1 {
			if len(pieces) == 0 {
				return nil
			}
			field, pieces = field+string(separator)+pieces[0], pieces[1:]
			if strings.Count(field, `"`)%2 == 0 && !strings.HasSuffix(strings.TrimSpace(field), `"`) || len(field) > utf8.UTFMax*longestText {
				return nil
			}
		}
		field = strings.TrimSpace(field)
		if len(field) > 1 && field[0] == '"' && field[len(field)-1] == '"' {
			field = strings.ReplaceAll(field[1:len(field)-1], `""`, `"`)
		}
		fields = append(fields, field)
	}
	return fields
}

// checkShape refuses what no sheet can hold, and a row whose fields may have slipped into the wrong columns.
func (c *call) checkShape(f *delimited) {
	cells, anyFilled := 0, false
	for r, record := range f.records {
		cells += len(record)
		anyFilled = anyFilled || filled(record) > 0
		long := slices.IndexFunc(record, func(field string) bool {
			return len(field) > longestText && len(utf16.Encode([]rune(field))) > longestText
		})
		switch {
		case r >= grid.MaxRows || len(record) > grid.MaxColumns || cells > mostCells:
			c.fail(f.at(r+1, 1), "Here the file passes what a sheet may hold: {0} rows, {1} columns and {2} cells. Export only what the plan needs.",
				"Здесь файл превышает размер листа: {0} строк, {1} столбцов и {2} ячеек. Выгрузите только то, что нужно для плана.",
				c.Number(grid.MaxRows), c.Number(grid.MaxColumns), c.Number(mostCells))
		case long >= 0:
			c.fail(f.at(r+1, long+1), "This text is longer than the {0} characters that a cell holds. Shorten it, or leave its column out.",
				"Этот текст длиннее {0} знаков, которые вмещает ячейка. Сократите его или не выгружайте этот столбец.", c.Number(longestText))
		case f.header >= 0 && r > f.header && f.overflows(record):
			c.fail(f.at(r+1, len(f.records[f.header])+1),
				"This row has more fields than the header, so a name or a number in it may hold the separator {0}. Put that field in quotes, or give the right separator with --separator.",
				"В этой строке больше полей, чем в заголовке: возможно, разделитель {0} стоит внутри названия или числа. Возьмите это поле в кавычки или задайте верный разделитель ключом --separator.",
				c.Quote(strings.ReplaceAll(string(f.separator), "\t", "tab")))
		default:
			continue
		}
		return
	}
	if !anyFilled {
		c.fail(f.at(0, 0), "The file is empty, as after an export that failed. Export it again.", "Файл пуст: возможно, выгрузка не удалась. Выгрузите его заново.")
	}
}

// overflows reports whether a record has a filled field past the last of the header.
func (f *delimited) overflows(record []string) bool {
	width := len(f.records[f.header])
	return len(record) > width && filled(record[width:]) > 0
}

func filled(record []string) (count int) {
	for _, field := range record {
		if field != "" {
			count++
		}
	}
	return count
}
