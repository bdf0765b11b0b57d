package safefile

import (
	"cmp"
	"context"
	"encoding/binary"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"
)

// oldLock is the age from which a lock is more likely a crash's than a person's.
const oldLock = 24 * time.Hour

// officeLock is how a program marks a workbook as open: by a file beside it.
type officeLock struct {
	program, prefix, suffix string
	user                    func(content []byte) string
}

// LibreOffice comes first because it may make Excel's kind of lock as well.
var officeLocks = [...]officeLock{
	{"LibreOffice", ".~lock.", "#", libreOfficeUser},
	{"Excel", "~$", "", excelUser},
}

// InUse returns a busy Error if Excel or LibreOffice has the workbook open. A
// lock older than stale, if that is not zero, is passed over but never removed.
func InUse(path string, stale time.Duration) error {
	return attempt(context.Background(), func(context.Context) error { return inUse(path, stale) })
}

func inUse(path string, stale time.Duration) error {
	for _, path := range slices.Compact([]string{path, followLinks(path)}) {
		folder, name := filepath.Split(path)
		for _, kind := range officeLocks {
			lockName := kind.prefix + name + kind.suffix
			content, info, _ := peek(folder + lockName)
			if info != nil && (stale == 0 || time.Since(info.ModTime()) < stale) {
				return kind.busy(lockName, kind.user(content), info.ModTime())
			}
		}
	}
	return nil
}

func (kind officeLock) busy(lockName, user string, since time.Time) error {
	if user != "" {
		user = " (" + user + ")"
	}
	e := busy(
		"The workbook has been open in {0}{1} since {2}. Close it there. If {0} has crashed, delete the hidden file {3} beside it.",
		"Книга открыта в {0}{1} с {2}. Закройте её. Если в {0} был сбой, удалите лежащий рядом скрытый файл {3}.",
		kind.program, user, stamp(since), lockName)
	if age := time.Since(since); age > oldLock {
		e.Warning = refusal(
			"The lock is more than a day old (days: {0}), so a crash has probably left it, and the workbook will not be solved while it stays. Delete it, or pass over old locks with --stale-lock 24h.",
			"Блокировке больше суток (дней: {0}): вероятно, она осталась после сбоя, и, пока она есть, книга не будет рассчитана. Удалите её или пропускайте старые блокировки ключом --stale-lock 24h.",
			strconv.Itoa(int(age/oldLock)))
	}
	return e
}

func stamp(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }

// peek reads the start of a lock file. The info is nil if there is none.
func peek(path string) (content []byte, info fs.FileInfo, readable bool) {
	const enough = 1024
	info, err := os.Lstat(path)
	if err != nil {
		return nil, nil, false
	}
	if !IsFile(info.Mode()) {
		return nil, info, false
	}
	file, err := openShared(path)
	if err != nil {
		return nil, info, false
	}
	defer file.Close()
	content, err = io.ReadAll(io.LimitReader(file, enough))
	return content, info, err == nil
}

// excelUser reads the name twice over: after a length byte in the machine's code
// page, and after a length word at offset 55 in UTF-16, which is preferred.
func excelUser(content []byte) string {
	const wideAt, longest = 55, 52
	if len(content) >= wideAt+2 {
		n, wide := int(binary.LittleEndian.Uint16(content[wideAt:])), content[wideAt+2:]
		if 0 < n && n <= longest && 2*n <= len(wide) {
			units := make([]uint16, n)
			for i := range units {
				units[i] = binary.LittleEndian.Uint16(wide[2*i:])
			}
			return printable(string(utf16.Decode(units)))
		}
	}
	if len(content) == 0 || int(content[0]) >= len(content) {
		return ""
	}
	return printable(string(content[1 : 1+int(content[0])]))
}

// libreOfficeUser reads "full name,login,machine,date,profile;", in which a
// backslash escapes the next character.
func libreOfficeUser(content []byte) string {
	const escapedComma = "\x00"
	line := strings.NewReplacer(`\,`, escapedComma, `\;`, ";", `\\`, `\`).Replace(string(content))
	fields := strings.Split(line, ",")
	if len(fields) < 3 {
		return ""
	}
	for i, field := range fields {
		fields[i] = printable(strings.ReplaceAll(field, escapedComma, ","))
	}
	return strings.Trim(cmp.Or(fields[0], fields[1])+", "+fields[2], ", ")
}

func printable(name string) string {
	return strings.TrimFunc(strings.ToValidUTF8(name, "?"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	})
}
