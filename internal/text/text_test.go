package text

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const clean = "a = 1\n# g/cm³\n"

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data)
	_ = w.Close()
	return packed.Bytes()
}

func savedForms() map[string][]byte {
	in := func(e encoding.Encoding) []byte { data, _ := e.NewEncoder().Bytes([]byte(clean)); return data }
	return map[string][]byte{
		"plain":              []byte(clean),
		"CRLF":               []byte(strings.ReplaceAll(clean, "\n", "\r\n")),
		"CR":                 []byte(strings.ReplaceAll(clean, "\n", "\r")),
		"UTF-8 with mark":    in(unicode.UTF8BOM),
		"UTF-16LE":           in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":           in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE, unmarked": in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE, unmarked": in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":             in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"code page":          in(charmap.Windows1252),
		"gzipped UTF-16":     gzipped(in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))),
	}
}

func TestDecodeGivesTheCleanText(t *testing.T) {
	for name, data := range savedForms() {
		if got, err := decode(data, 1000); got.Text != clean || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		} else if guessed := strings.HasPrefix(got.Guess, "line 2 is not UTF-8"); guessed != (name == "code page") {
			t.Errorf("%s: guessed %q", name, got.Guess)
		}
	}
}

func TestReadFileNamesTheFileAndTheCause(t *testing.T) {
	path := filepath.Join(t.TempDir(), "input")
	if _, err := ReadFile(path, 1000); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing file: %v", err)
	}
	if _, err := ReadFile(t.TempDir(), 1000); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("folder: %v", err)
	}
	for want, data := range map[string][]byte{
		"is larger than the limit of 1000 bytes": bytes.Repeat([]byte("a"), 1001),
		"once decompressed, is larger":           gzipped(make([]byte, 100_000)),
		"is a damaged or truncated gzip":         gzipped([]byte(clean))[:20],
		"is an HDF5 file":                        []byte("\x89HDF\r\n"),
		"is a tar archive":                       gzipped(append(make([]byte, 257), "ustar"...)),
		"line 2: holds a zero byte":              []byte("one\ntwo\x00"),
	} {
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := ReadFile(path, 1000); err == nil || !strings.HasPrefix(err.Error(), path+": "+want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range savedForms() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if got, _ := decode(data, 1<<16); !utf8.ValidString(got.Text) || strings.ContainsAny(got.Text, "\r\x00") {
			t.Errorf("not clean: %q", got)
		}
	})
}
