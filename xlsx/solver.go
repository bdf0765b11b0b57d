package xlsx

import (
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"sync"

	"kantor/internal/solvermodel"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/audit"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/memory"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/solverread"
	"kantor/xlsx/internal/solversheets"
	"kantor/xlsx/internal/splice"
)

// SolverWorkbook is a workbook whose input is, or includes, the models that
// Excel's Solver has saved in it. docs/solver.md says how they are read.
//
// Deprecated: It hands out types that no other program can name. Run the kantor command and read its JSON instead.
type SolverWorkbook struct {
	// Workbook counts the models as a part of its input, so Previous and SameInput notice a change in them.
	*Workbook
	plain *Workbook
	fill  bool
	// models gives the same ones every time.
	models func() []*solvermodel.Model
	// plans is what Compare has left for the workbook to remember.
	plans []byte
}

// SolverModels is nil unless the workbook has saved models. With fill, the
// plans will be put into the variable cells too, which only a copy should take.
//
// Deprecated: See SolverWorkbook.
func (w *Workbook) SolverModels(fill bool) *SolverWorkbook {
	if !solverread.Present(w.file) {
		return nil
	}
	view := *w
	s := &SolverWorkbook{Workbook: &view, plain: w, fill: fill}
	language := sync.OnceValue(s.language)
	s.models = sync.OnceValue(func() []*solvermodel.Model { return solverread.Models(w.file, language()) })
	// The models are in the workbook part, of which the record's stamp says nothing.
	view.untouched = false
	view.reading = sync.OnceValues(func() (reading read.Reading, err error) {
		if reading.Input = (&model.Input{Language: model.Language(language())}); s.HasTables() {
			if reading, err = w.reading(); err != nil {
				return reading, err
			}
		}
		sum := sha256.New()
		fmt.Fprint(sum, reading.Fingerprint, fill, s.forgets())
		for _, m := range s.models() {
			fmt.Fprint(sum, solverread.Fingerprint(m, !fill))
		}
		reading.Ours, reading.Fingerprint = true, fmt.Sprintf("%.16x", sum.Sum(nil))
		return reading, nil
	})
	return s
}

// ForeignToSolver is Foreign for a run that also wants saved Solver models.
//
// Deprecated: See SolverWorkbook.
func ForeignToSolver(file io.ReaderAt, size int64) bool {
	preview, err := ooxml.Preview(file, size)
	return err == nil && !solverread.Present(preview) && Foreign(file, size)
}

// HasTables reports whether the workbook also has Kantor's own input sheets.
func (s *SolverWorkbook) HasTables() bool {
	reading, err := s.plain.reading()
	return reading.Ours || err != nil
}

// Solved reports whether the last run solved the models.
func (s *SolverWorkbook) Solved() bool {
	return s.record != nil && s.record.SolverModels
}

func (s *SolverWorkbook) language() text.Language {
	if reading, _ := s.plain.reading(); s.HasTables() {
		return text.Language(reading.Input.Language)
	}
	return solverread.Language(s.file)
}

// Models are the saved models in the order of their tabs, each with its own faults.
func (s *SolverWorkbook) Models() []*solvermodel.Model { return s.models() }

func (w *Workbook) solverOptions(run Run) solversheets.Options {
	reading, _ := w.reading()
	options := solversheets.Options{
		Language: text.Language(reading.Input.Language), Namer: splice.NewNamer(w.file, w.owned()),
		Version: run.Version, Time: run.Time, Manual: w.file.Calculation().Manual,
	}
	for _, o := range w.owned() {
		options.Existing = append(options.Existing, o.ID)
	}
	return options
}

