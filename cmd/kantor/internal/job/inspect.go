package job

import (
	"errors"
	"io/fs"
	"slices"

	"kantor/cmd/kantor/internal/history"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/model"
	"kantor/xlsx"
)

// inspect reads the files, and settles the matter if there is nothing to solve.
// It takes no lock, so that a pass with nothing to do leaves no trace.
func (j *solving) inspect() (outcome Outcome, settled bool) {
	if j.SkipForeign {
		if foreign, err := safefile.Sample(j.file, j.foreign()); err != nil {
			return j.failure(err), true
		} else if foreign {
			return Verdict(j.file, Ignored), true
		}
	}
	var err, inUse error
	j.source, err = open(j.file)
	if err == nil && (!j.takeModels() || !j.source.meantForUs()) {
		return Verdict(j.file, Ignored), j.SkipForeign
	}
	if err == nil && j.Language == "" {
		j.Language = j.source.language()
	}
	if !j.DryRun && !safefile.Stalled(err) {
		inUse = safefile.InUse(j.output, j.Rules.StaleLock)
	}
	switch {
	case inUse != nil: // which also explains a file that is half saved
		return j.failure(inUse), true
	case err != nil:
		return unopened(j.file, err, j.Language), true
	case j.DryRun:
		return Outcome{}, false
	case history.IsCopy(j.output) && j.inPlace:
		return j.failure(errors.New(j.Language.Say(
			"This is a dated copy from a history, and stays as it was. To solve it, use --out, or copy it under another name.",
			"Это копия из истории планов, и она остаётся как была. Чтобы рассчитать её, задайте --out или скопируйте её под другим именем."))), true
	}
	return j.inspectResults()
}

// inspectResults looks at what an earlier run has left in the output.
func (j *solving) inspectResults() (outcome Outcome, settled bool) {
	solved := j.source
	if !j.inPlace {
		var err error
		if solved, err = j.openCopy(); err != nil {
			return j.failure(err), true
		}
	}
	j.replaced, j.solved, j.edited = solved.Snapshot, solved.book, nil
	if solved.book != nil && (j.inPlace || j.source.book.SameInput(solved.book)) {
		if outcome, current := j.unchanged(solved.book); current {
			return outcome, true
		}
		j.edited = solved.book.EditedResults()
	}
	if err := j.source.book.Writable(); err != nil {
		return j.refused(err), true
	}
	return Outcome{}, false
}

// unchanged is the Outcome of a workbook that is skipped because solving it again
// would give nothing new. That includes one which has already failed to finish in as much time.
func (j *solving) unchanged(solved *xlsx.Workbook) (outcome Outcome, skipped bool) {
	if !j.SkipUnchanged {
		return Outcome{}, false
	}
	previous, current := solved.Previous()
	outcome = Verdict(j.file, Unchanged)
	outcome.Last, outcome.Goal, outcome.Objective = previous.Status, previous.Goal, previous.Objective
	outcome.Difference, outcome.Cause = previous.Difference, previous.Cause
	if previous.Problem.Message != "" {
		outcome.Problems = []model.Problem{previous.Problem}
	}
	if !current {
		tried := solved.TimedOut()
		if j.TimeLimit == 0 || tried < j.TimeLimit {
			return Outcome{}, false
		}
		outcome.Note(warning(j.Language.Say(
			"The last run reached its time limit of {0}. The workbook is tried again when its inputs change, with a longer --time-limit, or with --force.",
			"Прошлому расчёту не хватило отведённого времени ({0}). Книга будет рассчитана снова при изменении данных, с большим --time-limit или с ключом --force.",
			tried.String())))
	}
	return outcome, true
}

// refused is the Outcome of a workbook that cannot take result sheets. If the
// cause lies in an input sheet, the input is invalid.
func (j *solving) refused(err error) Outcome {
	outcome := j.failure(err)
	if _, problems := j.source.book.Input(); slices.Contains(problems, outcome.Problems[0]) {
		outcome.Status, outcome.Problems = model.Invalid, problems
	}
	return outcome
}

// openCopy reads the output of an earlier run, if there is one. Any other file of
// that name is somebody's own.
func (j *solving) openCopy() (document, error) {
	if _, err := safefile.Stat(j.output); errors.Is(err, fs.ErrNotExist) {
		return document{}, nil
	} else if safefile.Stalled(err) {
		return document{}, err
	}
	if safefile.Same(j.file, j.output) {
		return document{}, errors.New(j.Language.Say(
			"The copy would replace the workbook itself. Choose another folder for --out, or leave --out out.",
			"Копия заменила бы саму книгу. Выберите для --out другую папку или не задавайте этот ключ."))
	}
	earlier, err := open(j.output)
	if errors.As(err, new(*xlsx.Refusal)) || err == nil && !earlier.book.HasResults() {
		return document{}, errors.New(j.Language.Say(
			"{0} is already there and holds no results of Kantor, so it was left alone. Move it, or choose another folder for --out.",
			"Файл {0} уже есть и не содержит результатов Kantor, поэтому он не тронут. Уберите его или выберите для --out другую папку.",
			j.output))
	}
	return j.likeSource(earlier), err
}
