package inputs

import (
	"fmt"
	"os"
	"regexp"

	"corebounce/physics/eos"
	"corebounce/physics/star"
	"corebounce/sim/config"
	"corebounce/sim/format/progenitor"
)

func (in *Inputs) readStar(path string) error {
	file, err := progenitor.Options{Radii: in.radii, NoQuestions: in.resumed}.Read(path)
	if err != nil {
		return err
	}
	if !in.resumed {
		in.Note(ProgenitorKey, file.Guesses...)
	}
	in.star = &file.Profile
	in.StarFile, err = os.ReadFile(path)
	return err
}

var radiiSetting = regexp.MustCompile(`(?m)^radii *=`)

// Reread is Read for a run that goes on, whose star must give the grid that it gave before. saved is the text of its
// settings. A run saved without star.radii took a .short file's radii as edges, so Reread sets that in cfg.
func Reread(cfg *config.Config, saved string) (*Inputs, error) {
	if cfg.Progenitor != "" && !radiiSetting.MatchString(saved) {
		if file, err := progenitor.Read(cfg.Progenitor); err == nil && file.Format == progenitor.Short {
			cfg.Star.Radii = progenitor.OuterEdges
		}
	}
	return readAll(*cfg, true)
}

// mapping returns what star.mapping stands for, and notes the choice if that was left to the program. It says nothing
// of a model star that keeps its temperature, as it was built to.
func (in *Inputs) mapping(cfg config.Config, p star.Profile, e eos.EOS) star.Mapping {
	chosen, ratio := cfg.Star.Mapping.Choose(p, e)
	if chosen == cfg.Star.Mapping || in.resumed || in.star == nil && chosen == star.KeepTemperature {
		return chosen
	}
	text := fmt.Sprintf("star.mapping = auto keeps the temperature, at which our equation of state gives the core "+
		"%.2f of the pressure that held it up.", ratio)
	if chosen == star.KeepPressure {
		text = fmt.Sprintf("star.mapping = auto keeps the pressure and changes the temperature, by up to a factor of "+
			"two: at its own, our equation of state gives the core %.2f of the pressure that held it up. "+
			"star.mapping = temperature overrules that.", ratio)
	}
	in.Note(ProgenitorKey, text)
	return chosen
}
