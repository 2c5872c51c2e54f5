package parts

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

const partPrefix = "part-"

// PlanPath returns the file of the plan in a folder.
func PlanPath(dir string) string { return filepath.Join(dir, "plan") }

func partPath(dir string, part int) string { return filepath.Join(dir, partPrefix+strconv.Itoa(part)) }

// Files lists the plan and the parts that a folder has.
func Files(dir string) []string {
	files := []string{PlanPath(dir)}
	entries, _ := os.ReadDir(dir) // opening the plan will name the cause
	for _, entry := range entries {
		if number, ok := strings.CutPrefix(entry.Name(), partPrefix); ok && strings.Trim(number, "0123456789") == "" {
			files = append(files, filepath.Join(dir, entry.Name()))
		}
	}
	return files
}
