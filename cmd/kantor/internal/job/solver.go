package job

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"time"

	"kantor/internal/solvermodel"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx"
)

// These three are deprecated for other programs. They remain the command's own way to saved models.
type solverBook = xlsx.SolverWorkbook

var (
	solverModels    = (*xlsx.Workbook).SolverModels
	foreignToSolver = xlsx.ForeignToSolver
)

// foreign is the quick test of whether a file can be passed over.
func (o Options) foreign() func(io.ReaderAt, int64) bool {
	if o.SolverModels {
		return foreignToSolver
	}
	return xlsx.Foreign
}

// takeModels makes the source's saved Solver models a part of its input, if this run is to solve
// them. It is false for a workbook that only has results of such models, which a pass leaves alone unless asked.
func (j *solving) takeModels() bool {
	j.models = nil
	switch saved := solverModels(j.source.book, j.fills()); {
	case saved == nil:
	case j.SolverModels || !j.SkipForeign && !saved.HasTables():
		j.models, j.source.book = saved, saved.Workbook
	case saved.Solved() && !saved.HasTables():
		return false
	}
	return true
}

func (j *solving) fills() bool { return j.Fill && !j.inPlace }

// hasPlan reports whether the results, new or unchanged, hold a plan.
func (j *solving) hasPlan(outcome *Outcome) bool {
	return !math.IsNaN(outcome.Objective) || j.models != nil && cmp.Or(outcome.Last, outcome.Status) == model.Optimal
}

// likeSource reads a solved copy as the source is read.
func (j *solving) likeSource(copied document) document {
	if j.models != nil && copied.book != nil {
		if saved := solverModels(copied.book, j.fills()); saved != nil {
			copied.book = saved.Workbook
		}
	}
	return copied
}

// solveAll solves Kantor's own tables and the saved models, whichever this run has.
func (j *solving) solveAll(ctx context.Context) Outcome {
	if j.models == nil {
		return j.solve(ctx)
	}
	models := j.models.Models()
	ctx, cancel := WithTimeLimit(ctx, j.TimeLimit)
	defer cancel()
	outcome := Verdict(j.file, model.Optimal)
	if outcome.Result = (&model.Result{}); j.models.HasTables() {
		outcome = j.solve(ctx)
	}
	results := solvermodel.SolveAll(ctx, models, j.Progress)
	if j.models.Compare(results, cmp.Or(j.solved, j.source.book), time.Now()); j.fills() {
		solvermodel.MarkFilled(results)
	}
	outcome.addModels(results)
	return outcome
}

func (j *solving) writeResults(outcome Outcome, run xlsx.Run) error {
	if j.models == nil {
		return j.source.book.WriteResults(&j.content, outcome.Result, run)
	}
	var tables *model.Result
	if j.models.HasTables() {
		tables = outcome.Result
	}
	err := j.models.WriteResults(&j.content, tables, outcome.Models, run)
	if failure, failed := errors.AsType[*solvermodel.FailedAudit](err); failed {
		failure.Withdraw()
		return j.models.WriteResults(&j.content, tables, outcome.Models, run)
	}
	return err
}

// addModels gives the file its worst model's status, and the problems of all.
func (o *Outcome) addModels(results []*solvermodel.Result) {
	o.Models = results
	for _, r := range results {
		o.Status, o.Problems = solvermodel.Worst(o.Status, r.Status), slices.Concat(o.Problems, r.Problems)
	}
}

// examineModels is false for a file whose models are not to be looked at, or that cannot be opened.
func examineModels(file string, look func(saved *solverBook) (Outcome, bool)) (outcome Outcome, found bool) {
	defer func() { found = found || outcome.Status == model.Failed }()
	defer contain(file, text.English, &outcome)
	source, err := open(file)
	if err != nil {
		return Outcome{}, false
	}
	saved := solverModels(source.book, false)
	if saved == nil {
		return Outcome{}, false
	}
	if outcome, found = look(saved); found {
		outcome.Language = saved.Models()[0].Language
	}
	return outcome, found
}

// ReadModels reads a workbook's saved Solver models without solving them. It is false
// if there are none or, unless they are asked for, the workbook has Kantor's own tables.
func ReadModels(file string, asked bool) (Outcome, bool) {
	return examineModels(file, func(saved *solverBook) (Outcome, bool) {
		if !asked && saved.HasTables() {
			return Outcome{}, false
		}
		outcome := Verdict(file, Valid)
		if saved.HasTables() {
			outcome = Check(file)
		}
		var results []*solvermodel.Result
		for _, m := range saved.Models() {
			results = append(results, m.Unsolved(Valid))
		}
		outcome.addModels(results)
		return outcome, true
	})
}

// VerifyModels is Verify for a workbook whose saved Solver models were solved, or that has nothing else. It is false for any other.
func VerifyModels(file string) (Outcome, bool) {
	return examineModels(file, func(saved *solverBook) (Outcome, bool) {
		if !saved.Solved() && saved.HasTables() {
			return Outcome{}, false
		}
		results, problems := saved.VerifyModels(Verified)
		outcome := Verdict(file, Verified, problems...)
		if outcome.addModels(results); model.HasError(outcome.Problems) {
			outcome.Status = model.Failed
		}
		return outcome, true
	})
}

// DiffModels is Diff for two workbooks whose only input is saved Solver models. It is false for any others.
func DiffModels(ctx context.Context, earlier, later string, options Options) (Outcome, bool) {
	ctx, cancel := WithTimeLimit(ctx, options.TimeLimit)
	defer cancel()
	return examineModels(later, func(is *solverBook) (Outcome, bool) {
		if is.HasTables() {
			return Outcome{}, false
		}
		return examineModels(earlier, func(was *solverBook) (Outcome, bool) {
			results := solvermodel.SolveAll(ctx, slices.Concat(is.Models(), was.Models()), options.Progress)
			now := results[:len(is.Models())]
			is.Diff(now, results[len(now):])
			outcome := Verdict(later, model.Optimal)
			outcome.addModels(now)
			return outcome, true
		})
	})
}
