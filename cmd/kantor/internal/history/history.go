// Package history keeps dated copies of solved workbooks, so that an auditor can
// see which plan was in force on a day.
//
// A copy of plan.xlsx is called plan.kantor-2026-03-03T091500Z-1a2b3c4d.xlsx, after
// the time in UTC and a checksum of its bytes. The name alone tells every run to
// leave it unsolved, and the checksum shows that it is still ours to prune.
package history

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"kantor/cmd/kantor/internal/safefile"
)

const (
	mark       = ".kantor-"
	timeLayout = "2006-01-02T150405Z"
	// listingLife is how long one listing serves the workbooks of a folder that need no new copy.
	listingLife = 10 * time.Second
)

// Options say where copies go.
type Options struct {
	// Folder is the top of the history, or "" if none is kept.
	Folder string
	// Root is the folder whose tree the history repeats. If it is "", that is the
	// folder which holds the history or, for a workbook outside it, the whole drive.
	Root string
	// Keep is the most copies of one workbook. Zero means all.
	Keep int
}

// entry is what the name of a copy says.
type entry struct {
	name, workbook, checksum string
	time                     time.Time
}

var copyName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)^(.*)` + regexp.QuoteMeta(mark) + `([-\dT]{17}Z)-([0-9a-f]{8})(\.[^.]*)?$`)
})

func parse(name string) (e entry, ours bool) {
	if !strings.Contains(name, mark) {
		return e, false
	}
	m := copyName().FindStringSubmatch(name)
	if m == nil {
		return e, false
	}
	at, err := time.Parse(timeLayout, m[2])
	return entry{name: name, workbook: m[1] + m[4], checksum: m[3], time: at}, err == nil
}

// IsCopy reports whether a file has the name of a copy in a history.
func IsCopy(path string) bool {
	_, ours := parse(filepath.Base(path))
	return ours
}

// fitted is a workbook's name, cut if need be so that the names of its copies are not too long for
// a file system. A checksum of the whole name then keeps apart those that differ only at the end.
func fitted(name string) string {
	const longestName, checksumLength = 255, len("-01234567")
	room := longestName - len(mark) - len(timeLayout) - checksumLength
	if len(name) <= room {
		return name
	}
	extension := filepath.Ext(name)
	if len(extension) > len(".xlsx") {
		extension = ""
	}
	start := strings.ToValidUTF8(name[:room-len(extension)-checksumLength], "")
	return start + "~" + checksum([]byte(name)) + extension
}

func checksum(content []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(content)) }

// Record keeps content, the solved version of the workbook in file, unless repeats
// finds the same plan in the latest copy. It then prunes.
func (o Options) Record(ctx context.Context, file string, content []byte, repeats func(latest []byte) bool) error {
	folder, err := o.folderFor(file)
	if err != nil {
		return err
	}
	s := series{folder: folder, workbook: fitted(filepath.Base(file))}
	for _, age := range []time.Duration{listingLife, 0} {
		if err := s.list(age); err != nil {
			return err
		}
		if kept, err := s.endsWith(repeats); err != nil {
			return err
		} else if kept {
			return s.prune(o.Keep)
		}
	}
	if err := s.add(ctx, file, content); err != nil {
		return err
	}
	return s.prune(o.Keep)
}

func (o Options) folderFor(file string) (string, error) {
	from, err := filepath.Abs(filepath.Dir(file))
	if err != nil {
		return "", err
	}
	root := o.Root
	if root == "" {
		root = filepath.Join(o.Folder, "..")
	}
	if root, err = filepath.Abs(root); err != nil {
		return "", err
	}
	under, err := filepath.Rel(root, from)
	if err != nil || !filepath.IsLocal(under) {
		volume := filepath.VolumeName(from)
		under = strings.NewReplacer(":", "", "?", "").Replace(volume) + from[len(volume):]
	}
	return filepath.Join(o.Folder, under), nil
}

// series is the copies of one workbook, oldest first.
type series struct {
	folder, workbook string
	copies           []entry
	listing          []fs.DirEntry
}

// latestListing spares a pass over thousands of unchanged workbooks as many listings of their history.
var latestListing struct {
	sync.Mutex
	folder  string
	time    time.Time
	entries []fs.DirEntry
}

// list finds the copies, from a listing no older than age.
func (s *series) list(age time.Duration) error {
	l := &latestListing
	l.Lock()
	defer l.Unlock()
	if l.folder != s.folder || time.Since(l.time) >= age {
		entries, err := safefile.List(s.folder)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		l.folder, l.time, l.entries = s.folder, time.Now(), entries
	}
	s.listing, s.copies = l.entries, nil
	stem := strings.TrimSuffix(s.workbook, filepath.Ext(s.workbook)) + mark
	for _, file := range l.entries {
		if strings.HasPrefix(file.Name(), stem) && safefile.IsFile(file.Type()) {
			if e, ours := parse(file.Name()); ours && e.workbook == s.workbook {
				s.copies = append(s.copies, e)
			}
		}
	}
	return nil
}

// intact is a copy's content, or nil if it has gone or somebody has changed it.
func (s *series) intact(e entry) ([]byte, error) {
	snapshot, err := safefile.Read(filepath.Join(s.folder, e.name))
	if errors.Is(err, fs.ErrNotExist) || err == nil && checksum(snapshot.Data) != e.checksum {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return snapshot.Data, nil
}

func (s *series) endsWith(repeats func(latest []byte) bool) (bool, error) {
	if len(s.copies) == 0 {
		return false, nil
	}
	latest, err := s.intact(s.copies[len(s.copies)-1])
	if errors.Is(err, fs.ErrPermission) { // another account's
		return false, nil
	}
	return latest != nil && repeats(latest), err
}

func (s *series) add(ctx context.Context, original string, content []byte) error {
	// Names must sort in the order of the plans, within a second and whatever the clocks say.
	e := entry{time: time.Now().UTC().Truncate(time.Second), checksum: checksum(content)}
	if n := len(s.copies); n > 0 && !e.time.After(s.copies[n-1].time) {
		e.time = s.copies[n-1].time.Add(time.Second)
	}
	extension := filepath.Ext(s.workbook)
	e.name = strings.TrimSuffix(s.workbook, extension) + mark + e.time.Format(timeLayout) + "-" + e.checksum + extension
	if err := safefile.MakeFolder(s.folder); err != nil {
		return err
	}
	// A history may share its folder with workbooks, whose leftovers their own runs must report.
	unfinished := slices.DeleteFunc(slices.Clone(s.listing), func(file fs.DirEntry) bool { return safefile.MayBeOnlyCopy(file.Name()) })
	if _, err := safefile.Sweep(ctx, s.folder, unfinished); err != nil {
		return err
	}
	latestListing.Lock()
	latestListing.folder = ""
	latestListing.Unlock()
	s.copies = append(s.copies, e)
	return safefile.Copy(filepath.Join(s.folder, e.name), original, content)
}

// prune deletes the copies before the last few, but none that somebody has changed or has open.
func (s *series) prune(keep int) error {
	if keep == 0 {
		return nil
	}
	for _, e := range s.copies[:max(0, len(s.copies)-keep)] {
		path := filepath.Join(s.folder, e.name)
		content, err := s.intact(e)
		if content != nil && safefile.InUse(path, 0) == nil {
			_, err = safefile.Within(func() (struct{}, error) { return struct{}{}, os.Remove(path) })
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
