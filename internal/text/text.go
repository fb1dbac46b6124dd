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

// ReadFile returns a file's text as UTF-8, with "\n" between lines and no byte-order mark. It refuses a file of more
// than limit bytes, before or after decompression. Its errors begin with the path.
func ReadFile(path string, limit int64) (string, error) {
	content, err := readFile(path, limit)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return content, nil
}

func readFile(path string, limit int64) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return "", err
	case info.IsDir():
		return "", errors.New("is a folder, not a file")
	case info.Size() > limit:
		return "", tooLarge(limit)
	}
	data, err := readAtMost(file, limit)
	if err != nil {
		return "", err
	}
	return decode(data, limit)
}

// decode is ReadFile for bytes in memory.
func decode(data []byte, limit int64) (string, error) {
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		var err error
		if data, err = gunzip(data, limit); err != nil {
			return "", err
		}
	}
	if int64(len(data)) > limit {
		return "", tooLarge(limit)
	}
	if kind := binaryKind(data); kind != "" {
		return "", fmt.Errorf("is %s, not text", kind)
	}
	if enc := encodingOf(data); enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("cannot be decoded as text: %w", err)
		}
	}
	content := strings.TrimLeft(string(data), "\ufeff")
	content = strings.TrimSuffix(content, "\x1a") // the DOS end-of-file mark
	content = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(content)
	if at := strings.IndexByte(content, 0); at >= 0 {
		return "", fmt.Errorf("line %d: holds a zero byte, so the file is binary or damaged",
			1+strings.Count(content[:at], "\n"))
	}
	return content, nil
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

// readAtMost also bounds pipes and devices, whose size is not known beforehand.
func readAtMost(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if err == nil && int64(len(data)) > limit {
		return nil, tooLarge(limit)
	}
	return data, err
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
