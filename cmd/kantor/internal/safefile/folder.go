package safefile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// Stat is os.Stat under the timeout.
func Stat(path string) (fs.FileInfo, error) {
	return Within(func() (fs.FileInfo, error) { return os.Stat(path) })
}

// MakeFolder is os.MkdirAll under the timeout.
func MakeFolder(path string) error {
	return attempt(context.Background(), func(context.Context) error { return os.MkdirAll(path, 0o777) })
}

// List is os.ReadDir under the timeout. A folder that is listed only in part is an error.
func List(folder string) ([]fs.DirEntry, error) {
	return guard(context.Background(), func(ctx context.Context) ([]fs.DirEntry, error) {
		entries, err := list(ctx, folder)
		return entries, explain(err, "The folder could not be read: {0}.", "Не удалось прочитать папку: {0}.")
	}, nil)
}

func list(ctx context.Context, folder string) (entries []fs.DirEntry, err error) {
	const batch = 1000
	// The final separator keeps a pipe, which would never open, from being taken for a folder.
	file, err := os.Open(filepath.Clean(folder) + string(filepath.Separator))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for err == nil {
		var more []fs.DirEntry
		if more, err = file.ReadDir(batch); err == nil {
			entries, err = append(entries, more...), progress(ctx)
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, nil
}

// Same reports whether two names lead to one file or folder that exists.
func Same(a, b string) bool {
	one, _ := Within(func() (bool, error) { return same(a, b, os.SameFile), nil })
	return one
}

// same goes by the files' IDs where those mean something. Some drives, such as
// those of Remote Desktop, give files no ID or all the same one; there it goes by the names.
func same(a, b string, sameID func(a, b fs.FileInfo) bool) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	if err != nil || first.IsDir() != second.IsDir() {
		return false
	}
	equal := sameID(first, second)
	if !equal && sameID(first, first) {
		return false
	}
	a, b = fullPath(a), fullPath(b)
	if a == b || runtime.GOOS != "linux" && strings.EqualFold(a, b) {
		return true
	}
	likeItsFolder := func(path string, info fs.FileInfo) bool {
		folder, err := os.Stat(filepath.Dir(path))
		return filepath.Dir(path) != path && err == nil && sameID(info, folder)
	}
	return equal && !likeItsFolder(a, first) && !likeItsFolder(b, second)
}

// fullPath is absolute and free of links, as far as can be found out.
func fullPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
