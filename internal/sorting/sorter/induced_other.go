//go:build !amd64

package sorter

import "github.com/suffixer/suffixer/internal/sorting/rows"

func induceRows[P rows.Int](s *scan, sa []P, n int) { induceRowsGo(s, sa, n) }
