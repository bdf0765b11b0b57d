package xlsx

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"time"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/amend"
	"kantor/xlsx/internal/extract"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/splice"
)

// Extract is a file from another system: delimited text, or a workbook.
type Extract struct {
	// File is its name without a folder, and Saved its date. The workbook records both.
	File  string
	Saved time.Time
	Data  []byte
	// From names the sheet to take from a workbook that has several, and Sheet the one to fill.
	From, Sheet string
}

// ImportOptions settle what extracts may leave in doubt. A zero field is worked out from the files.
type ImportOptions struct {
	// Replace allows overwriting a sheet that somebody has typed in.
	Replace bool
	// Encoding is "utf-8", "utf-16", "windows-1251" or "windows-1252".
	Encoding string
	// Separator parts the fields, and Decimal is '.' or ','.
	Separator, Decimal rune
	// Dates is "dmy" or "mdy".
	Dates string
	// Time is recorded as that of the import.
	Time time.Time
}

// Imported is what became of the extracts.
type Imported struct {
	// Data is the whole new workbook. It is nil if one of the Problems is an error, or if the sheets held just these cells already.
	Data []byte
	// Sheets run parallel to the extracts.
	Sheets []ImportedSheet
	// Problems of an extract name its file in place of a sheet.
	Problems []model.Problem
	Language model.Language
}

// ImportedSheet is a tab that an extract has filled, with the number of rows under its header.
type ImportedSheet struct {
	Name string
	Rows int
}

// Import puts all the extracts into a workbook, or none of them. Those for one sheet follow one another there. With a nil workbook it makes a new one. It replaces
// only a sheet that is empty, or an earlier import that nobody has edited. Every error is a *Refusal.
func Import(w *Workbook, extracts []Extract, options ImportOptions) (*Imported, error) {
	m := &importer{Workbook: w, extracts: extracts, options: options}
	var wanted []string
	for _, e := range extracts {
		wanted = append(wanted, e.Sheet)
	}
	m.Language = read.Language(wanted)
	if w != nil && w.HasInput() {
		in, _ := w.Input()
		m.Language = in.Language
	}
	if err := m.run(); err != nil {
		return nil, refuse(err, m.Language, "")
	}
	return &m.Imported, nil
}

// importer is one Import under way.
type importer struct {
	*Workbook
	Imported
	extracts []Extract
	options  ImportOptions
}

func (m *importer) fail(at model.Cell, english, russian string, args ...string) {
	m.Problems = append(m.Problems, model.Problem{Severity: model.Error, Cell: at, Message: text.Language(m.Language).Say(english, russian, args...)})
}

func (m *importer) run() error {
	m.checkNames()
	if len(m.extracts) == 0 || model.HasError(m.Problems) {
		return nil
	}
	if m.Workbook == nil {
		blank, err := splice.NewWorkbook(m.extracts[0].Sheet)
		if err != nil {
			return err
		}
		m.Workbook, err = Open(blank)
		if err != nil {
			return err
		}
	}
	if err := splice.Writable(m.file, nil); err != nil {
		return err
	}
	files, err := m.findTargets()
	if err != nil {
		return err
	}
	l := text.Language(m.Language)
	tables, problems := extract.Read(files, m.conventions(), l)
	m.Problems = append(m.Problems, problems...)
	if model.HasError(m.Problems) {
		return nil
	}
	amendment := m.amendmentOf(tables, files)
	if len(amendment.Tables) == 0 || model.HasError(m.Problems) {
		return nil
	}
	m.Data, problems, err = amend.Apply(m.file, amendment, l)
	m.Problems = append(m.Problems, problems...)
	return err
}

func (m *importer) checkNames() {
	for _, e := range m.extracts {
		if !amend.IsTabName(e.Sheet) {
			m.fail(model.Cell{Sheet: e.File},
				`Excel allows no sheet called "{0}": a name has at most 31 characters, and none of : \ / ? * [ ]. Name the sheet before the file, as in Demand={1}.`,
				`Excel не допускает листа с именем «{0}»: в имени не больше 31 знака и нет знаков : \ / ? * [ ]. Укажите лист перед файлом, например Спрос={1}.`, e.Sheet, e.File)
		}
	}
}

