package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// pageOf returns the page that shows a part. A comment above each of its tables holds the table's title.
func pageOf(part string) string {
	if part == coolingPart {
		return "docs/cooling.md"
	}
	return "docs/validation.md"
}

// replaceTables returns the page with a report's tables in place of those of the same titles.
func replaceTables(page, report string) (string, error) {
	for _, section := range strings.Split(report, "### ")[1:] {
		title, table, _ := strings.Cut(section, "\n\n")
		mark := "<!-- " + title + " -->\n"
		before, rest, found := strings.Cut(page, mark)
		if !found {
			return "", fmt.Errorf("the page has no line %s", strings.TrimSpace(mark))
		}
		page = before + mark + strings.TrimSpace(table) + "\n"
		if _, after, more := strings.Cut(rest, "\n\n"); more {
			page += "\n" + after
		}
	}
	return page, nil
}

// updatePage puts a report's tables into the page, and renews those of its figures that have been drawn.
func (l *lab) updatePage(pagePath string, r *report) error {
	old, err := os.ReadFile(pagePath)
	if err != nil {
		return fmt.Errorf("-update needs the project's root: %w", err)
	}
	page, err := replaceTables(string(old), r.String())
	if err != nil {
		return err
	}
	for _, name := range l.drawn {
		if image := "images/" + name; strings.Contains(page, image) {
			picture, err := os.ReadFile(filepath.Join(l.out, name))
			if err != nil {
				return err
			}
			err = os.WriteFile(filepath.Join(filepath.Dir(pagePath), image), picture, 0o666)
			if err != nil {
				return err
			}
		}
	}
	return os.WriteFile(pagePath, []byte(page), 0o666)
}
