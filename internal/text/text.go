// Package text reads text files however they were saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
// in a Western code page, with any line ending, and gzipped or not.
package text

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Document is a file's text as UTF-8, with "\n" between lines and no byte-order mark.
type Document struct {
	Text string
	// Guess is empty unless the file does not show its encoding. Then it says which was assumed, and begins with the
	// first line that depends on it.
	Guess string
}

// Read reads a file. It refuses one of more than limit bytes, before or after decompression. Its errors begin with the
// path.
func Read(path string, limit int64) (Document, error) {
	document, err := readFile(path, limit)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return Document{}, fmt.Errorf("%s: %w", path, err)
	}
	return document, nil
}

// ReadFile is Read for a file in which only ASCII matters.
func ReadFile(path string, limit int64) (string, error) {
	document, err := Read(path, limit)
	return document.Text, err
}

func readFile(path string, limit int64) (Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return Document{}, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return Document{}, err
	case info.IsDir():
		return Document{}, errors.New("is a folder, not a file")
	case info.Size() > limit:
		return Document{}, tooLarge(limit)
	}
	data, err := readAtMost(file, info.Size(), limit)
	if err != nil {
		return Document{}, err
	}
	return decode(data, limit)
}

// decode is Read for bytes in memory.
func decode(data []byte, limit int64) (Document, error) {
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		var err error
		if data, err = gunzip(data, limit); err != nil {
			return Document{}, err
		}
	}
	if int64(len(data)) > limit {
		return Document{}, tooLarge(limit)
	}
	if kind := binaryKind(data); kind != "" {
		return Document{}, fmt.Errorf("is %s, not text", kind)
	}
	enc := encodingOf(data)
	if enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return Document{}, fmt.Errorf("cannot be decoded as text: %w", err)
		}
	}
	content := strings.TrimLeft(string(data), "\ufeff")
	content = strings.TrimSuffix(content, "\x1a") // the DOS end-of-file mark
	if strings.Contains(content, "\r") {
		content = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(content)
	}
	lineOf := func(at int) int { return 1 + strings.Count(content[:at], "\n") }
	if at := strings.IndexByte(content, 0); at >= 0 {
		return Document{}, fmt.Errorf("line %d: holds a zero byte, so the file is binary or damaged", lineOf(at))
	}
	document := Document{Text: content}
	if enc == charmap.Windows1252 {
		at := max(0, strings.IndexFunc(content, func(r rune) bool { return r >= utf8.RuneSelf }))
		word, _, _ := strings.Cut(content[at:], "\n")
		document.Guess = fmt.Sprintf("line %d is not UTF-8, so the file is taken to be in Windows-1252, which gives "+
			"%.24q; if that is garbled, save it as UTF-8", lineOf(at), strings.TrimRight(word, `"' `))
	}
	return document, nil
}

// gunzip measures the content before it allocates room for it, so that a small file cannot claim much memory.
func gunzip(packed []byte, limit int64) ([]byte, error) {
	unpack := func(dst io.Writer) (int64, error) {
		reader, err := gzip.NewReader(bytes.NewReader(packed))
		if err != nil {
			return 0, err
		}
		return io.Copy(dst, io.LimitReader(reader, limit+1))
	}
	size, err := unpack(io.Discard)
	if err != nil {
		return nil, fmt.Errorf("is a damaged or truncated gzip file: %w", err)
	}
	if size > limit {
		return nil, fmt.Errorf("once decompressed, %w", tooLarge(limit))
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpack(content)
	return content.Bytes(), err
}

// readAtMost also bounds pipes and devices, whose size is not the expected one.
func readAtMost(r io.Reader, expected, limit int64) ([]byte, error) {
	data := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	size, err := data.ReadFrom(io.LimitReader(r, limit+1))
	if err == nil && size > limit {
		return nil, tooLarge(limit)
	}
	return data.Bytes(), err
}

func tooLarge(limit int64) error {
	if limit >= 1<<20 {
		return fmt.Errorf("is larger than the limit of %d MiB", limit>>20)
	}
	return fmt.Errorf("is larger than the limit of %d bytes", limit)
}

// binaryKind names the binary formats that are likely to be offered by mistake.
func binaryKind(data []byte) string {
	for _, format := range []struct{ magic, kind string }{
		{"\x89HDF", "an HDF5 file"},
		{"PK\x03\x04", "a zip archive or a spreadsheet"},
		{"\xfd7zXZ", "an xz archive"},
		{"BZh91AY", "a bzip2 archive"},
		{"\x28\xb5\x2f\xfd", "a zstd archive"},
	} {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return format.kind
		}
	}
	const tarMagicAt = 257
	if len(data) > tarMagicAt && bytes.HasPrefix(data[tarMagicAt:], []byte("ustar")) {
		return "a tar archive"
	}
	return ""
}

// encodingOf returns nil for UTF-8. Without a byte-order mark, UTF-16 shows in the zero halves of ASCII characters.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zeros := func(a, b int) bool { return len(data) >= 4 && data[a] == 0 && data[b] == 0 && data[a^1] != 0 }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros(1, 3):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros(0, 2):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return nil
}
