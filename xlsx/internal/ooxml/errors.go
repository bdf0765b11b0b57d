package ooxml

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"kantor/internal/text"
	"kantor/xlsx/internal/ooxml/markup"
)

// Error says why a file, or one of its sheets, cannot be read or written, and what to do.
type Error struct {
	// Sheet is the tab whose own part is damaged, or "" if the fault is the whole workbook's.
	Sheet string

	part    string
	wording text.Phrase
	args    []string
}

// Fault makes an Error from its two wordings, as text.Language.Say takes them.
func Fault(english, russian string, args ...string) *Error {
	return &Error{wording: text.Phrase{English: english, Russian: russian}, args: args}
}

// Error is the message in English.
func (e *Error) Error() string { return e.Say(text.English) }

// Say is the message in a workbook's language.
func (e *Error) Say(l text.Language) string { return e.wording.In(l, e.args...) }

// damaged blames a part for err, unless err already says what is wrong.
func damaged(part string, err error) error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	if errors.Is(err, markup.ErrTooLarge) {
		return tooLarge(part, maxIndexBytes)
	}
	fault := Fault("The workbook is damaged ({0}: {1}). Open it in Excel, let Excel repair it and save it again, or restore an earlier copy.",
		"Книга повреждена ({0}: {1}). Откройте её в Excel, дайте восстановить и сохраните заново или возьмите прежнюю копию.", part, err.Error())
	fault.part = part
	return fault
}

func otherFormat(english, russian string) *Error {
	return Fault("This is "+english+", which Kantor does not read. Open it in Excel or LibreOffice and save it as an Excel Workbook (.xlsx).",
		"Это "+russian+", Kantor не читает такие файлы. Откройте его в Excel или LibreOffice и сохраните как книгу Excel (.xlsx).")
}

func notWorkbook() *Error {
	return Fault("This file is not an Excel workbook. Kantor reads .xlsx and .xlsm files; \"kantor template\" makes one to fill in.",
		"Этот файл не является книгой Excel. Kantor читает файлы .xlsx и .xlsm; шаблон создаёт команда «kantor template».")
}

// diagnose says what a file is that does not open as a zip archive.
func diagnose(data []byte) *Error {
	head := data[:min(len(data), 2048)]
	switch {
	case len(data) == 0:
		return Fault("The file is empty. If it is still being copied or saved, try again later; otherwise restore an earlier copy.",
			"Файл пуст. Если он ещё копируется или сохраняется, повторите позже; иначе возьмите прежнюю копию.")
	case bytes.HasPrefix(head, []byte("PK")):
		return Fault("The workbook is truncated or damaged. If it is still being copied or saved, try again later; otherwise restore an earlier copy.",
			"Книга обрезана или повреждена. Если она ещё копируется или сохраняется, повторите позже; иначе возьмите прежнюю копию.")
	case bytes.HasPrefix(head, []byte("\xD0\xCF\x11\xE0")):
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k")) {
			return encrypted()
		}
		return otherFormat("an Excel 97-2003 file (.xls)", "файл Excel 97-2003 (.xls)")
	case bytes.HasPrefix(head, []byte("%PDF")) || !isText(head):
		return notWorkbook()
	case bytes.HasPrefix(bytes.TrimLeft(head, "\xEF\xBB\xBF \t\r\n"), []byte("<")):
		return otherFormat("a web page or an XML file", "веб-страница или файл XML")
	}
	return Fault("This is a text or CSV file, not a workbook. Put each table on its own sheet and save them as an Excel Workbook (.xlsx); \"kantor template\" makes one to fill in.",
		"Это текстовый файл или CSV, а не книга. Поместите каждую таблицу на свой лист и сохраните как книгу Excel (.xlsx); шаблон создаёт команда «kantor template».")
}

func encrypted() *Error {
	return Fault("The workbook is encrypted. Remove its password in Excel (File > Info > Protect Workbook > Encrypt with Password), or save a copy without one.",
		"Книга зашифрована. Снимите пароль в Excel (Файл > Сведения > Защита книги > Зашифровать с использованием пароля) или сохраните копию без пароля.")
}

// isText is true for UTF-16 with its mark, and for any one-byte encoding or UTF-8.
func isText(head []byte) bool {
	return isUTF16(head) || !bytes.ContainsFunc(head, func(r rune) bool {
		return r != utf8.RuneError && r < ' ' && r != '\t' && r != '\n' && r != '\r'
	})
}
