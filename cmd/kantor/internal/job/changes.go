package job

import (
	"cmp"
	"context"
	"math"
	"time"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx"
)

// leastExplaining is the time that telling changes apart may take, however quickly the plan was found.
const leastExplaining = 10 * time.Second

// compare adds what changed since the last good plan. That may take as long again as solving took, within the time limit.
func (j *solving) compare(ctx context.Context, outcome *Outcome, solving time.Duration) {
	ctx, cancel := context.WithTimeout(ctx, max(leastExplaining, solving))
	defer cancel()
	review := j.source.book.Review
	if j.models != nil {
		review = j.models.Review
	}
	j.review = review(ctx, outcome.Result, cmp.Or(j.solved, j.source.book))
	outcome.addChanges(j.review.Changes)
}

func (o *Outcome) addChanges(changes *xlsx.Changes) {
	if o.Changes = changes; changes == nil {
		return
	}
	if o.Cause = changes.Cause; !math.IsNaN(changes.Difference) {
		o.Difference = &changes.Difference
	}
}

// Diff compares the inputs of two files, and writes nothing. The outcome is the later one's, without its plan,
// unless the earlier cannot be opened.
func Diff(ctx context.Context, earlier, later string, options Options) (outcome Outcome) {
	defer contain(later, text.English, &outcome)
	var books [2]*xlsx.Workbook
	for i, file := range []string{earlier, later} {
		source, err := open(file)
		if err != nil {
			return unopened(file, err, text.English)
		}
		if books[i] = source.book; !source.book.HasInput() {
			_, problems := source.book.Input()
			return Verdict(file, model.Invalid, problems...)
		}
	}
	ctx, cancel := WithTimeLimit(ctx, options.TimeLimit)
	defer cancel()
	changes := xlsx.Diff(ctx, books[0], books[1], func(book *xlsx.Workbook) *model.Result {
		answer := options.answer(ctx, later, book)
		if book == books[1] {
			outcome.Brief = answer.Brief
		}
		return answer.Result
	})
	outcome.Earlier, outcome.Language = earlier, document{book: books[1]}.language()
	outcome.addChanges(changes)
	return outcome
}
