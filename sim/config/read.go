package config

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"corebounce/internal/text"
)

const (
	formatKey   = "format"
	changesKey  = "changes"
	largestFile = 1 << 20 // bytes
)

// ReadFile reads a config file. Paths in it start from the file's own folder.
func ReadFile(path string) (Layer, error) {
	document, err := text.Read(path, largestFile)
	if err != nil {
		return Layer{}, err
	}
	l, err := Parse(path, document.Text)
	l.Dir = filepath.Dir(path)
	if document.Guess != "" {
		l.Notes = append(l.Notes, path+": "+document.Guess)
	}
	return l, err
}

// bareValue matches a line whose value is not in quotes or brackets.
var bareValue = regexp.MustCompile(`(?m)^([ \t]*[\w. \t-]+=[ \t]*)([^\s"'\[{#][^#\n]*)`)

// quoteBareValues leaves such values for their settings to read, which admit Fortran numbers, True and wilson.
func quoteBareValues(document string) string {
	return bareValue.ReplaceAllStringFunc(document, func(line string) string {
		m := bareValue.FindStringSubmatch(line)
		return m[1] + quote(strings.TrimSpace(m[2]))
	})
}

// Parse reads the text of a config file: as strict TOML or, if it is not, leniently. Its errors begin with the name and
// the line. Keys and values are checked by Apply.
func Parse(name, document string) (Layer, error) {
	if toml.Unmarshal([]byte(document), &struct{}{}) != nil {
		document = quoteBareValues(document)
	}
	r := reader{name: name, seen: map[string]string{}}
	r.parser.Reset([]byte(document))
	table := ""
	for r.parser.NextExpression() {
		switch node := r.parser.Expression(); node.Kind {
		case unstable.KeyValue:
			if err := r.keyValue(table, node); err != nil {
				return Layer{}, err
			}
		case unstable.Table:
			table, _ = r.key("", node)
		default:
			key, origin := r.key("", node)
			return Layer{}, fmt.Errorf("%s: [[%s]] is not used in a config file", origin, key)
		}
	}
	if err := r.parser.Error(); err != nil {
		return Layer{}, r.syntaxError(err)
	}
	if len(r.seen) == 0 {
		return Layer{}, fmt.Errorf("%s: the file holds no settings", name)
	}
	r.migrate()
	return r.layer, nil
}

type reader struct {
	name   string
	parser unstable.Parser
	layer  Layer
	format string
	seen   map[string]string // where each key was set
}

func (r *reader) origin(at unstable.Range) string {
	return r.name + ":" + strconv.Itoa(r.parser.Shape(at).Start.Line)
}

// key returns the full dotted key of a node in lower case, and where it stands.
func (r *reader) key(table string, node *unstable.Node) (key, origin string) {
	key = table
	for parts := node.Key(); parts.Next(); {
		key += "." + strings.ToLower(string(parts.Node().Data))
		origin = r.origin(parts.Node().Raw)
	}
	return strings.TrimPrefix(key, "."), origin
}

func (r *reader) keyValue(table string, node *unstable.Node) error {
	key, origin := r.key(table, node)
	if first, twice := r.seen[key]; twice {
		return fmt.Errorf("%s: %s is set twice, first at %s", origin, key, first)
	}
	r.seen[key] = origin
	switch value := node.Value(); {
	case key == changesKey:
		return r.changes(origin, value)
	case value.Kind == unstable.InlineTable:
		for members := value.Children(); members.Next(); {
			if err := r.keyValue(key, members.Node()); err != nil {
				return err
			}
		}
	case value.Kind == unstable.Array:
		if _, err := Lookup(key); err != nil {
			return fmt.Errorf("%s: %w (it belongs above the first [heading] if it has no dot)", origin, err)
		}
		return fmt.Errorf("%s: %s takes one value, not a list", origin, key)
	case key == formatKey && !slices.Contains(formats, string(value.Data)):
		return fmt.Errorf("%s: the file has format %.20q, and this version of corebounce reads formats %s", origin,
			value.Data, strings.Join(formats, " and "))
	case key == formatKey:
		r.format = string(value.Data)
	default:
		r.layer.Assignments = append(r.layer.Assignments, Assignment{key, string(value.Data), origin})
	}
	return nil
}

func (r *reader) changes(origin string, list *unstable.Node) error {
	notList := fmt.Errorf(`%s: %s is a list such as ["20ms:closure=wilson"]`, origin, changesKey)
	if list.Kind != unstable.Array {
		return notList
	}
	for items := list.Children(); items.Next(); {
		item := items.Node()
		if item.Kind != unstable.String {
			return notList
		}
		change, err := ParseChange(string(item.Data))
		if err != nil {
			return fmt.Errorf("%s: %w", r.origin(item.Raw), err)
		}
		r.layer.Changes = append(r.layer.Changes, change)
	}
	return nil
}

func (r *reader) syntaxError(err error) error {
	var syntax *unstable.ParserError
	if !errors.As(err, &syntax) {
		return fmt.Errorf("%s: %w", r.name, err)
	}
	// The highlight is a slice of the document, so their capacities give its place.
	document := r.parser.Data()
	offset := min(max(cap(document)-cap(syntax.Highlight), 0), len(document)-1)
	line := strings.Count(string(document[:offset]), "\n")
	content := strings.TrimSpace(strings.Split(string(document), "\n")[line])
	if !strings.ContainsAny(content, `=["'`) {
		return fmt.Errorf("%s:%d: %.40q is not key = value; begin a title or comment with #", r.name, line+1, content)
	}
	return fmt.Errorf("%s:%d: not valid TOML: %s", r.name, line+1, syntax.Message)
}
