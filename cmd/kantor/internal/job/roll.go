package job

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
)

// Roll writes the workbook for the next period to output, which must not exist. It only reads file.
func Roll(file, output string, periods int) (outcome Outcome) {
	defer contain(file, text.English, &outcome)
	source, err := open(file)
	if err != nil {
		return unopened(file, err, text.English)
	}
	l := source.language()
	if _, err := safefile.Stat(output); err == nil {
		return Failure(file, errors.New(l.Say(
			"{0} already exists, and was left as it is. Choose another name.", "Файл {0} уже есть, и он оставлен как был. Выберите другое имя.", output)), l)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return Failure(file, err, l)
	}
	rolled, err := source.book.Roll(periods, time.Now())
	if err != nil {
		return Failure(file, err, l)
	}
	outcome = Verdict(file, Rolled, rolled.Problems...)
	outcome.Language = l
	if rolled.Data == nil {
		outcome.Status = model.Invalid
		outcome.Account = []string{l.Say("{0} cannot be rolled on.", "Книгу {0} нельзя перенести на следующий период.", file)}
		return outcome
	}
	err = safefile.MakeFolder(filepath.Dir(output))
	if err == nil {
		err = safefile.Copy(output, file, rolled.Data)
	}
	if err != nil {
		return Failure(file, err, l)
	}
	outcome.Output = output
	if safefile.InUse(file, 0) != nil {
		outcome.Note(warning(l.Say("{0} is open. What was rolled is the version last saved.", "Книга {0} открыта. Перенесена её последняя сохранённая версия.", file)))
	}
	typed := output
	if strings.Contains(typed, " ") {
		typed = `"` + typed + `"`
	}
	const mostNamed = 6
	outcome.Account = []string{
		l.Say("Made {0}. Closed: {1}. The plan now starts with {2}.", "Создана книга {0}. Закрыто: {1}. Первый плановый период теперь — {2}.",
			output, l.List(rolled.Closed, mostNamed), rolled.First),
		l.Say(`On the sheet "{0}", overtype Amount with what really happened. Its result sheets are the old ones until you run:`,
			"На листе «{0}» введите в столбец «Количество» то, что было на самом деле. Листы результатов останутся прежними, пока вы не выполните:", rolled.Actuals),
		"  kantor solve " + typed,
	}
	return outcome
}
