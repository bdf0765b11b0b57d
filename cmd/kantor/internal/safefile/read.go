package safefile

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strconv"
	"time"
)

// sizeLimit keeps a stray huge file from being read into memory.
const sizeLimit = 512 << 20

// Snapshot is a file's content at one moment. The file itself is closed again.
type Snapshot struct {
	Data []byte

	path string
	info fs.FileInfo
}

// Read takes a Snapshot.
func Read(path string) (*Snapshot, error) {
	return guard(context.Background(), func(ctx context.Context) (*Snapshot, error) { return read(ctx, path) }, nil)
}

func read(ctx context.Context, path string) (*Snapshot, error) {
	info, err := os.Stat(path) // before opening, which would wait for ever on a pipe
	if err != nil {
		return nil, notFound(path, err)
	}
	if !IsFile(info.Mode()) {
		return nil, notAFile(info)
	}
	if info.Size() > sizeLimit {
		return nil, refusal(
			"The file is larger than {0} MB. Move the planning sheets to a workbook of their own.",
			"Файл больше {0} МБ. Перенесите листы с данными плана в отдельную книгу.", strconv.Itoa(sizeLimit>>20))
	}
	file, err := openShared(path)
	if err != nil {
		return nil, cannotRead(err)
	}
	defer file.Close()
	s := &Snapshot{Data: make([]byte, info.Size()), path: path, info: info}
	for rest := s.Data; len(rest) > 0 && err == nil; {
		n := min(len(rest), chunkBytes)
		if _, err = io.ReadFull(file, rest[:n]); err == nil {
			rest, err = rest[n:], progress(ctx)
		}
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = &fs.PathError{Op: "read", Path: path, Err: io.ErrUnexpectedEOF}
	}
	if after, statErr := file.Stat(); statErr == nil && !sameVersion(info, after) {
		return nil, savedMeanwhile()
	}
	if err != nil {
		return nil, cannotRead(err)
	}
	return s, nil
}

// Saved is when the file was last written.
func (s *Snapshot) Saved() time.Time { return s.info.ModTime() }

// Outdated reports whether the file has visibly changed since it was read.
func (s *Snapshot) Outdated() bool {
	now, err := Stat(s.path)
	return err != nil || !sameVersion(s.info, now)
}

func sameVersion(a, b fs.FileInfo) bool {
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && a.Mode() == b.Mode()
}

// checkCurrent compares every byte, since shares cache modification times and
// some file systems round them to seconds.
func (s *Snapshot) checkCurrent(ctx context.Context, path string) error {
	file, err := openShared(path)
	if os.IsNotExist(err) {
		return savedMeanwhile()
	} else if err != nil {
		return err
	}
	defer file.Close()
	buffer := make([]byte, min(chunkBytes, len(s.Data)+1))
	for rest := s.Data; ; {
		n, err := file.Read(buffer)
		switch {
		case err != nil && err != io.EOF:
			return err
		case !bytes.HasPrefix(rest, buffer[:n]), err == io.EOF && (len(rest) > 0 || s.Outdated()):
			return savedMeanwhile()
		case err == io.EOF:
			return nil
		}
		if rest = rest[n:]; progress(ctx) != nil {
			return ctx.Err()
		}
	}
}
