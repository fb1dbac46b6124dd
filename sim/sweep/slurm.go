package sweep

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// jobScript is the same for every sweep. No name or value is written into it: the job starts in the sweep's folder,
// gets the program as an argument, and reads its settings from the plan.
const jobScript = `#!/bin/sh
# One member of a corebounce sweep. The argument is the program.
# At the time limit Slurm sends SIGTERM, on which the member saves a checkpoint.
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --open-mode=append
exec "$1" sweep --out . --member "$SLURM_ARRAY_TASK_ID" >>"logs/$(printf %03d "$SLURM_ARRAY_TASK_ID").log" 2>&1
`

// Submit sends members to Slurm as a job array, leaving out those that it already has. The program is the path of
// corebounce on the nodes, and the options go to sbatch as they are, except that the job's name and indices are the
// sweep's own: of an --array=1-N%K, only the throttle K is kept. It returns the job's number and the members sent.
func (s *Sweep) Submit(
	ctx context.Context, members []Member, program string, options []string,
) (job string, sent []Member, err error) {
	throttle, err := Throttle(options)
	if err != nil {
		return "", nil, err
	}
	dir, err := filepath.Abs(s.dir)
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	if err != nil {
		return "", nil, err
	}
	// The jobs of a sweep are known by their name, which comes from its folder.
	hash := sha256.Sum256([]byte(dir))
	name := fmt.Sprintf("corebounce-%x", hash[:4])
	output := logFolder + "/%3a.log" // for Slurm's own messages
	if strings.ContainsAny(dir, `%\`) {
		output = os.DevNull // Slurm would rewrite these characters in the folder's path, and fail the job
	}
	err = s.locked(func() error {
		queued, err := slurm(ctx, dir, "squeue", "--noheader", "--all", "--array", "--format=%K", "--name="+name)
		if err != nil {
			return err
		}
		sent = slices.DeleteFunc(slices.Clone(members), func(m Member) bool {
			return slices.Contains(strings.Fields(queued), strconv.Itoa(m.Number))
		})
		if len(sent) == 0 {
			return nil
		}
		if err := errors.Join(os.MkdirAll(s.join(logFolder), 0o777), s.write(jobFile, []byte(jobScript))); err != nil {
			return err
		}
		array := arrayOption + indices(sent)
		if throttle > 0 {
			array += "%" + strconv.Itoa(throttle)
		}
		others := slices.DeleteFunc(slices.Clone(options), func(o string) bool { return strings.HasPrefix(o, arrayOption) })
		job, err = slurm(ctx, dir, "sbatch", slices.Concat([]string{"--output=" + output}, others,
			[]string{"--parsable", "--job-name=" + name, array, jobFile, program})...)
		return err
	})
	job, _, _ = strings.Cut(job, ";") // the cluster's name may follow
	return job, sent, err
}

const arrayOption = "--array="

// Throttle returns the K of the last --array=1-N%K among sbatch's options: the most members that may run at once. It is
// zero if there is none.
func Throttle(options []string) (most int, err error) {
	for _, option := range options {
		if _, limit, ok := strings.Cut(option, "%"); ok && strings.HasPrefix(option, arrayOption) {
			if most, err = strconv.Atoi(limit); err != nil || most < 0 {
				return 0, fmt.Errorf("%s: want a whole number after the %%", option)
			}
		}
	}
	return most, nil
}

// indices lists members as sbatch's --array takes them: 1-3,7.
func indices(members []Member) string {
	var ranges []string
	for first := 0; first < len(members); {
		last := first
		for last+1 < len(members) && members[last+1].Number == members[last].Number+1 {
			last++
		}
		text := strconv.Itoa(members[first].Number)
		if last > first {
			text += "-" + strconv.Itoa(members[last].Number)
		}
		ranges, first = append(ranges, text), last+1
	}
	return strings.Join(ranges, ",")
}

// slurm runs one of Slurm's commands, without a shell, and returns what it prints.
func slurm(ctx context.Context, dir, command string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, command, args...)
	cmd.Dir, cmd.Stderr = dir, &complaint
	output, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("there is no %s here: use --slurm on a cluster's login node, or leave it out", command)
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", command, err, strings.TrimSpace(complaint.String()))
	}
	return strings.TrimSpace(string(output)), nil
}
