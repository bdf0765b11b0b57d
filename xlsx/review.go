package xlsx

import (
	"context"
	"maps"
	"time"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/changes"
	"kantor/xlsx/internal/memory"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/splice"
)

// Review is a result compared with a workbook's last good plan. The zero Review starts a new record.
type Review struct {
	// Changes is nil if there is nothing to compare with, or this very plan is the only one so far.
	Changes *Changes

	comparison *changes.Comparison
	// remembered is the record so far, and lost says that it lacks a plan that the workbook has had.
	remembered memory.Sections
	lost       bool
	// made is when the same inputs were first solved, or zero if they are new.
	made time.Time
}

// Review compares a result for the workbook's Input with the last good plan. That is the one
// that solved remembers: the workbook itself, or an earlier solved copy of it. The changes
// that have not been told apart when ctx ends get a joint effect.
func (w *Workbook) Review(ctx context.Context, result *model.Result, solved *Workbook) *Review {
	if reading, _ := w.reading(); reading.Forgets {
		return &Review{}
	}
	r := &Review{remembered: solved.past()}
	if past := changes.Recall(r.remembered); past != nil {
		now, same := w.present(result, time.Time{}), false
		if r.comparison, same = past.Compare(ctx, now); same {
			r.made = past.Plan.Time
		}
		if r.Changes = changesOf(now.Input, r.comparison); same || r.Changes != nil {
			return r
		}
	}
	r.lost = solved.record != nil && (solved.record.Objective != nil || solved.record.Remembers)
	return r
}

// Review is that of a Workbook, for the result of Kantor's own tables.
func (s *SolverWorkbook) Review(ctx context.Context, result *model.Result, solved *Workbook) *Review {
	return s.plain.Review(ctx, result, solved)
}

// unaskedReview bounds the explaining for a caller of WriteResults that has made no Review.
const unaskedReview = 10 * time.Second

// reviewed is a run that has its Review.
func (w *Workbook) reviewed(run Run, result *model.Result) Run {
	if run.Review == nil {
		ctx, cancel := context.WithTimeout(context.Background(), unaskedReview)
		defer cancel()
		run.Review = w.Review(ctx, result, w)
	}
	return run
}

// past is what the workbook remembers. It is nil if that is missing or damaged.
func (w *Workbook) past() memory.Sections {
	for _, o := range w.owned() {
		if o.ID.Kind != sheet.Record {
			continue
		}
		if g, err := w.file.Glance(o.Sheet); err == nil {
			return memory.Read(g)
		}
	}
	return nil
}

// inform gives the result sheets the comparison, or says why there is none.
func (r *Review) inform(options *report.Options, language model.Language) {
	if options.Changes = r.comparison; r.Changes != nil {
		options.Changed = r.Changes.Sentence
	} else if r.lost {
		options.Changed = text.Language(language).Say(
			"There is nothing to compare with: the record of the last plan is missing or damaged. Changes are shown from the next plan on.",
			"Сравнивать не с чем: запись прошлого плана отсутствует или повреждена. Изменения будут показаны начиная со следующего плана.")
	}
}

// remember is what the workbook is to remember after a run, and notes that in its outcome. A result without a sound plan changes nothing.
func (w *Workbook) remember(result *model.Result, run Run, outcome *splice.Outcome) memory.Sections {
	r, sections := run.Review, memory.Sections{}
	if reading, _ := w.reading(); reading.Forgets {
		return nil
	}
	maps.Copy(sections, r.remembered)
	if result.Plan != nil && result.Status != model.Failed {
		made := r.made
		if made.IsZero() {
			made = run.Time
		}
		w.present(result, made).Remember(sections, r.comparison)
	}
	outcome.Remembers = sections.HasPlan()
	if r.Changes != nil && result.Status != model.Failed {
		if outcome.Cause = r.Changes.Cause; r.comparison.Comparable() {
			outcome.Difference = &r.Changes.Difference
		}
	}
	return sections
}

// recordSheet is the hidden sheet that holds the sections, if there are any. It is no
// result: neither the audit nor a digest watches it, since its loss changes no plan.
func (w *Workbook) recordSheet(sections memory.Sections) []*sheet.Sheet {
	if len(sections) == 0 {
		return nil
	}
	reading, _ := w.reading()
	return []*sheet.Sheet{sections.Sheet(splice.NewNamer(w.file, w.owned()), text.Language(reading.Input.Language))}
}
