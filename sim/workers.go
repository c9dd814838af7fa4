package sim

import (
	"cmp"
	"fmt"
	"runtime"
)

func checkWorkers(workers int) error {
	if workers < 0 {
		return fmt.Errorf("cannot use %d workers; give 1 or more, or 0 for one on each core", workers)
	}
	return nil
}

// workerCount is the number of goroutines worth starting for so many jobs. Far
// more than there are cores would only cost memory.
func workerCount(asked, jobs int) int {
	cores := runtime.GOMAXPROCS(0)
	return min(cmp.Or(asked, cores), jobs, 2*cores)
}
