package lists_test

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/base/lists"
)

func ExampleGroups() {
	beds := []int{30, 7, 30, 12}
	large := func(n int) bool { return n > 10 }
	fmt.Println(lists.Unique(beds), lists.First(beds, 2), lists.First(beds, 9))
	fmt.Println(lists.Find(beds[1:], large))
	fmt.Println(lists.Find(beds[1:2], large))
	for key, group := range lists.Groups(beds, large) {
		fmt.Println(key, group)
	}
	// Output:
	// [30 7 12] [30 7] [30 7 30 12]
	// 30 true
	// 0 false
	// true [30 30 12]
	// false [7]
}
