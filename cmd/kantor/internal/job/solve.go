package job

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"time"

	"kantor/cmd/kantor/internal/history"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx"
)

// Options say how to solve a file.
type Options struct {
	// Version is recorded in the result sheets.
	Version string
	DryRun  bool
	// TimeLimit bounds the search for a plan. Zero means no limit.
	TimeLimit time.Duration
	// Gap, unless nil, stands in place of the workbook's Good enough.
	Gap *float64
	// Advice asks which changes of one cell would help most.
	Advice bool
	// KeepPlan lets an interrupt end only the search, if that has a plan by then.
	KeepPlan bool
	// Memory, unless zero, is the bytes that the run may count on. A workbook that needs more is left alone, with its Needs.
	Memory  int64
	Rules   safefile.Rules
	History history.Options
	// Language, if set, is that of messages about files, which are otherwise in the
	// workbook's, as those about cells always are.
	Language text.Language

	// SkipForeign passes over workbooks with no input sheets, and SkipUnchanged
	// over those whose results answer their present inputs.
	SkipForeign, SkipUnchanged bool
	// SolverModels asks for the saved Solver models of every workbook. They are solved unasked only where
	// there is no other input, and SkipForeign is off. Fill puts their plans into the variable cells of a copy.
	SolverModels, Fill bool

	// Progress, if set, hears from a long solve.
	Progress func(model.Progress) `json:"-"`
}

// Solve solves the workbook in file and writes it, with result sheets, to output or,
// if that is "", in place. If ctx ends first, nothing is written, but see KeepPlan.
func Solve(ctx context.Context, file, output string, options Options) (outcome Outcome) {
	defer contain(file, options.Language, &outcome)
	j := &solving{Options: options, file: file, output: cmp.Or(output, file), inPlace: output == ""}
	if j.KeepPlan {
		var release context.CancelFunc
		ctx, release = j.keepPlanOnInterrupt(ctx)
		defer release()
	}
	outcome = j.run(ctx)
	if j.interruption.happened() && !math.IsNaN(outcome.Objective) {
		outcome.Interrupted = true
		outcome.Note(warning(j.Language.Say(
			"The run was interrupted, and the best plan that it had found was kept.", "Расчёт прерван; сохранён лучший из найденных планов.")))
	}
	if ctx.Err() == nil {
		j.checkCopy(&outcome)
	}
	j.record(context.WithoutCancel(ctx), &outcome)
	outcome.Language = j.Language
	return outcome
}

// solving is one Solve under way.
type solving struct {
	Options
	file, output string
	inPlace      bool
	source       document
	// models is nil unless saved Solver models are to be solved.
	models *solverBook
	// replaced is what the output holds now, or nil if there is no such file.
	replaced *safefile.Snapshot
	// edited are the result cells in it that somebody has changed.
	edited []model.Cell
	// solved is the workbook that remembers the last plan, or nil for the source, and review the comparison with that plan.
	solved *xlsx.Workbook
	review *xlsx.Review
	// content is what the output is to hold.
	content bytes.Buffer
	// interruption is nil without KeepPlan.
	interruption *interruption
}

func (j *solving) run(ctx context.Context) Outcome {
	if outcome, settled := j.inspect(); settled {
		return outcome
	}
	if outcome, postponed := j.overBudget(); postponed {
		return outcome
	}
	if !j.writes() {
		return j.compute(ctx)
	}
	target, err := j.claim(ctx)
	if err != nil {
		return j.failure(err)
	}
	defer target.Release()
	// Another run may have written between our reading and our getting the lock.
	if j.replaced == nil || j.replaced.Outdated() {
		if outcome, settled := j.inspect(); settled {
			return outcome
		}
	}
	outcome := j.compute(ctx)
	if outcome.Result == nil || !j.writes() {
		return outcome
	}
	return j.write(ctx, target, outcome)
}

// writes reports whether there will be result sheets. Somebody's own spreadsheet gets none.
func (j *solving) writes() bool { return !j.DryRun && j.source.meantForUs() }

func (j *solving) failure(err error) Outcome { return Failure(j.file, err, j.Language) }

func (j *solving) claim(ctx context.Context) (*safefile.Target, error) {
	if !j.inPlace {
		if err := safefile.MakeFolder(filepath.Dir(j.output)); safefile.Stalled(err) {
			return nil, err
		} else if err != nil {
			return nil, errors.New(j.Language.Say(
				"The folder for the copy could not be made: {0}.", "Не удалось создать папку для копии: {0}.", err.Error()))
		}
	}
	return safefile.Claim(ctx, j.output, j.Rules)
}

