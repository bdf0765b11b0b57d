package splice

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
)

const utf8Flag = 0x800

// entry is one part of the new file: copied from the old one, or packed anew.
type entry struct {
	zip.FileHeader
	original *zip.File
	// start is where a part that was packed anew lies in the store.
	start int
}

// copied leaves out the extra fields and the trailing sizes, which describe the old archive.
func copied(f *zip.File) *entry {
	e := &entry{FileHeader: f.FileHeader, original: f}
	e.Flags &= utf8Flag
	e.Extra = nil
	if strings.HasSuffix(f.Name, "/") {
		e.Method, e.CompressedSize64, e.original = zip.Store, 0, nil
	}
	return e
}

func archive(entries []*entry, packed *store, comment string) ([]byte, error) {
	const headers = 128
	size := len(comment) + headers
	for _, e := range entries {
		size += int(e.CompressedSize64) + 2*len(e.Name) + headers
	}
	out := bytes.NewBuffer(make([]byte, 0, size))
	w := zip.NewWriter(out)
	if err := w.SetComment(comment); err != nil {
		return nil, err
	}
	for _, e := range entries {
		if err := e.write(w, packed); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return out.Bytes(), err
}

func (e *entry) write(w *zip.Writer, packed *store) error {
	header := e.FileHeader
	to, err := w.CreateRaw(&header)
	if err != nil {
		return err
	}
	if e.original == nil {
		return packed.copyTo(to, e.start, e.start+int(e.CompressedSize64))
	}
	from, err := e.original.OpenRaw()
	if err == nil {
		_, err = io.CopyN(to, from, int64(e.CompressedSize64))
	}
	return err
}
