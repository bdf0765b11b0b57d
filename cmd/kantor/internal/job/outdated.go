package job

import (
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/xlsx"
)

// Orphan is the Outcome of a file among the solved copies whose original was not
// found. If it holds results, they are out of date.
func Orphan(file, original string, language text.Language) (outcome Outcome) {
	defer contain(file, language, &outcome)
	solved, err := holdsResults(file)
	if err != nil {
		return Failure(file, err, language)
	}
	outcome = Verdict(file, Ignored)
	if outcome.Language = language; solved {
		outcome.Alert(language.Say(
			"This copy is out of date: its original {0} is gone or cannot be reached. Delete the copy if it is no longer needed.",
			"Эта копия устарела: исходной книги {0} больше нет, или она недоступна. Удалите копию, если она не нужна.", original))
	}
	return outcome
}

// checkCopy tells of a solved copy that is left standing while its original can no longer be solved.
func (j *solving) checkCopy(outcome *Outcome) {
	if j.inPlace || j.DryRun || outcome.Output != "" || outcome.Stalled || outcome.Status == Unchanged || outcome.Status == Busy {
		return
	}
	unreadable := j.source.book == nil || !j.source.meantForUs() || j.source.book.Writable() != nil
	if !unreadable {
		return
	}
	if solved, _ := holdsResults(j.output); solved && !safefile.Same(j.file, j.output) {
		outcome.Alert(j.Language.Say(
			"The copy {0} is out of date, since this original can no longer be read or solved.",
			"Копия {0} устарела: эту исходную книгу больше не удаётся прочитать или рассчитать.", j.output))
	}
}

// holdsResults is false for whatever is no workbook. Its error is that of a drive that does not answer.
func holdsResults(file string) (bool, error) {
	if foreign, err := safefile.Sample(file, xlsx.Foreign); foreign || err != nil {
		return false, err
	}
	d, err := open(file)
	if safefile.Stalled(err) {
		return false, err
	}
	return err == nil && d.book.HasResults(), nil
}
