package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"corebounce/internal/text"
	"corebounce/sim/config"
	"corebounce/sim/internal/rundir"
)

const (
	planFormat  = 1
	largestPlan = 64 << 20 // bytes
)

// plan is the content of sweep.json.
type plan struct {
	Format  int      `json:"format"`
	Axes    []Axis   `json:"vary"`
	Configs []string `json:"configs"` // a config file for each member, with full paths
}

// Create starts a sweep in a folder, or opens the one there if it is the same. The function gives the configuration
// for one choice of values.
func Create(dir string, axes []Axis, resolve func([]config.Assignment) (config.Config, error)) (*Sweep, error) {
	s, err := newSweep(dir, axes, func(_ int, varied []config.Assignment) (config.Config, error) {
		cfg, err := resolve(varied)
		if err != nil {
			return cfg, err
		}
		if err := errors.Join(cfg.Validate(), anchorFiles(&cfg)); err != nil {
			return cfg, fmt.Errorf("with %s: %w", Member{Varied: varied}, err)
		}
		return cfg, nil
	})
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the sweep's folder: %w", err)
	}
	return s, s.locked(func() error {
		if _, err := os.Lstat(s.join(planFile)); errors.Is(err, fs.ErrNotExist) {
			return s.savePlan()
		}
		stored, err := Open(dir)
		if err != nil {
			return err
		}
		if difference := stored.difference(s); difference != "" {
			return fmt.Errorf("%s holds a different sweep (%s): choose another folder, or give only --out to go on "+
				"with that one", dir, difference)
		}
		*s = *stored
		return nil
	})
}

// Open returns the sweep that a folder holds.
func Open(dir string) (*Sweep, error) {
	path := filepath.Join(dir, planFile)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds no sweep: start one with --vary KEY=A,B", dir)
	}
	document, err := text.ReadFile(path, largestPlan)
	if err != nil {
		return nil, err
	}
	s, err := parsePlan(dir, document)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

func parsePlan(dir, document string) (*Sweep, error) {
	var p plan
	if err := json.Unmarshal([]byte(document), &p); err != nil {
		return nil, fmt.Errorf("damaged: %w", err)
	}
	if p.Format != planFormat {
		return nil, fmt.Errorf("it has format %d, and this version of corebounce reads format %d", p.Format, planFormat)
	}
	errCount := errors.New("damaged: its members do not match its grid")
	s, err := newSweep(dir, p.Axes, func(i int, _ []config.Assignment) (config.Config, error) {
		cfg := config.Default()
		if i >= len(p.Configs) {
			return cfg, errCount
		}
		layer, err := config.Parse(fmt.Sprint("member ", i+1), p.Configs[i])
		if err == nil {
			err = cfg.Apply(layer)
		}
		return cfg, err
	})
	if err == nil && (len(s.Members) == 0 || len(s.Members) != len(p.Configs)) {
		return nil, errCount
	} else if err != nil {
		return nil, err
	}
	s.defaults = defaultsOf(p.Configs[0])
	return s, nil
}

var formatLine = regexp.MustCompile(`(?m)^format = \d+$`)

// defaultsOf returns the defaults of the release that wrote a config: those of an empty file of the same format.
func defaultsOf(document string) config.Config {
	cfg := config.Default()
	if layer, err := config.Parse("", formatLine.FindString(document)); err == nil {
		_ = cfg.Apply(layer) // the whole document has been applied already
	}
	return cfg
}

func newSweep(
	dir string, axes []Axis, configure func(int, []config.Assignment) (config.Config, error),
) (*Sweep, error) {
	all, err := combinations(axes)
	if err != nil {
		return nil, err
	}
	s := &Sweep{dir: dir, axes: axes, defaults: config.Default()}
	for i, varied := range all {
		cfg, err := configure(i, varied)
		if err != nil {
			return nil, err
		}
		s.Members = append(s.Members, Member{i + 1, varied, cfg})
	}
	return s, nil
}

// anchorFiles makes the paths absolute, so that a member can be run from any folder.
func anchorFiles(cfg *config.Config) error {
	for _, key := range cfg.FileKeys() {
		path, err := filepath.Abs(cfg.Get(key))
		if err == nil {
			err = cfg.Set(key, path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// savePlan claims the folder, unless that would take over files of the user's.
func (s *Sweep) savePlan() error {
	p, names := plan{Format: planFormat, Axes: s.axes}, []string{tableFile, jobFile, rundir.Series}
	for _, m := range s.Members {
		p.Configs, names = append(p.Configs, m.config.TOML()), append(names, m.Name())
	}
	for _, name := range names {
		if _, err := os.Lstat(s.join(name)); err == nil {
			return fmt.Errorf("%s already holds %s, but no %s: choose another folder", s.dir, name, planFile)
		}
	}
	data, err := json.MarshalIndent(p, "", "  ")
	if err != nil {
		return err
	}
	return s.write(planFile, append(data, '\n'))
}

// difference names the first thing in which another sweep differs, or returns "". A default that has changed since
// the sweep was made is no difference, so that the command which made it still carries it on.
func (s *Sweep) difference(other *Sweep) string {
	same := func(a, b Axis) bool { return a.Key == b.Key && slices.Equal(a.Values, b.Values) }
	if !slices.EqualFunc(s.axes, other.axes, same) {
		var lists []string
		for _, axis := range s.axes {
			lists = append(lists, axis.Key+"="+strings.Join(axis.Values, ","))
		}
		return "it varies " + strings.Join(lists, " and ")
	}
	today := config.Default()
	for i, m := range s.Members {
		theirs := other.Members[i].config
		for _, setting := range config.Settings() {
			was, is := m.config.Get(setting.Key), theirs.Get(setting.Key)
			if was != is && (was != s.defaults.Get(setting.Key) || is != today.Get(setting.Key)) {
				return fmt.Sprintf("its %s is %q, not %q", setting.Key, was, is)
			}
		}
		if !slices.Equal(m.config.Changes, theirs.Changes) {
			return fmt.Sprintf("its changes in mid-run are %v, not %v", m.config.Changes, theirs.Changes)
		}
	}
	return ""
}

// earlierDefaults lists the settings in which members keep the default of an earlier release.
func (s *Sweep) earlierDefaults() (kept []string) {
	today := config.Default()
	for _, setting := range config.Settings() {
		key, was := setting.Key, s.defaults.Get(setting.Key)
		if was != today.Get(key) && slices.ContainsFunc(s.Members, func(m Member) bool { return m.config.Get(key) == was }) {
			kept = append(kept, key+" = "+was)
		}
	}
	return kept
}