// findTargets gives each extract its tab, and refuses those that may not be overwritten.
func (m *importer) findTargets() ([]extract.File, error) {
	var files []extract.File
	for _, e := range m.extracts {
		name, exists := amend.TabFor(m.file, e.Sheet)
		f, at := extract.File{Name: e.File, Data: e.Data, From: e.From, Sheet: name}, model.Cell{Sheet: name}
		earlier := slices.IndexFunc(files, func(other extract.File) bool { return amend.SameName(other.Sheet, name) })
		twin := slices.IndexFunc(files, func(other extract.File) bool {
			return amend.SameName(other.Sheet, name) && other.From == e.From && bytes.Equal(other.Data, e.Data)
		})
		switch {
		case twin >= 0:
			m.fail(at, "{0} and {1} are the same, so their rows would count twice. Leave one out.",
				"Файлы {0} и {1} одинаковы, и их строки были бы учтены дважды. Уберите один из них.", files[twin].Name, e.File)
		case earlier >= 0:
			f.Sheet, f.Before = files[earlier].Sheet, files[earlier].Before
		case !exists:
		case m.isResult(name) || !slices.Contains(m.file.Names(), name):
			m.fail(at, "This tab holds results or a chart, so {0} cannot go onto it. Name another sheet before the file, as in SHEET=FILE.",
				"На этой вкладке результаты или диаграмма, и поместить на неё {0} нельзя. Укажите перед файлом другой лист: ЛИСТ=ФАЙЛ.", e.File)
		default:
			var err error
			f.Before, err = m.file.Grid(name)
			if err != nil {
				return nil, err
			}
		}
		files = append(files, f)
	}
	for _, group := range bySheet(files) {
		if f := files[group[0]]; f.Before != nil {
			m.checkReplaceable(f, len(group))
		}
	}
	return files, nil
}

// bySheet groups the indexes of the files that fill one sheet.
func bySheet(files []extract.File) (groups [][]int) {
	for i, f := range files {
		at := slices.IndexFunc(groups, func(group []int) bool { return files[group[0]].Sheet == f.Sheet })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], i)
	}
	return groups
}

func (m *importer) checkReplaceable(f extract.File, files int) {
	record, unedited := amend.Unedited(m.file, f.Before)
	switch at := (model.Cell{Sheet: f.Sheet}); {
	case m.options.Replace, extract.IsBlank(f.Before):
	case unedited && record.Files > files:
		m.fail(at, "This sheet was imported from several files ({0}), and fewer would leave some of its rows out. Import them all again, or add --replace.",
			"Этот лист импортирован из нескольких файлов ({0}), а теперь их меньше, и часть строк пропала бы. Импортируйте их все заново или добавьте ключ --replace.", record.File)
	case unedited && record.File != "":
	case record.File != "":
		m.fail(at, "This sheet was edited after it was imported from {0}, so it was not replaced. Copy what you want to keep to another sheet, and add --replace.",
			"Этот лист изменён после импорта из {0}, поэтому он не заменён. Скопируйте нужное на другой лист и добавьте ключ --replace.", record.File)
	default:
		m.fail(at, "This sheet holds cells that were not imported, so it was not replaced. To overwrite them with {0}, add --replace.",
			"На этом листе есть ячейки, которые не были импортированы, поэтому он не заменён. Чтобы записать поверх них {0}, добавьте ключ --replace.", f.Name)
	}
}

func (m *importer) conventions() extract.Options {
	return extract.Options{
		Encoding:  extract.Encoding(m.options.Encoding),
		Separator: m.options.Separator,
		Decimal:   map[rune]extract.Mark{'.': extract.Point, ',': extract.Comma}[m.options.Decimal],
		Dates:     map[string]extract.Order{"dmy": extract.DayFirst, "mdy": extract.MonthFirst}[m.options.Dates],
	}
}

// amendmentOf leaves out a sheet that was imported from these very files before, so that a scheduled job rewrites nothing in vain.
func (m *importer) amendmentOf(tables []extract.Table, files []extract.File) (a splice.Amendment) {
	for _, t := range tables {
		below := slices.IndexFunc(t.Rows, func(row grid.Row) bool { return row.Number > t.Header })
		if below < 0 {
			below = len(t.Rows)
		}
		m.Sheets = append(m.Sheets, ImportedSheet{Name: t.Name, Rows: len(t.Rows) - below})
	}
	for _, group := range bySheet(files) {
		t, problems := extract.Stack(pick(tables, group), pick(files, group), text.Language(m.Language))
		m.Problems = append(m.Problems, problems...)
		source := m.sourceOf(pick(m.extracts, group))
		if before := files[group[0]].Before; before != nil {
			record, unedited := amend.Unedited(m.file, before)
			if unedited && record.File == source.File && record.Saved.Equal(source.Saved) && record.Matches(t.Grid) {
				continue
			}
		}
		a.Tables = append(a.Tables, splice.Table{Grid: t.Grid, Header: t.Header, Source: source})
	}
	return a
}

// sourceOf gives several extracts the date of the oldest, since that is how stale the sheet may be.
func (m *importer) sourceOf(extracts []Extract) *splice.Import {
	const mostNamed = 4
	source := &splice.Import{Time: m.options.Time, Saved: extracts[0].Saved, Files: len(extracts)}
	var names []string
	for _, e := range extracts {
		names = append(names, cmp.Or(e.File, e.Sheet))
		if e.Saved.Before(source.Saved) {
			source.Saved = e.Saved
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], "…")
	}
	source.File = strings.Join(names, ", ")
	return source
}

func pick[T any](list []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for n, i := range indexes {
		picked[n] = list[i]
	}
	return picked
}
