package safefile

import (
	"context"
	"io"
	"os"
	"sync"
)

// blockBytes is what a sample fetches at once: enough to spare round trips to a server.
const blockBytes = 32 << 10

// Sample lets judge read what it needs of a file, without fetching the rest. It is
// false for a file that cannot be opened, or is so small that Read is as cheap.
// The error is that of a drive that does not answer.
func Sample(path string, judge func(file io.ReaderAt, size int64) bool) (bool, error) {
	return guard(context.Background(), func(ctx context.Context) (bool, error) {
		info, err := os.Stat(path)
		if err != nil || !IsFile(info.Mode()) || info.Size() <= 4*blockBytes {
			return false, nil
		}
		file, err := openShared(path)
		if err != nil {
			return false, nil
		}
		defer file.Close()
		return judge(&blocks{ctx: ctx, file: file, fetched: map[int64][]byte{}}, info.Size()), nil
	}, nil)
}

// blocks reads each block of a file at most once.
type blocks struct {
	ctx  context.Context
	file *os.File

	mu      sync.Mutex
	fetched map[int64][]byte
}

func (b *blocks) ReadAt(p []byte, offset int64) (n int, err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for n < len(p) {
		if err := progress(b.ctx); err != nil {
			return n, err
		}
		at := offset + int64(n)
		start := at - at%blockBytes
		block, known := b.fetched[start]
		if !known {
			block = make([]byte, blockBytes)
			size, err := b.file.ReadAt(block, start)
			if err != nil && err != io.EOF {
				return n, err
			}
			block = block[:size]
			b.fetched[start] = block
		}
		if at < 0 || at-start >= int64(len(block)) {
			return n, io.EOF
		}
		n += copy(p[n:], block[at-start:])
	}
	return n, nil
}
