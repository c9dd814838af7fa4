package lists_test

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/base/lists"
)

func Example() {
	stays := lists.Make(4, func(i int) int { return i * i })
	long := func(nights int) bool { return nights > 3 }
	lessTen := func(nights int) int { return nights - 10 }
	fmt.Println(stays, lists.Map(stays, long), lists.Filter(stays, long), lists.Count(stays, long))
	fmt.Println(lists.Sum(stays, lessTen), lists.Max(stays, lessTen), lists.Max(nil, lessTen))
	// Output:
	// [0 1 4 9] [false false true true] [4 9] 2
	// -26 -1 0
}
