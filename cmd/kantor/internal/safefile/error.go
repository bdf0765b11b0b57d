package safefile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"kantor/internal/text"
)

// Error says, in words for the user, why a file was not read or not replaced, or what befell it.
type Error struct {
	// Busy says that somebody else has the file, so a later try may succeed.
	Busy bool
	// Warning, unless it is nil, says why waiting is unlikely to help.
	Warning *Error

	wording text.Phrase
	args    []string
	cause   error
}

// Say words the error in a language.
func (e *Error) Say(language text.Language) string {
	return e.wording.In(language, e.args...)
}

func (e *Error) Error() string { return e.Say(text.English) }
func (e *Error) Unwrap() error { return e.cause }

// Say words any error, in the language if it is an Error.
func Say(err error, language text.Language) string {
	if worded, ok := errors.AsType[*Error](err); ok {
		return worded.Say(language)
	}
	return err.Error()
}

func refusal(english, russian string, args ...string) *Error {
	return &Error{wording: text.Phrase{English: english, Russian: russian}, args: args}
}

func busy(english, russian string, args ...string) *Error {
	return &Error{Busy: true, wording: text.Phrase{English: english, Russian: russian}, args: args}
}

func savedMeanwhile() *Error {
	return busy(
		"The file was saved or moved while Kantor worked on it, and was left that way. Run Kantor again.",
		"Пока шёл расчёт, файл сохранили или переместили, и он оставлен как есть. Запустите Kantor ещё раз.")
}

func newOwner() *Error {
	return refusal(
		"The file now belongs to the account that ran Kantor, which may not name another owner.",
		"Владельцем файла стала учётная запись, запустившая Kantor: назначить другого владельца она не вправе.")
}

func notAFile(info fs.FileInfo) *Error {
	if info.IsDir() {
		return refusal(
			`This is a folder. Name a file, or solve all that is in it with "kantor batch".`,
			"Это папка. Укажите файл или решите все её книги командой «kantor batch».")
	}
	return refusal("This is not an ordinary file.", "Это не обычный файл.")
}

// notFound allows for Explorer, which hides the extensions of files.
func notFound(path string, err error) error {
	if strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?") && !errors.Is(err, fs.ErrPermission) {
		e := refusal("There is no such file: nothing matches this pattern.", "Такого файла нет: под этот шаблон ничего не подходит.")
		e.cause = fs.ErrNotExist
		return e
	}
	for _, extension := range []string{".xlsx", ".xlsm"} {
		if _, missing := os.Stat(path + extension); missing == nil && errors.Is(err, fs.ErrNotExist) {
			e := refusal("There is no such file. Did you mean {0}?", "Такого файла нет. Может быть, {0}?", path+extension)
			e.cause = err
			return e
		}
	}
	return cannotRead(err)
}

func cannotRead(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return explain(err,
			"There is no such file. Check its name and folder; a name with spaces needs quotes around it.",
			"Такого файла нет. Проверьте имя и папку; имя с пробелами заключите в кавычки.")
	}
	return explain(err, "The file could not be read: {0}.", "Не удалось прочитать файл: {0}.")
}

func cannotWrite(err error) error {
	return explain(err,
		"The file could not be written: {0}. Check that its folder is there, allows writing and has room.",
		"Не удалось записать файл: {0}. Проверьте, что его папка доступна, открыта для записи и в ней есть место.")
}

// explain puts an error of the system into a sentence, without the names of our
// temporary files. Other errors pass as they are.
func explain(err error, english, russian string) error {
	var (
		worded *Error
		onPath *fs.PathError
	)
	switch {
	case err == nil || errors.As(err, &worded) || errors.Is(err, context.Canceled):
		return err
	case heldOpen(err):
		return busy(
			"Another program has the file open. Close it there and try again.",
			"Файл открыт в другой программе. Закройте его и повторите попытку.")
	case errors.As(err, &onPath):
		return &Error{wording: text.Phrase{English: english, Russian: russian}, args: []string{onPath.Err.Error()}, cause: err}
	}
	return err
}

func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}
