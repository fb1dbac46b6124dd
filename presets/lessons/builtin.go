package lessons

import (
	"embed"
	"os"
	"slices"
	"strings"
	"sync"

	"corebounce/internal/suggest"
)

// Each file is named NUMBER-NAME.toml, and the numbers give the order.
//
//go:embed *.toml
var files embed.FS

type builtIn struct {
	Lesson
	text string
}

var builtIns = sync.OnceValue(func() (all []builtIn) {
	entries, _ := files.ReadDir(".") // embedded, so it cannot fail
	for _, entry := range entries {
		text, _ := files.ReadFile(entry.Name())
		_, file, _ := strings.Cut(entry.Name(), "-")
		l, err := Parse(file, string(text))
		if err != nil {
			panic(err)
		}
		l.Name = strings.TrimSuffix(file, ".toml")
		all = append(all, builtIn{l, string(text)})
	}
	return all
})

// All returns the lessons in the order in which they are best taken.
func All() (all []Lesson) {
	for _, b := range builtIns() {
		b.Steps = slices.Clone(b.Steps)
		all = append(all, b.Lesson)
	}
	return all
}

func find(name string) (builtIn, error) {
	var names []string
	for _, b := range builtIns() {
		if strings.EqualFold(b.Name, name) {
			b.Steps = slices.Clone(b.Steps)
			return b, nil
		}
		names = append(names, b.Name)
	}
	return builtIn{}, suggest.Unknown("lesson", name, names)
}

// Text returns the file of a built-in lesson.
func Text(name string) (string, error) {
	b, err := find(name)
	return b.text, err
}

// Open returns the lesson in a file or, if there is no such file, the built-in one of that name.
func Open(name string) (Lesson, error) {
	if info, err := os.Stat(name); err == nil && !info.IsDir() || strings.ContainsAny(name, `./\`) {
		return ReadFile(name)
	}
	b, err := find(name)
	return b.Lesson, err
}
