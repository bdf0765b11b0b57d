package splice

import (
	"archive/zip"
	"cmp"
	"hash/crc32"
	"io"
	"runtime"
	"sync"

	"github.com/klauspost/compress/flate"
)

const (
	// level trades about a seventh more bytes for half the time of the usual level.
	level = 1
	// zipVersion is that of plain deflated entries, and firstDay is 1 January
	// 1980, the date that Excel gives every part.
	zipVersion = 20
	firstDay   = 1<<5 | 1
	// longPart is the size from which the rest of a part is compressed on another core, if there is one.
	longPart = 128 << 10
	// blockSize is that of the pieces of memory that hold packed parts.
	blockSize = 64 << 10
)

var (
	deflaters = sync.Pool{New: func() any {
		// Only a level out of range is an error.
		w, _ := flate.NewWriter(nil, level)
		return w
	}}
	freeBlocks = sync.Pool{New: func() any { return new([blockSize]byte) }}
)

// store holds the packed parts of one file, one after another. It never moves
// them, as a growing slice would, and its memory serves the next file of a batch.
type store struct {
	blocks []*[blockSize]byte
	size   int
}

func (s *store) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		if s.size == len(s.blocks)*blockSize {
			s.blocks = append(s.blocks, freeBlocks.Get().(*[blockSize]byte))
		}
		n := copy(s.blocks[len(s.blocks)-1][s.size%blockSize:], rest)
		s.size, rest = s.size+n, rest[n:]
	}
	return len(data), nil
}

// copyTo writes out the bytes from one offset up to another.
func (s *store) copyTo(w io.Writer, from, to int) error {
	for from < to {
		block := s.blocks[from/blockSize][from%blockSize:]
		n, err := w.Write(block[:min(len(block), to-from)])
		if err != nil {
			return err
		}
		from += n
	}
	return nil
}

func (s *store) release() {
	for _, block := range s.blocks {
		freeBlocks.Put(block)
	}
	*s = store{}
}

// pack compresses a part into the store.
func (s *store) pack(name string, write func(io.Writer) error) (*entry, error) {
	e := &entry{start: s.size, FileHeader: zip.FileHeader{
		Name: name, Method: zip.Deflate, CreatorVersion: zipVersion, ReaderVersion: zipVersion,
		ModifiedDate: firstDay, //nolint:staticcheck // A raw entry takes its date from this field alone.
	}}
	p := &packer{deflater: deflaters.Get().(*flate.Writer), header: &e.FileHeader}
	p.deflater.Reset(s)
	defer func() {
		p.busy.Wait()
		p.deflater.Reset(nil)
		deflaters.Put(p.deflater)
	}()
	err := write(p)
	p.busy.Wait()
	err = cmp.Or(err, p.err, p.deflater.Close())
	e.CompressedSize64 = uint64(s.size - e.start)
	return e, err
}

// packer compresses a part as it is written. Each piece of a long part is
// compressed while its writer makes the next; the bytes come out the same.
type packer struct {
	deflater *flate.Writer
	header   *zip.FileHeader
	// busy covers piece, err, the deflater and the header's checksum.
	busy  sync.WaitGroup
	piece []byte
	err   error
}

func (p *packer) Write(b []byte) (int, error) {
	p.busy.Wait()
	if p.header.UncompressedSize64 += uint64(len(b)); p.header.UncompressedSize64 < longPart || runtime.GOMAXPROCS(0) == 1 {
		p.compress(b)
	} else {
		p.piece = append(p.piece[:0], b...)
		p.busy.Go(func() { p.compress(p.piece) })
	}
	return len(b), nil
}

func (p *packer) compress(b []byte) {
	p.header.CRC32 = crc32.Update(p.header.CRC32, crc32.IEEETable, b)
	_, err := p.deflater.Write(b)
	p.err = cmp.Or(p.err, err)
}
