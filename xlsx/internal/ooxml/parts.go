package ooxml

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"io"
	"net/url"
	"path"
	"strings"
	"sync"

	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding/unicode"

	"kantor/xlsx/internal/ooxml/markup"
)

// ContentTypes is the part that gives the type of every other.
const ContentTypes = "[Content_Types].xml"

var (
	errMissing = errors.New("the part is missing")
	errTwice   = errors.New("the part is stored twice")
)

// Key is the same for all spellings of one part's name.
func Key(part string) string {
	if plain, err := url.PathUnescape(part); err == nil {
		part = plain
	}
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(part, `\`, "/"), "/"))
}

func (p *Package) listParts(archive *zip.Reader, size int64) error {
	archive.RegisterDecompressor(zip.Deflate, newInflater)
	p.Files, p.Comment, p.files = archive.File, archive.Comment, make(map[string]*zip.File, len(archive.File))
	left, stored := uint64(maxPackageBytes), uint64(size)
	for _, f := range archive.File {
		const encryptedFlag = 1
		key := Key(f.Name)
		switch {
		case f.Flags&encryptedFlag != 0:
			return encrypted()
		case f.UncompressedSize64 > left:
			return tooLarge(f.Name, maxPackageBytes)
		case f.CompressedSize64 > stored:
			return damaged(f.Name, errors.New("the parts take more room than the file has"))
		case p.files[key] != nil && !strings.HasSuffix(key, "/"):
			return damaged(f.Name, errTwice)
		}
		left, stored = left-f.UncompressedSize64, stored-f.CompressedSize64
		p.files[key] = f
	}
	return nil
}

// inflater is a decompressor that is used again, since making one costs more than a small part.
type inflater struct {
	io.Reader
	input *bufio.Reader
}

var inflaters sync.Pool

func newInflater(r io.Reader) io.ReadCloser {
	if f, ok := inflaters.Get().(*inflater); ok {
		f.input.Reset(r)
		if reusable, ok := f.Reader.(flate.Resetter); ok && reusable.Reset(f.input, nil) == nil {
			return f
		}
	}
	input := bufio.NewReader(r)
	return &inflater{flate.NewReader(input), input}
}

func (f *inflater) Close() error {
	f.input.Reset(nil)
	inflaters.Put(f)
	return nil
}

// File is the archive's entry for a part, or nil.
func (p *Package) File(part string) *zip.File { return p.files[Key(part)] }

func isUTF16(head []byte) bool {
	switch string(head[:min(2, len(head))]) {
	case "\xFF\xFE", "\xFE\xFF", "<\x00", "\x00<":
		return true
	}
	return false
}

// unpack hands a part's text to read as UTF-8, with its stored size.
func (p *Package) unpack(part string, read func(r io.Reader, size int64) error) error {
	f := p.File(part)
	if f == nil {
		return damaged(part, errMissing)
	}
	stream, err := f.Open()
	if err != nil {
		return damaged(part, err)
	}
	defer func() { _ = stream.Close() }()
	head := make([]byte, min(2, f.UncompressedSize64))
	if _, err := io.ReadFull(stream, head); err != nil {
		return damaged(part, err)
	}
	r := io.MultiReader(bytes.NewReader(head), stream)
	if isUTF16(head) {
		order := unicode.LittleEndian
		if head[0] == 0xFE || head[0] == 0 {
			order = unicode.BigEndian
		}
		r = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(r)
	}
	if err := read(r, int64(f.UncompressedSize64)); err != nil {
		return damaged(part, err)
	}
	return nil
}

// Tree parses a small part.
func (p *Package) Tree(part string) (root *markup.Element, err error) {
	err = p.unpack(part, func(r io.Reader, size int64) error {
		if size > maxIndexBytes {
			return markup.ErrTooLarge
		}
		data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		if _, err := data.ReadFrom(r); err != nil {
			return err
		}
		root, err = markup.Parse(data.Bytes())
		return err
	})
	return root, err
}

// scan streams a large part, whose root must have the given name, past read.
func (p *Package) scan(part, root string, spent *budget, read func(*markup.Scanner)) error {
	return p.unpack(part, func(r io.Reader, size int64) error {
		if err := spent.spendBytes(part, size); err != nil {
			return err
		}
		s := markup.NewScanner(r)
		defer s.Release()
		if s.Child(0) && string(s.Name()) == root {
			read(s)
		} else {
			s.Fail(markup.ErrMalformed)
		}
		return s.Finish()
	})
}

// Relation is a link from one part to another.
type Relation struct {
	ID string
	// Kind is the last word of its type, such as "worksheet": Strict files differ only before it.
	Kind string
	// Part is the target's name in the package, or "" if the target is outside.
	Part    string
	Element *markup.Element
}

// Relations are the links from one part. Root is nil if it has no list of them.
type Relations struct {
	Root *markup.Element
	List []Relation
}

// Part is the target of the first relation of a kind, or "".
func (r Relations) Part(kind string) string {
	for _, relation := range r.List {
		if relation.Kind == kind {
			return relation.Part
		}
	}
	return ""
}

// RelationsPart names the list of a part's links. The package's own are those of "".
func RelationsPart(part string) string {
	folder, name := path.Split(part)
	return folder + "_rels/" + name + ".rels"
}

// Relations reads the links from a part.
func (p *Package) Relations(part string) (Relations, error) {
	if p.File(RelationsPart(part)) == nil {
		return Relations{}, nil
	}
	root, err := p.Tree(RelationsPart(part))
	relations := Relations{Root: root}
	for _, e := range root.All("Relationship") {
		relation := Relation{ID: e.Attr("Id"), Kind: path.Base(e.Attr("Type")), Element: e}
		if e.Attr("TargetMode") != "External" {
			target := strings.ReplaceAll(e.Attr("Target"), `\`, "/")
			if !strings.HasPrefix(target, "/") {
				target = path.Join("/", path.Dir(part), target)
			}
			relation.Part = path.Clean(target)[1:]
		}
		relations.List = append(relations.List, relation)
	}
	return relations, err
}