// WriteResults is that of a Workbook, with the results of the Models too. tables is nil unless HasTables.
// A model whose audit fails gives a *solvermodel.FailedAudit.
func (s *SolverWorkbook) WriteResults(out io.Writer, tables *model.Result, results []*solvermodel.Result, run Run) error {
	if err := s.Writable(); err != nil {
		return err
	}
	options, whole := s.solverOptions(run), &model.Result{Status: model.Optimal}
	var sheets []*sheet.Sheet
	if tables != nil {
		reading, _ := s.plain.reading()
		run = s.plain.reviewed(run, tables)
		audited, err := s.plain.auditedSheets(reading, tables, run)
		if err != nil {
			return err
		}
		sheets, *whole = audited, *tables
	}
	// A model's sheet is named after the user's, which may be called like any of ours.
	memory.Name(options.Namer, options.Language)
	for _, t := range sheets {
		options.Namer(t.ID, t.Name)
	}
	built, err := solversheets.Build(results, options)
	if err != nil {
		return err
	}
	sheets = append(sheets, built...)
	file, err := s.filled(results)
	if err != nil {
		return refuse(err, model.Language(options.Language), "")
	}
	for _, r := range results {
		whole.Status, whole.Problems = solvermodel.Worst(whole.Status, r.Status), slices.Concat(whole.Problems, r.Problems)
		// A model that ran out of time is worth another run, whatever came of the others.
		whole.Scenarios = append(slices.Clip(whole.Scenarios), model.ScenarioResult{Status: r.Status})
	}
	outcome := outcomeOf(whole, s.fingerprint(), run, sheets)
	outcome.Digests, outcome.SolverModels = digestsOf(sheets), true
	var remembered memory.Sections
	if tables != nil {
		reading, _ := s.plain.reading()
		outcome.ReadAs = reading.Format
		remembered = s.plain.remember(tables, run, &outcome)
	}
	sheets = append(sheets, s.recordSheet(s.withPlans(remembered))...)
	written, err := splice.Write(file, s.owned(), sheets, outcome)
	if err != nil {
		return refuse(err, model.Language(options.Language), "")
	}
	_, err = out.Write(written)
	return err
}

// filled is the file with the plans that are marked as Filled in their variable cells, and the formulas over them worked out.
func (s *SolverWorkbook) filled(results []*solvermodel.Result) (*ooxml.Package, error) {
	var figures []splice.Figure
	for _, r := range results {
		if !r.Filled {
			continue
		}
		plan := solversheets.Tidy(r.Plan.Variables)
		for j, x := range plan {
			figures = append(figures, splice.Figure{Cell: r.Variables[j].Cell, Number: x})
		}
		for c := range r.At(plan).Formulas {
			figures = append(figures, splice.Figure{Cell: c.Cell, Number: c.Number, Calculated: true})
		}
	}
	if figures == nil || !s.fill {
		return s.file, nil
	}
	data, err := splice.Fill(s.file, figures)
	if err != nil {
		return nil, err
	}
	return ooxml.Open(data)
}

// VerifyModels is Verify for the Models. A result has the status passed unless one of its problems is
// an error. The other problems are about result sheets that were edited, and about Kantor's own tables.
func (s *SolverWorkbook) VerifyModels(passed model.Status) (results []*solvermodel.Result, problems []model.Problem) {
	if s.HasTables() {
		problems = s.plain.Verify()
	}
	grids := map[string]*grid.Grid{}
	for _, o := range s.owned() {
		if !solversheets.Has(o.ID.Kind) {
			continue
		}
		g, err := s.file.Glance(o.Sheet)
		i := slices.IndexFunc(s.record.Digests, func(d splice.Digest) bool { return d.Kind == o.ID.Kind && d.Page == o.ID.Page })
		if grids[o.Name] = g; err != nil || i >= 0 && !audit.Matches(s.record.Digests[i].Sum, g) {
			problems = append(problems, model.Problem{Severity: model.Error, Cell: model.Cell{Sheet: o.Name}, Message: s.solverOptions(Run{}).Language.Say(
				"This result sheet was edited after it was written. Solve again.", "Этот лист результатов изменён после расчёта. Повторите расчёт.")})
		}
	}
	saved := solversheets.Saved{Namer: splice.NewNamer(s.file, s.owned()), Read: func(name string) *grid.Grid { return grids[name] }}
	for _, m := range s.Models() {
		results = append(results, solversheets.Verify(m, saved, passed))
	}
	return results, problems
}