// compute solves and draws the result sheets. It does not wait for either once
// ctx has ended, so that an interrupted run gives up its lock at once.
func (j *solving) compute(ctx context.Context) Outcome {
	done := make(chan Outcome, 1)
	go func() {
		var outcome Outcome
		defer func() { done <- outcome }()
		defer contain(j.file, j.Language, &outcome)
		outcome = j.solveAll(ctx)
		switch {
		case ctx.Err() != nil:
		case j.writes():
			outcome = j.draw(outcome)
		case j.source.meantForUs():
			outcome = j.rehearse(outcome)
		}
	}()
	select {
	case outcome := <-done:
		return j.withAdviceAsTyped(outcome)
	case <-ctx.Done():
		return Verdict(j.file, model.Stopped)
	}
}

func (j *solving) solve(ctx context.Context) Outcome {
	ctx, cancel := WithTimeLimit(ctx, j.TimeLimit)
	defer cancel()
	ctx = j.interruption.limit(ctx)
	started := time.Now()
	outcome := j.answer(ctx, j.file, j.source.book)
	j.compare(ctx, &outcome, time.Since(started))
	return outcome
}

// withAdviceAsTyped is for the time after the sheets are drawn, which need the model's own units.
func (j *solving) withAdviceAsTyped(outcome Outcome) Outcome {
	if r := outcome.Result; r != nil && len(r.Advice) > 0 {
		r.Advice = j.source.book.AsTyped(r.Advice)
	}
	return outcome
}

// answer solves a workbook's own tables.
func (o Options) answer(ctx context.Context, file string, book *xlsx.Workbook) Outcome {
	in, problems := book.Input()
	result := &model.Result{Status: model.Invalid}
	if !model.HasError(problems) {
		result = oversize(in, o.TimeLimit)
	}
	if result == nil {
		result = model.Solve(ctx, in, model.Options{Progress: o.Progress, Gap: o.Gap, Advice: o.Advice})
	}
	result.Problems = slices.Concat(problems, result.Problems)
	outcome := Verdict(file, result.Status, result.Problems...)
	outcome.Result = result
	if result.Plant != nil {
		outcome.Goal, outcome.Currency = result.Plant.Goal, in.Settings.Currency.Text
	}
	if result.Plan != nil {
		outcome.Objective = result.Plan.Objective
	}
	return outcome
}

func (j *solving) draw(outcome Outcome) Outcome {
	if j.Progress != nil {
		j.Progress(model.Progress{Stage: "writing the result sheets"})
	}
	run := xlsx.Run{Version: j.Version, Time: time.Now(), TimeLimit: j.TimeLimit, Review: j.review}
	if j.interruption.happened() { // the limit was not reached, so a batch may try again
		run.TimeLimit = 0
	}
	err := j.writeResults(outcome, run)
	if failure, failed := errors.AsType[*xlsx.FailedAudit](err); failed {
		outcome.Result = failure.Result
		err = j.writeResults(outcome, run)
	}
	if err != nil {
		return j.unwritten(outcome, err)
	}
	return outcome.audited()
}

// unwritten keeps the workbook's own problems, which now stand nowhere else.
func (j *solving) unwritten(outcome Outcome, err error) Outcome {
	failure := j.failure(err)
	failure.Problems = append(failure.Problems, outcome.Problems...)
	return failure
}

func (j *solving) write(ctx context.Context, target *safefile.Target, outcome Outcome) Outcome {
	err := target.Replace(ctx, j.replaced, contentOf(j.content.Bytes()))
	if err != nil {
		return j.unwritten(outcome, err)
	}
	outcome.Output = j.output
	for _, w := range target.Warnings {
		outcome.Note(warning(w.Say(j.Language)))
	}
	j.noteEdits(&outcome)
	return outcome
}

// noteEdits says where results had been edited, since that work has just been overwritten.
func (j *solving) noteEdits(outcome *Outcome) {
	if len(j.edited) == 0 {
		return
	}
	const mostNamed = 5
	places := make([]string, len(j.edited))
	for i, cell := range j.edited {
		places[i] = cell.String()
	}
	outcome.Note(model.Problem{Severity: model.Warning, Cell: j.edited[0], Message: j.Language.Say(
		"The results had been edited ({0}) and have been renewed. To change the plan, change the inputs; to keep your own figures, copy the sheet.",
		"Результаты были изменены вручную ({0}) и записаны заново. Чтобы изменить план, меняйте исходные данные; чтобы сохранить свои цифры, скопируйте лист.",
		j.Language.List(places, mostNamed))})
}

// WithTimeLimit ends ctx after the limit, or never if that is zero.
func WithTimeLimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	switch {
	case limit == 0:
		return context.WithCancel(ctx)
	case limit < time.Millisecond: // too short for the clock of Windows to see it pass
		return context.WithDeadline(ctx, time.Time{})
	}
	return context.WithTimeout(ctx, limit)
}
